/* The half-gcd: quotients whose degrees add up to k depend only on the top 2k + 1 coefficients. So
 * the first half of them is found from short polynomials, and applied to the long ones at once. */
#include "poly/dense/euclid.h"

#include "poly/dense/divide.h"
#include "poly/dense/product.h"

/* One level of the recursion takes about TRANSFORMS_PER_LEVEL transforms of length k, or
 * PRODUCTS_PER_LEVEL products of half that length. */
#define TRANSFORMS_PER_LEVEL 14
#define PRODUCTS_PER_LEVEL 24

/* By rows. It takes two polynomials to two consecutive remainders. The degree of its last entry is
 * the sum of those of the quotients. */
typedef struct {
    dense at[4];
} cofactors;

static void free_all(dense_ring *ring, dense *all, size_t count)
{
    for (size_t i = 0; i < count; i++)
        dense_free(ring, all[i]);
}

static size_t progress(const cofactors *m)
{
    return m->at[3].length - 1;
}

/* Each remainder stands above its two cofactors in one polynomial, so that a step is one division.
 */
static cofactors step_by_step(dense_ring *ring, const dense pair[2], size_t k)
{
    const field *f = ring->field;
    const size_t room = k + 1;
    dense rows[2];
    for (size_t i = 0; i < 2; i++) {
        rows[i] = dense_new(ring, 2 * room + pair[i].length);
        scalar_copy(f, dense_at(ring, rows[i], i * room), f->one);
        memcpy(dense_at(ring, rows[i], 2 * room), pair[i].at, pair[i].length * f->size);
    }
    size_t last = 1;
    for (size_t top = rows[0].length; rows[last].length > 2 * room && top - rows[last].length <= k;
         last ^= 1)
        dense_divide(ring, &rows[last ^ 1], rows[last], NULL);
    cofactors m;
    for (size_t i = 0; i < 4; i++)
        m.at[i] = dense_copy(ring, dense_part(ring, rows[last ^ 1 ^ i / 2], i % 2 * room, room));
    free_all(ring, rows, 2);
    return m;
}

static bool is_few_steps(dense_ring *ring, size_t k)
{
    fourier_size size = fourier_size_for(ring->fourier, k, k);
    uint64_t by_rows = PRODUCTS_PER_LEVEL * dense_row_work(ring, k / 2, k / 2);
    uint64_t by_transforms = TRANSFORMS_PER_LEVEL * fourier_work(ring->fourier, size);
    return k < 16 || dense_schoolbook_work(ring, k, 4 * k) <
                         (by_rows < by_transforms ? by_rows : by_transforms);
}

static void apply(dense_ring *ring, dense result[2], const cofactors *m, const dense pair[2])
{
    dense_mul_matrix(ring, result, m->at, pair, 1, pair[0].length - progress(m));
}

/* Moves the pair one step on, and its cofactors unless they are NULL. */
static void take_step(dense_ring *ring, dense pair[2], cofactors *m)
{
    dense quotient, rest = pair[0];
    dense_divide(ring, &rest, pair[1], &quotient);
    pair[0] = pair[1];
    pair[1] = rest;
    for (size_t j = 0; m && j < 2; j++) {
        dense multiple = dense_mul(ring, quotient, m->at[2 + j]);
        dense_replace(ring, &multiple, dense_sub(ring, m->at[j], multiple));
        dense_replace(ring, &m->at[j], m->at[2 + j]);
        m->at[2 + j] = multiple;
    }
    dense_free(ring, quotient);
}

/* A first half just below a power of two fills the transforms. */
static size_t first_half(size_t k)
{
    size_t power = (size_t)1 << (63 - __builtin_clzll(k));
    return (k - power < power / 4 ? power / 2 : power) - 1;
}

/* The steps whose quotients have degrees of at most k together. The first polynomial is longer. */
static cofactors steps(dense_ring *ring, const dense whole[2], size_t k)
{
    size_t cut = whole[0].length > 2 * k + 1 ? whole[0].length - (2 * k + 1) : 0;
    dense top[2] = {dense_part(ring, whole[0], cut, SIZE_MAX),
                    dense_part(ring, whole[1], cut, SIZE_MAX)};
    if (!top[1].length || top[0].length - top[1].length > k || is_few_steps(ring, k))
        return step_by_step(ring, top, k);
    cofactors m = steps(ring, top, first_half(k));
    dense pair[2];
    apply(ring, pair, &m, top);
    if (pair[1].length && top[0].length - pair[1].length <= k) {
        take_step(ring, pair, &m);
        cofactors first = m, second = steps(ring, pair, k - progress(&first));
        dense_mul_matrix(ring, m.at, second.at, first.at, 2,
                         progress(&first) + progress(&second) + 1);
        free_all(ring, first.at, 4);
        free_all(ring, second.at, 4);
    }
    free_all(ring, pair, 2);
    return m;
}

dense dense_gcd(dense_ring *ring, dense a, dense b)
{
    dense pair[2] = {dense_copy(ring, a), dense_copy(ring, b)};
    while (pair[1].length) {
        size_t half = pair[0].length / 2;
        if (pair[0].length > pair[1].length && pair[1].length > half && !is_few_steps(ring, half)) {
            dense before[2] = {pair[0], pair[1]};
            cofactors m = steps(ring, before, first_half(2 * half));
            apply(ring, pair, &m, before);
            free_all(ring, before, 2);
            free_all(ring, m.at, 4);
        }
        if (pair[1].length)
            take_step(ring, pair, NULL);
    }
    dense gcd = dense_monic(ring, pair[0]);
    free_all(ring, pair, 2);
    return gcd;
}

bool dense_invert(dense_ring *ring, dense *inverse, dense a, dense modulus)
{
    const field *f = ring->field;
    cofactors m = steps(ring, (dense[]){modulus, a}, modulus.length - 1);
    bool is_coprime = progress(&m) == modulus.length - 1;
    if (is_coprime) {
        dense pair[2];
        scalar factor;
        apply(ring, pair, &m, (dense[]){modulus, a});
        f->ops->inv(f, &factor, pair[0].at);
        *inverse = dense_scaled(ring, m.at[1], &factor);
        free_all(ring, pair, 2);
    }
    free_all(ring, m.at, 4);
    return is_coprime;
}

dense dense_recurrence(dense_ring *ring, dense values, size_t bound)
{
    dense power = dense_power_of_x(ring, 2 * bound);
    cofactors m = steps(ring, (dense[]){power, values}, bound);
    dense recurrence = dense_monic(ring, m.at[3]);
    free_all(ring, m.at, 4);
    dense_free(ring, power);
    return recurrence;
}
