#include "engine/reduce/matrix/matrix.h"

#include "base/tuning.h"
#include "engine/reduce/matrix/block.h"
#include "engine/reduce/matrix/solve.h"

/* A block of normal forms ends with a degree only if it has this many targets to share its cost. */
#define LEAST_DEGREE_BLOCK 64

typedef struct {
    normal_form_task *task;
    size_t first, taken;
} form_block;

static size_t plan_forms(engine *e, void *context, size_t limit)
{
    form_block *b = context;
    normal_form_task *task = b->task;
    size_t left = task->count - b->first;
    term previous = TERM_ONE;
    for (b->taken = 0; b->taken < limit && b->taken < left && !plan_is_full(e); b->taken++) {
        lead_and_tail f = task->target(e, task, b->first + b->taken);
        /* The next degree can chain to this one's reductors only once they are in the cache. */
        if (task->by_degree && b->taken >= LEAST_DEGREE_BLOCK &&
            terms_degree(e->table, f.lead) != terms_degree(e->table, previous))
            break;
        plan_add(e, TERM_ONE, f.lead, f.tail);
        previous = f.lead;
    }
    return left - b->taken;
}

static size_t normal_forms(engine *e, normal_form_task *task, size_t first)
{
    form_block b = {task, first, 0};
    solve_matrix(e, plan_forms, &b, LARGEST_BLOCK);
    const matrix *result = &e->plan->result;
    for (size_t i = 0; i < b.taken; i++)
        task->deliver(e, task, first + i, result->columns, i == 0, matrix_row(result, i));
    return b.taken;
}

const reducer matrix_reducer = {matrix_reduce_pairs, normal_forms};
