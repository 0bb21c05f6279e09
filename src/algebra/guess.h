/* The hybrid attack: fix the last variables in every way, and solve each smaller system. m5gb.h
 * tells how guesses are numbered. options.guess and options.first_root come from the run. */
#ifndef M5GB_ALGEBRA_GUESS_H
#define M5GB_ALGEBRA_GUESS_H

#include "algebra/roots.h"

/* Appends the roots of all guesses, unsorted; or one root, of the lowest guess that has any. */
void roots_by_guessing(run *r, root_list *roots, const polys *system);

/* Fails unless the system and the options allow guessing. */
uint64_t guess_count(run *r, const polys *system);

/* Both are called one at a time, on any thread, with that thread's run. They may fail. */
typedef struct {
    bool (*next)(run *own, void *data, uint64_t *guess);
    void (*finished)(run *own, void *data, uint64_t guess, const root_list *roots);
    void *data;
} guess_source;

/* Solves the source's guesses side by side on the run's threads. */
void guesses_solve(run *r, const polys *system, const guess_source *source);

/* What one thread keeps from guess to guess. */
typedef struct guesser guesser;
guesser *guesser_new(pool *p, const polys *system, bool on_worker);
/* Appends the roots of one guess. False: ask again on the caller's thread, and ignore `roots`. */
bool guesser_solve(guesser *g, root_list *roots, uint64_t guess);

/* The number of elements, or UINT64_MAX if it is no smaller. */
uint64_t field_size_saturated(const field *f);
/* The words of the element with this number. */
void field_element_numbered(const field *f, uint64_t *words, uint64_t number);

#endif
