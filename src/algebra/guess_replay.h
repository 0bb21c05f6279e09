/* Most guesses are wrong, and the engine finds 1 by much the same steps for each. So it may skip
 * the reductions that gave zero for an earlier guess: whatever it then finds lies in the ideal,
 * and if that is 1 there is no root. Any other result is thrown away. */
#ifndef M5GB_ALGEBRA_GUESS_REPLAY_H
#define M5GB_ALGEBRA_GUESS_REPLAY_H

#include "engine/engine.h"

/* Starts as {.run = r}. */
typedef struct {
    run *run;
    pool *pool; /* the trace's, if there is one */
    trace *trace;
    uint64_t full_work;   /* of the guess that the trace is from */
    uint64_t credit;      /* the work that it has saved of late */
    uint64_t rest, rests; /* guesses to let pass after a trace did not pay, and how often so far */
} refuter;

/* True proves that the system has no root; false proves nothing. */
bool refuter_refutes(refuter *s, const polys *system);

#endif
