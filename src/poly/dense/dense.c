#include "poly/dense/dense.h"

#include "field/sizes.h"

/* SHIFTS shifted copies of a polynomial make one block product. */
#define SHIFTS 32
/* A row's lengths have 32 bits. */
#define LONGEST ((size_t)UINT32_MAX - 1024)

dense_ring *dense_ring_new(pool *p, const field *f)
{
    dense_ring *ring = pool_alloc(p, 1, sizeof *ring);
    *ring =
        (dense_ring){p, f, .fourier = fourier_new(p, f), .minus_one = pool_alloc(p, 1, f->size)};
    multiplier_init(&ring->multiplier, p, f);
    f->ops->neg(f, ring->minus_one, f->one);
    return ring;
}

dense dense_new(dense_ring *ring, size_t length)
{
    if (length > LONGEST)
        run_fail(pool_run(ring->pool), M5GB_NO_MEMORY,
                 "a polynomial has too many coefficients: over 2^32");
    /* Booked first, so that a faster route gets its turn before the memory is taken. */
    run_spend(pool_run(ring->pool), 30 + length * ring->field->size / 8);
    return (dense){pool_zalloc(ring->pool, row_padded(ring->field, length), ring->field->size),
                   length};
}

dense dense_trimmed(const dense_ring *ring, dense a)
{
    const unsigned char *start = a.at;
    size_t bytes = a.length * ring->field->size;
    for (uint64_t word; bytes >= 8 && (memcpy(&word, start + bytes - 8, 8), !word);)
        bytes -= 8;
    while (bytes && !start[bytes - 1])
        bytes--;
    return (dense){a.at, divide_up(bytes, ring->field->size)};
}

static dense widened(dense_ring *ring, dense a, size_t length)
{
    dense copy = dense_new(ring, length);
    if (a.length)
        memcpy(copy.at, a.at, a.length * ring->field->size);
    return copy;
}

dense dense_copy(dense_ring *ring, dense a)
{
    return widened(ring, a, a.length);
}

dense dense_power_of_x(dense_ring *ring, size_t degree)
{
    dense power = dense_new(ring, degree + 1);
    scalar_copy(ring->field, dense_at(ring, power, degree), ring->field->one);
    return power;
}

dense dense_part(const dense_ring *ring, dense a, size_t first, size_t count)
{
    if (first >= a.length)
        return (dense){a.at, 0};
    return dense_trimmed(ring, (dense){dense_at(ring, a, first), smaller(count, a.length - first)});
}

dense dense_reversed(dense_ring *ring, dense a, size_t length)
{
    dense reversed = dense_new(ring, length);
    for (size_t i = 0; i < a.length; i++)
        scalar_copy(ring->field, dense_at(ring, reversed, length - 1 - i), dense_at(ring, a, i));
    return dense_trimmed(ring, reversed);
}

/* A row that holds x^shift b, where the shift is less than a granule and SHIFTS together. */
static const void *shifted_row(sliding *s, size_t shift)
{
    const field *f = s->ring->field;
    size_t alignments = 16 / smaller(16, f->size & -f->size), offset = shift % alignments;
    size_t margin = f->granule + SHIFTS;
    if (!s->copies[offset]) {
        size_t before = (margin + offset) * f->size, bytes = s->b.length * f->size;
        char *copy = pool_alloc(s->ring->pool, margin + offset + s->b.length + f->granule, f->size);
        memset(copy, 0, before);
        memcpy(copy + before, s->b.at, bytes);
        memset(copy + before + bytes, 0, f->granule * f->size);
        s->copies[offset] = copy;
        run_spend(pool_run(s->ring->pool), 40 + bytes / 16);
    }
    return scalar_at(f, s->copies[offset], margin + offset - shift);
}

/* The kernels of GF(2) want bits, and here each scalar is a byte. */
static void subtract_bits(sliding *s, unsigned char *to, const unsigned char *factors, size_t count)
{
    const unsigned char *from = s->b.at;
    for (size_t j = 0; j < count; j++, to++) {
        size_t i = 0;
        for (; factors[j] && i + 8 <= s->b.length; i += 8)
            row_set_word(to + i, 0, row_word(to + i, 0) ^ row_word(from + i, 0));
        for (; factors[j] && i < s->b.length; i++)
            to[i] ^= from[i];
        run_spend(pool_run(s->ring->pool), 2 + i / 8);
    }
}

void sliding_submul(sliding *s, dense to, size_t shift, const void *factors, size_t count)
{
    const field *f = s->ring->field;
    if (!s->b.length)
        return;
    if (f->packed) {
        subtract_bits(s, dense_at(s->ring, to, shift), factors, count);
        return;
    }
    for (size_t done = 0; done < count; done += SHIFTS) {
        size_t inner = smaller(SHIFTS, count - done), start = (shift + done) & ~(f->granule - 1);
        const void *rows[SHIFTS];
        uint32_t lengths[SHIFTS];
        for (size_t j = 0; j < inner; j++) {
            rows[j] = shifted_row(s, shift + done + j - start);
            lengths[j] = (uint32_t)row_padded(f, shift + done + j - start + s->b.length);
        }
        void *window = dense_at(s->ring, to, start);
        multiplier_submul(&s->ring->multiplier,
                          &(block_product){1, inner, &window, scalar_at(f, factors, done), inner,
                                           rows, lengths, 0, lengths[inner - 1], false});
    }
}

void sliding_free(sliding *s)
{
    for (size_t i = 0; i < sizeof s->copies / sizeof *s->copies; i++)
        if (s->copies[i])
            pool_free(s->ring->pool, s->copies[i]);
}

void dense_submul(dense_ring *ring, dense to, size_t shift, const void *factors, size_t count,
                  dense b)
{
    /* In pieces, so that the shifted copies stay in the cache. */
    const size_t piece = 4096;
    for (size_t first = 0; first < b.length; first += piece) {
        sliding s = {ring, {dense_at(ring, b, first), smaller(piece, b.length - first)}, {0}};
        sliding_submul(&s, to, shift + first, factors, count);
        sliding_free(&s);
    }
}

dense dense_minus_multiple(dense_ring *ring, dense a, const void *factor, size_t shift, dense b)
{
    dense result = widened(ring, a, a.length > shift + b.length ? a.length : shift + b.length);
    dense_submul(ring, result, shift, factor, 1, b);
    return dense_trimmed(ring, result);
}

dense dense_scaled(dense_ring *ring, dense a, const void *factor)
{
    scalar negative;
    ring->field->ops->neg(ring->field, &negative, factor);
    return dense_minus_multiple(ring, (dense){0}, &negative, 0, a);
}

dense dense_monic(dense_ring *ring, dense a)
{
    scalar inverse;
    ring->field->ops->inv(ring->field, &inverse, dense_at(ring, a, a.length - 1));
    return dense_scaled(ring, a, &inverse);
}
