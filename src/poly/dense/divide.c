#include "poly/dense/divide.h"

#include "field/sizes.h"
#include "poly/dense/product.h"

/* Preparing to divide by products takes as long as DIVISIONS_TO_PREPARE divisions. */
#define DIVISIONS_TO_PREPARE 3
/* QUOTIENT_BLOCK coefficients of a quotient are found from the divisor's top alone, and then
 * subtracted in one product. */
#define QUOTIENT_BLOCK 4

static void long_division(dense_ring *ring, dense *a, dense b, dense quotient)
{
    const field *f = ring->field;
    const size_t degree = b.length - 1;
    scalar inverse, part;
    bool is_monic = memcmp(dense_at(ring, b, degree), f->one, f->size) == 0;
    if (!is_monic) {
        f->ops->inv(f, &inverse, dense_at(ring, b, degree));
        run_spend(pool_run(ring->pool), 200 * f->words);
    }
    sliding s = {ring, b, {0}};
    for (size_t end = quotient.length, first; end; end = first) {
        first = end - smaller(end, QUOTIENT_BLOCK);
        for (size_t i = end; i-- > first;) {
            void *q = dense_at(ring, quotient, i);
            scalar_copy(f, q, dense_at(ring, *a, i + degree));
            for (size_t j = i + 1; j < end && j - i <= degree; j++) {
                f->ops->mul(f, &part, dense_at(ring, quotient, j),
                            dense_at(ring, b, degree - (j - i)));
                f->ops->sub(f, q, q, &part);
            }
            if (!is_monic)
                f->ops->mul(f, q, q, &inverse);
        }
        sliding_submul(&s, *a, first, dense_at(ring, quotient, first), end - first);
    }
    sliding_free(&s);
}

/* 1 / a modulo x^length, by Newton's iteration. */
static dense series_inverse(dense_ring *ring, dense a, size_t length)
{
    if (length == 1) {
        dense inverse = dense_new(ring, 1);
        ring->field->ops->inv(ring->field, inverse.at, a.at);
        return inverse;
    }
    size_t known = (length + 1) / 2;
    dense inverse = series_inverse(ring, a, known);
    dense error = dense_mul(ring, dense_part(ring, a, 0, length), inverse);
    dense_replace(ring, &error,
                  dense_mul(ring, dense_part(ring, error, known, length - known), inverse));
    dense_replace(ring, &inverse,
                  dense_minus_multiple(ring, inverse, ring->field->one, known,
                                       dense_part(ring, error, 0, length - known)));
    dense_free(ring, error);
    return inverse;
}

/* For quotients of `reach` coefficients. The preparation is worth it if `uses` of them come. */
static dense_modulus prepare(dense_ring *ring, dense b, size_t reach, size_t uses)
{
    dense_modulus m = {ring, b, b.length - 1, .reach = reach};
    if (smaller(reach, m.degree) <= QUOTIENT_BLOCK)
        return m;
    fourier_size wide = fourier_size_for(ring->fourier, 2 * reach - 1, reach);
    fourier_size cyclic = fourier_size_for(ring->fourier, m.degree, reach);
    uint64_t transforms =
        2 * (fourier_work(ring->fourier, wide) + fourier_work(ring->fourier, cyclic));
    uint64_t rows = dense_row_work(ring, reach, reach) + dense_row_work(ring, reach, m.degree);
    if (smaller(transforms, rows) * (uses + DIVISIONS_TO_PREPARE) / uses >
        dense_schoolbook_work(ring, reach, m.degree))
        return m;
    m.reciprocal = dense_reversed(ring, b, b.length);
    dense_replace(ring, &m.reciprocal, series_inverse(ring, m.reciprocal, reach));
    dense_replace(ring, &m.reciprocal, dense_reversed(ring, m.reciprocal, reach));
    if (transforms < rows) {
        m.reciprocal_spectrum = dense_spectrum(ring, wide, m.reciprocal);
        m.divisor_spectrum = dense_spectrum(ring, cyclic, b);
    }
    return m;
}

dense_modulus modulus_new(dense_ring *ring, dense divisor)
{
    return prepare(ring, divisor, divisor.length - 1, 64);
}

void modulus_free(dense_modulus *m)
{
    dense_free(m->ring, m->reciprocal);
    spectrum_free(m->ring->fourier, m->divisor_spectrum);
    spectrum_free(m->ring->fourier, m->reciprocal_spectrum);
}

/* The coefficients [first, first + count) of a b, where b may have a spectrum. */
static dense part_of_product(dense_ring *ring, dense a, dense b, spectrum of_b, size_t first,
                             size_t count)
{
    if (of_b.at) {
        spectrum product = dense_spectrum(ring, of_b.size, a);
        fourier_multiply(ring->fourier, product, of_b);
        return dense_from_spectrum(ring, product, first, count);
    }
    dense product = dense_mul(ring, a, b);
    dense_replace(ring, &product, dense_copy(ring, dense_part(ring, product, first, count)));
    return product;
}

/* Barrett's method on a window whose quotient is within reach. The remainder is short, so a cyclic
 * product of its length is enough. */
static void divide_window(const dense_modulus *m, dense window, void *quotient)
{
    dense_ring *ring = m->ring;
    size_t count = window.length - m->degree, size = ring->field->size;
    dense part = part_of_product(ring, dense_part(ring, window, m->degree, count), m->reciprocal,
                                 m->reciprocal_spectrum, m->reach - 1, count);
    memcpy(quotient, part.at, part.length * size);
    dense_replace(ring, &part,
                  part_of_product(ring, part, m->divisor, m->divisor_spectrum, 0, m->degree));
    dense rest = dense_folded(
        ring, window, m->divisor_spectrum.at ? m->divisor_spectrum.size.length : window.length);
    dense_submul(ring, rest, 0, ring->field->one, 1, part);
    memcpy(window.at, rest.at, m->degree * size);
    memset(dense_at(ring, window, m->degree), 0, count * size);
    dense_free(ring, rest);
    dense_free(ring, part);
}

void modulus_divide(const dense_modulus *m, dense *a, dense *quotient)
{
    dense_ring *ring = m->ring;
    dense q = dense_new(ring, a->length > m->degree ? a->length - m->degree : 0);
    if (m->reciprocal.at && q.length > QUOTIENT_BLOCK) {
        for (size_t end = q.length, first; end; end = first) {
            first = end - smaller(end, m->reach);
            divide_window(m, (dense){dense_at(ring, *a, first), end - first + m->degree},
                          dense_at(ring, q, first));
        }
    } else if (q.length) {
        long_division(ring, a, m->divisor, q);
    }
    *a = dense_part(ring, *a, 0, m->degree);
    if (quotient)
        *quotient = q;
    else
        dense_free(ring, q);
}

void dense_divide(dense_ring *ring, dense *a, dense b, dense *quotient)
{
    size_t count = a->length >= b.length ? a->length - b.length + 1 : 0;
    size_t reach = smaller(count, b.length - 1);
    dense_modulus m = prepare(ring, b, reach, reach ? count / reach : 1);
    modulus_divide(&m, a, quotient);
    modulus_free(&m);
}

dense modulus_mul(const dense_modulus *m, dense a, dense b)
{
    dense product = dense_mul(m->ring, a, b);
    modulus_divide(m, &product, NULL);
    dense_replace(m->ring, &product, dense_copy(m->ring, product));
    return product;
}

dense dense_quotient(dense_ring *ring, dense a, dense b)
{
    dense rest = dense_copy(ring, a), quotient;
    dense_divide(ring, &rest, b, &quotient);
    dense_free(ring, rest);
    return quotient;
}
