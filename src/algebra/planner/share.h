/* The rule that shares work among candidates.
 *
 * Each outlook has a weight w, and the favourite F is the first candidate with the best outlook.
 * Once F has done the work W, a rival may have done W * w / w(F), and early on a little more. So if
 * a rival needs the work T, the favourite does at most about T * min(w(F) / w, LARGEST_RATIO). */
#ifndef M5GB_ALGEBRA_PLANNER_SHARE_H
#define M5GB_ALGEBRA_PLANNER_SHARE_H

#include "base/run.h"

typedef struct {
    outlook outlook; /* OUTLOOK_RESERVE for one that cannot run now */
    uint64_t work;
} standing;

typedef struct {
    size_t candidate;
    uint64_t work;
} turn;

/* Both give `count` as the candidate if none can run. */
size_t share_favourite(const standing *all, size_t count);
turn share_next_turn(const standing *all, size_t count);

#endif
