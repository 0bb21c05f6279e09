/* What happens between two degrees: a report of progress, the caller's hooks, and the
 * eviction of idle reductors. */
#ifndef M5GB_ENGINE_DEGREES_H
#define M5GB_ENGINE_DEGREES_H

#include "base/reports.h"
#include "engine/goal.h"
#include "engine/pairs/block.h"

typedef struct {
    engine *e;
    engine_goal *goal;
    int64_t missing; /* the leads that this degree still lacks, or MISSING_UNKNOWN */

    held_reports *held; /* while the engine may start over soon */
    bool entered;
    uint64_t degree;
    m5gb_progress progress;
    double start;
    /* At the start of the degree: */
    uint32_t first_round;
    uint64_t work, falls, drops;
    uint64_t steady_degrees; /* since the last fall */
    /* The highest degree so far, and the counts at its start. */
    struct {
        uint64_t degree, work, reductions;
    } top;
} degree_log;

degree_log degrees_start(engine *e, engine_goal *goal);
/* Goes on to the degree of the least pair. Returns false if no pair is left to do. */
bool degrees_enter_next(degree_log *log);
void degrees_count(degree_log *log, const block *b);
void degrees_finish(degree_log *log);

#endif
