/* Guesses side by side. A lane is one thread's loop, which takes the next guess as it comes free.
 */
#ifndef M5GB_ALGEBRA_GUESS_LANES_H
#define M5GB_ALGEBRA_GUESS_LANES_H

#include "algebra/roots/list.h"

/* Both are called one at a time, on any thread, with that thread's run. They may fail. */
typedef struct {
    bool (*next)(run *own, void *data, uint64_t *guess);
    void (*finished)(run *own, void *data, uint64_t guess, const root_list *roots);
    void *data;
} guess_source;

/* Solves the source's guesses side by side on the run's threads. */
void guesses_solve(run *r, const polys *system, const guess_source *source);

#endif
