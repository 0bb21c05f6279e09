#include "engine/reduce/reduce.h"

#include "engine/reduce/matrix/matrix.h"

void reduce_block(engine *e, block *b)
{
    if (b->pairs.count)
        block_put_back(e, b, matrix_reducer.reduce_pairs(e, b));
}

void reduce_to_normal_forms(engine *e, normal_form_task *task)
{
    for (size_t done = 0; done < task->count;)
        done += matrix_reducer.normal_forms(e, task, done);
}
