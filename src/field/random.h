/* Random scalars, none of them zero, from a generator of base/chance.h. */
#ifndef M5GB_FIELD_RANDOM_H
#define M5GB_FIELD_RANDOM_H

#include "field/field.h"

void random_scalar(const field *f, void *value, uint64_t *state);
void *random_scalars(pool *p, const field *f, size_t count, uint64_t *state);

#endif
