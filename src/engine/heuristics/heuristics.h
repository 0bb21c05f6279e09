/* Every decision that the engine makes, with those of switching.h. None changes the result, and
 * none depends on the clock or the number of threads. The constants are in base/tuning.h. */
#ifndef M5GB_ENGINE_HEURISTICS_HEURISTICS_H
#define M5GB_ENGINE_HEURISTICS_HEURISTICS_H

#include "engine/goal.h"
#include "engine/heuristics/switching.h"

/* For a degree of which no Hilbert series tells how many leads it lacks. */
#define MISSING_UNKNOWN INT64_MAX

void heuristics_start(engine *e, const polys *inputs, engine_approach approach);
/* Makes the fixed path fail with M5GB_OVERFLOW once it has met far more terms than lie within the
 * bound. Like the path itself, that does not depend on any option. */
void heuristics_limit_terms(engine *e, uint64_t degree_bound);
/* Takes note of a block that has been reduced. */
void heuristics_observe(engine *e, const block *b);

bool should_start_with_signatures(const engine *e, const engine_goal *goal);
bool should_interreduce_inputs(const engine *e);
/* Asked once a block is selected, and again once it is reduced. */
bool should_drop_signatures_before(engine *e, const block *b);
bool should_drop_signatures_after(const engine *e);
bool should_start_afresh(const engine *e, const engine_goal *goal, const block *b);

/* For engine_pause.is_steady, after this degree. */
bool finds_growth_steady(const engine *e, uint64_t degree);
/* For engine_pause.work_left, after a degree that took this work for so many reductions. */
uint64_t guess_work_left(const engine *e, uint64_t work, uint64_t reductions);

/* The most pairs to select, when the degree still lacks this many leads. */
size_t choose_block_size(const engine *e, int64_t missing);
/* Whether the block goes on with this pair, though it is of a later round. */
bool should_look_ahead(engine *e, const block *b, const pair *next);
/* Whether the option `monte_carlo` applies to the next block. */
bool may_combine_pairs(const engine *e, const engine_goal *goal);
/* How many random combinations should stand for the pairs, with their witnesses. 0 means none.
 */
size_t choose_combinations(engine *e, size_t pairs, size_t witnesses);
/* Whether a polynomial goes back to P, since reducing its lead would raise its sugar to this. */
bool should_put_off(const engine *e, uint64_t sugar);
/* Whether a matrix of this size should take no more targets. */
bool is_matrix_full(const engine *e, const matrix_size *size);
/* Whether the next question needs the size's `coefficients`, which take time to count. */
bool should_weigh_cache(const engine *e, const matrix_size *size);
/* Whether the cache is to be emptied and the block preprocessed again. `targets_to_come` will need
 * much the same reductors as those of this block. */
bool should_leave_cache(engine *e, const matrix_size *size, size_t targets_to_come);
bool should_use_cache(const engine *e, const matrix_size *size, size_t targets_to_come);
void heuristics_observe_matrix(engine *e, const matrix_size *size, bool used_cache);
/* Given that the cache is used, the most that it should cost to leave it as it is, and to reduce by
 * supernodes. The caller reports what it has spent on that. */
double budget_for_supernodes(engine *e, const matrix_size *size);
void heuristics_observe_supernodes(engine *e, double spent);
/* Asked on entering a degree. */
bool should_evict_idle_reductors(const engine *e);

#endif
