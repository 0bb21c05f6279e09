/* Block products on behalf of a run. A multiplier picks the kernel, counts the work, polls for
 * interrupts and limits, and spreads large products over the run's threads. */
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

/* The rest is for code that calls `submul_sparse` or `scale` of the kernel itself. */

/* The "work" of so many multiply-adds: an estimate of their time in nanoseconds. */
static inline uint64_t multiplier_work(const multiplier *m, uint64_t multiply_adds)
{
    return multiply_adds * m->kernel.cost / 1024;
}
/* Counts multiply-adds that are done. It polls, so it may fail the run. */
void multiplier_count(const multiplier *m, uint64_t multiply_adds);

#endif
