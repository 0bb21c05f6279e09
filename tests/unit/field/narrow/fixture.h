/* Fields, the kernels to try on them, and products with the answers that FLINT gives. */
#ifndef M5GB_TESTS_FIELD_NARROW_FIXTURE_H
#define M5GB_TESTS_FIELD_NARROW_FIXTURE_H

#include "../../unit.h"
#include "field/narrow/choose.h"
#include "field/narrow/driver/product.h"
#include "field/narrow/narrow.h"
#include "field/narrow/scalars.h"
#include "field/row.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
    pool *pool;
    const field *f;
    uint32_t order;
    uint8_t (*table)[256]; /* FLINT's products in GF(2^k) */
} fixture;

typedef void field_test(const fixture *x);

void on_prime(uint32_t p, field_test *test);
/* Bit i of the modulus is its coefficient of a^i. */
void on_binary_field(unsigned modulus, field_test *test);
/* The primes on both sides of each change of kernel, and GF(2^k) for each k. */
void on_sample_fields(field_test *test);
bool binary_is_irreducible(unsigned modulus);

/* c - a * b, as plain matrices. */
typedef struct {
    size_t rows, inner, width;
    uint32_t *a, *b, *c;
    uint32_t *lengths; /* of the rows of b */
    size_t begin, end;
} example;

/* Random, dense and with whole rows. */
example example_new(const fixture *x, size_t rows, size_t inner, size_t granules);
/* Tries submul under each kernel that runs here, natively or emulated. If `also_sparse`, the rows
 * of b are whole, and submul_sparse is tried on each row of c too. */
void example_check(const fixture *x, const example *e, bool also_sparse);

/* The kernels that run here; NULL after the last. */
const kernel_set *runnable_set(size_t i);
uint32_t expected_product(const fixture *x, uint32_t a, uint32_t b);
/* A row of exactly this length, so that a sanitizer sees any overrun. */
void *row_from(const fixture *x, const uint32_t *entries, size_t length);
bool row_equals(const fixture *x, const void *row, const uint32_t *entries, size_t length);

#endif
