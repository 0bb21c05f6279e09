/* Block products for a run: picks the kernel, counts the work, polls, and uses threads on large
 * products. */
#ifndef M5GB_FIELD_MULTIPLIER_H
#define M5GB_FIELD_MULTIPLIER_H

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

#endif
