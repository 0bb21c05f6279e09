/* The fields that the tests run over, and elements of them. */
#ifndef M5GB_TESTS_FIELD_WIDE_SAMPLES_H
#define M5GB_TESTS_FIELD_WIDE_SAMPLES_H

#include "../../unit.h"
#include "field/row.h"

typedef void field_test(pool *p, const field *f);
void for_each_wide_field(field_test *test);
/* Batches of primes, with the scalar operations of each kernel. */
void for_each_batch(field_test *test);

typedef enum {
    DENSE,
    SPARSE,
    EDGES,  /* words such as 0, 1, all ones and those of the prime */
    LARGEST /* the largest stored form, which makes sums longest */
} filling;

/* Public forms, not reduced. */
uint64_t *random_words(pool *p, const field *f, size_t count, filling how);
void *random_scalars(pool *p, const field *f, size_t count, filling how);

#endif
