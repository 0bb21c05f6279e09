/* A rank's own share of the attack. The library computes on other threads, and the main thread
 * comes to the desk to bring guesses and fetch results. */
#ifndef M5GB_CLI_ATTACK_DESK_H
#define M5GB_CLI_ATTACK_DESK_H

#include "cli/attack/cluster.h"
#include "cli/attack/results.h"
#include "cli/job.h"

typedef struct desk desk;

typedef struct {
    m5gb_error error;
    m5gb_stats stats;
} desk_outcome;

typedef struct {
    uint64_t wanted; /* guesses; each request is made once, and waits for desk_supply() */
    bool ended;
} desk_state;

desk *desk_open(const job *j, const cluster *ranks);
/* Waits for a request or the end, at most that long, and adds the results so far to `news`. */
desk_state desk_visit(desk *d, double seconds, results *news);
/* An empty range means that there are no more. */
void desk_supply(desk *d, range guesses);
/* Cancels the guesses in flight. */
void desk_stop(desk *d);
/* Once it has ended. */
desk_outcome desk_close(desk *d);

#endif
