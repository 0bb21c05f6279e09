/* Block products for a run: picks the kernel, counts the work, polls, and uses threads on large
 * products. */
#ifndef M5GB_FIELD_MULTIPLIER_H
#define M5GB_FIELD_MULTIPLIER_H

#include "base/team.h"
#include "field/field.h"

typedef struct {
    pool *pool;
    const field *field;
    field_kernel kernel;
    char *scratch; /* one share per thread, allocated at first need */
    unsigned shares;
} multiplier;

void multiplier_init(multiplier *m, pool *p, const field *f);
void multiplier_submul(multiplier *m, const block_product *product);

/* For callers of the other kernels: the nanoseconds that this many multiply-adds take, the threads
 * worth using on that much work, and booking it once done. */
static inline uint64_t multiplier_work(const multiplier *m, uint64_t multiply_adds)
{
    return multiply_adds * m->kernel.cost / 1024;
}
unsigned multiplier_threads(const multiplier *m, uint64_t work);
void multiplier_count(const multiplier *m, uint64_t multiply_adds);

/* Calls the tasks, on several threads if they are this much work together. */
void multiplier_for(const multiplier *m, uint64_t work, size_t count, team_task *task,
                    void *context);

#endif
