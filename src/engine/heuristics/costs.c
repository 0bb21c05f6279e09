#include "engine/heuristics/costs.h"

#include "base/tuning.h"
#include "field/row.h"
#include "field/sizes.h"

#define RATE(name) #name, name

static double multiply_add_time(const multiplier *m)
{
    return m->kernel.cost / 1024.0;
}

/* Each coefficient multiplies a cached row, which spans the columns. */
cost cost_through_cache(const multiplier *m, const matrix_size *size)
{
    size_t columns = size->nodes - size->steps;
    double steps = (double)size->steps, width = (double)row_padded(m->field, columns);
    return (cost){
        {{RATE(COST_CACHED_MULTIPLY_ADD), size->coefficients * width * multiply_add_time(m)},
         {RATE(COST_CACHED_BYTE), steps * (double)row_bytes(m->field, columns)},
         {RATE(COST_CACHED_STEP), steps}}};
}

/* Each entry of a reductor multiplies a vector, which spans the targets. */
cost cost_directly(const multiplier *m, const matrix_size *size)
{
    double vector =
        (double)row_padded(m->field, size->combinations ? size->combinations : size->targets) *
        multiply_add_time(m);
    double nodes = (double)size->nodes;
    return (cost){
        {{RATE(COST_DIRECT_ENTRY), size->step_entries * (double)divide_up(m->field->size, 8)},
         {RATE(COST_DIRECT_ENTRY_LANE), size->step_entries * vector},
         {RATE(COST_DIRECT_NODE), nodes},
         {RATE(COST_DIRECT_NODE_LANE), nodes * vector}}};
}

cost cost_of_preprocessing(size_t variables, double nodes, double entries, double targets)
{
    return (cost){{{RATE(COST_SYMBOLIC_NODE), nodes},
                   {RATE(COST_SYMBOLIC_NODE_VARIABLE), nodes * (double)variables},
                   {RATE(COST_SYMBOLIC_ENTRY), entries},
                   {RATE(COST_SYMBOLIC_TARGET), targets}}};
}

double cost_total(cost c)
{
    double total = 0;
    for (size_t i = 0; i < MOST_COST_PARTS; i++)
        total += c.parts[i].rate * c.parts[i].amount;
    return total;
}
