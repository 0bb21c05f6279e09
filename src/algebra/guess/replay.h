/* Most guesses are wrong, and the engine finds 1 by much the same steps for each. So it may skip
 * the reductions that gave zero for an earlier guess. Whatever it then finds lies in the ideal, so
 * if that is 1 there is no root. If it is not, the engine starts over by itself. */
#ifndef M5GB_ALGEBRA_GUESS_REPLAY_H
#define M5GB_ALGEBRA_GUESS_REPLAY_H

#include "engine/engine.h"

/* Starts as {.run = r}. */
typedef struct {
    run *run;
    pool *pool; /* the trace's, if there is one */
    trace *trace;
    uint64_t full_work; /* of the guess that the trace is from */
    uint64_t credit;    /* the work that the trace has saved of late */
    uint64_t rest;      /* the guesses to let pass, after a trace did not pay */
    unsigned rests;     /* how often that has happened */
} replayer;

/* The reduced basis of a degrevlex system, or NULL if the caller has to compute it. It lasts as
 * long as the pool. */
const polys *replayer_basis(replayer *s, pool *p, const polys *system);

#endif
