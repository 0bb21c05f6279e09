/* The cost model: about how many nanoseconds each way to reduce a block takes. A cost is a sum of
 * amounts times the rates of base/tuning.h, so that bench/costs.c can fit those rates. */
#ifndef M5GB_ENGINE_HEURISTICS_COSTS_H
#define M5GB_ENGINE_HEURISTICS_COSTS_H

#include "field/multiplier.h"

/* The size of a block's matrix, in the words of engine/reduce/matrix/macaulay.h. */
typedef struct matrix_size {
    size_t targets, nodes, steps;
    size_t distant_steps;   /* those that multiply an element by more than a variable */
    size_t entries;         /* non-zero, in the targets and the steps' sources */
    size_t combinations;    /* that would stand for the targets in direct reduction, or 0 */
    double step_entries;    /* those in the sources alone */
    double element_entries; /* those that the sources would have without the cache */
    double coefficients;    /* those that stand at a reducible term */
} matrix_size;

#define MOST_COST_PARTS 4

typedef struct {
    struct {
        const char *name; /* of the rate; NULL past the last part */
        double rate, amount;
    } parts[MOST_COST_PARTS];
} cost;

cost cost_through_cache(const multiplier *m, const matrix_size *size);
cost cost_directly(const multiplier *m, const matrix_size *size);
/* Of symbolic preprocessing, which both ways need first. */
cost cost_of_preprocessing(size_t variables, double nodes, double entries, double targets);
double cost_total(cost c);

#endif
