/* The roots of one guess. */
#ifndef M5GB_ALGEBRA_GUESS_ONE_H
#define M5GB_ALGEBRA_GUESS_ONE_H

#include "algebra/roots/list.h"

/* What one thread keeps from guess to guess. */
typedef struct guesser guesser;
guesser *guesser_new(pool *p, const polys *system, bool on_worker);
/* Appends the roots of one guess. If it returns false, the guess needs FLINT: ignore `roots`, and
 * ask again on the caller's thread. */
bool guesser_solve(guesser *g, root_list *roots, uint64_t guess);

#endif
