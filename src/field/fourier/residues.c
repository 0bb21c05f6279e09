/* A scalar is read as an integer, which is its value times some R; in Montgomery's form R is not 1.
 * A sum of products of those integers is below 3/4 of M, the product of the primes q. With y its
 * residue divided by M / q, it is the sum of y M / q, less M times the whole part of the sum of y /
 * q. That is reduced in the field term by term, so no long number is ever formed. */
#include "field/fourier/residues.h"

#include "field/narrow/scalars.h"
#include "field/row.h"
#include "field/sizes.h"

#define DIGIT_BITS 48
/* Room for a batch that is widened to whole vectors at both ends. */
#define ROW (RESIDUE_BATCH + 2 * FOURIER_GRANULE)

struct residue_basis {
    const field *field;
    field_kernel row_kernel;
    const fourier_primes *primes;
    size_t count, digits;
    double *digit_weights; /* by prime, then by digit */
    uint64_t *cofactors;   /* by prime: the inverse of M / q modulo q */
    /* Minus M / (q R) for each prime, and then M / R, as scalars. */
    void *weights;
    double *float_weights; /* their negatives, if the field's prime is short enough */
};

static size_t digits_of(const field *f)
{
    size_t bits = 64 * f->words - (size_t)__builtin_clzll(f->characteristic[f->words - 1]);
    return divide_up(bits, DIGIT_BITS);
}

static bool fits_float(const field *f)
{
    return f->words == 1 && f->characteristic[0] >> RESIDUE_BITS == 0;
}

static void find_weights(pool *p, residue_basis *b)
{
    const field *f = b->field;
    uint64_t *words = pool_zalloc(p, f->words, sizeof *words);
    scalar prime, integer_one = {{0}};
    if (f->size < sizeof *words)
        narrow_set(&integer_one, 0, f->size, 1);
    else
        memcpy(&integer_one, &(uint64_t){1}, sizeof *words);
    b->weights = pool_alloc(p, b->count + 1, f->size);
    for (size_t j = 0; j <= b->count; j++)
        scalar_copy(f, scalar_at(f, b->weights, j), &integer_one);
    for (size_t i = 0; i < b->count; i++) {
        words[0] = b->primes->list.at[i].exact.n;
        f->ops->from_words(f, &prime, words, 1);
        for (size_t j = 0; j <= b->count; j++) {
            void *weight = scalar_at(f, b->weights, j);
            if (i == j)
                f->ops->neg(f, weight, weight);
            else
                f->ops->mul(f, weight, weight, &prime);
        }
        run_spend(pool_run(p), 10 * b->count * f->words * f->words);
    }
    b->float_weights = fits_float(f) ? pool_alloc(p, b->count + 1, sizeof(double)) : NULL;
    for (size_t j = 0; b->float_weights && j <= b->count; j++) {
        f->ops->to_words(f, words, scalar_at(f, b->weights, j), 1);
        b->float_weights[j] = -centred_residue(words[0], f->characteristic[0]);
    }
}

const residue_basis *residue_basis_new(const fourier_primes *primes, size_t count, const field *f)
{
    pool *p = primes->pool;
    residue_basis *b = pool_alloc(p, 1, sizeof *b);
    *b = (residue_basis){f, f->ops->choose_kernel(f, pool_run(p)->options.kernel), primes, count,
                         .digits = digits_of(f)};
    b->digit_weights = pool_alloc(p, count * b->digits, sizeof *b->digit_weights);
    b->cofactors = pool_alloc(p, count, sizeof *b->cofactors);
    for (size_t j = 0; j < count; j++) {
        nmod_t q = primes->list.at[j].exact;
        uint64_t power = 1, others = 1;
        for (size_t i = 0; i < b->digits;
             i++, power = nmod_mul(power, (uint64_t)1 << DIGIT_BITS, q))
            b->digit_weights[j * b->digits + i] = centred_residue(power, q.n);
        for (size_t i = 0; i < count; i++)
            if (i != j)
                others = nmod_mul(others, primes->list.at[i].exact.n % q.n, q);
        b->cofactors[j] = nmod_inv(others, q);
    }
    find_weights(p, b);
    return b;
}

size_t conversion_scratch_bytes(const residue_basis *b)
{
    size_t bytes = (b->count + 2) * (ROW * (sizeof(double) + b->field->size) + 16);
    if (!b->row_kernel.scratch_is_optional)
        bytes += b->row_kernel.scratch_bytes;
    return CACHE_LINE * divide_up(bytes, CACHE_LINE);
}

uint64_t conversion_work(const field *f, const field_kernel *kernel,
                         const fourier_kernel *transforms, size_t primes)
{
    size_t in = digits_of(f) * (1024 + 2 * primes * transforms->cost);
    size_t out = (primes + 1) * (512 + 2 * transforms->cost + (fits_float(f) ? 0 : kernel->cost));
    return 1 + (in + out) / 2048;
}

static inline void read_narrow(size_t size, double *digits, const void *scalars, size_t count)
{
    for (size_t i = 0; i < count; i++)
        digits[i] = (int32_t)narrow_get(scalars, i, size);
}

static void read_digit(double *digits, const uint64_t *words, size_t n, size_t count, size_t digit)
{
    const uint64_t mask = ((uint64_t)1 << DIGIT_BITS) - 1;
    size_t word = digit * DIGIT_BITS / 64, shift = digit * DIGIT_BITS % 64;
    words += word;
    if (shift + DIGIT_BITS <= 64 || word + 1 == n)
        for (size_t i = 0; i < count; i++)
            digits[i] = (double)(int64_t)(words[i * n] >> shift & mask);
    else
        for (size_t i = 0; i < count; i++)
            digits[i] =
                (double)(int64_t)((words[i * n] >> shift | words[i * n + 1] << (64 - shift)) &
                                  mask);
}

void residues_from_scalars(const residue_basis *b, double *rows, size_t stride, const void *scalars,
                           size_t count, void *scratch)
{
    const field *f = b->field;
    size_t padded = divide_up(count, FOURIER_GRANULE) * FOURIER_GRANULE;
    double *digits = scratch;
    for (size_t d = 0; d < b->digits; d++) {
        if (f->size < sizeof(uint64_t))
            BY_NARROW_SIZE(f->size, read_narrow, digits, scalars, count);
        else
            read_digit(digits + d * ROW, scalars, f->words, count, d);
        memset(digits + d * ROW + count, 0, (padded - count) * sizeof *digits);
    }
    for (size_t j = 0; j < b->count; j++) {
        float_modulus q = b->primes->list.at[j].modulus;
        if (b->digits == 1)
            memcpy(rows + j * stride, digits, padded * sizeof *digits);
        else
            b->primes->kernel->combine(rows + j * stride, digits, ROW,
                                       b->digit_weights + j * b->digits, b->digits, padded, q,
                                       -q.value);
    }
}

/* Fills a row of y for each prime, and one with the whole parts. */
static void find_multiples(const residue_basis *b, double *y, const double *rows, size_t length,
                           size_t width)
{
    double *wholes = y + b->count * ROW;
    for (size_t i = 0; i < width; i++)
        wholes[i] = 0.125;
    for (size_t j = 0; j < b->count; j++) {
        const fourier_prime *q = &b->primes->list.at[j];
        uint64_t length_inverse = q->exact.n - (q->exact.n >> __builtin_ctzll(length));
        double factor =
            centred_residue(nmod_mul(b->cofactors[j], length_inverse, q->exact), q->exact.n);
        b->primes->kernel->combine(y + j * ROW, rows + j * length, 0, &factor, 1, width, q->modulus,
                                   0);
        const double inverse = q->modulus.inverse, *restrict row = y + j * ROW;
        for (size_t i = 0; i < width; i += FOURIER_GRANULE)
            for (size_t k = 0; k < FOURIER_GRANULE; k++)
                wholes[i + k] += row[i + k] * inverse;
    }
    for (size_t i = 0; i < width; i += FOURIER_GRANULE)
        for (size_t k = 0; k < FOURIER_GRANULE; k++)
            wholes[i + k] = (int32_t)wholes[i + k];
}

static inline void write_narrow(size_t size, void *scalars, const double *last, size_t count)
{
    for (size_t i = 0; i < count; i++)
        narrow_set(scalars, i, size, (uint32_t)(int32_t) * (last - i));
}

/* Writes the integers that end at `last`, backwards, over scalars that are zero. */
static void write_integers(const field *f, void *scalars, const double *last, size_t count)
{
    const size_t n = f->words;
    if (f->size < sizeof(uint64_t))
        BY_NARROW_SIZE(f->size, write_narrow, scalars, last, count);
    else
        for (size_t i = 0; i < count; i++)
            ((uint64_t *)scalars)[i * n] = (uint64_t)(int64_t) * (last - i);
}

static void sum_in_field(const residue_basis *b, void *scalars, const double *last, size_t count,
                         char *scratch)
{
    const field *f = b->field;
    size_t inner = b->count + 1, bytes = row_bytes(f, count);
    const void **rows = (const void **)scratch;
    uint32_t *lengths = (uint32_t *)(rows + inner);
    char *integers = scratch + 16 * inner;
    void *sum = integers + inner * bytes;
    memset(integers, 0, (inner + 1) * bytes);
    for (size_t j = 0; j < inner; j++) {
        rows[j] = integers + j * bytes;
        lengths[j] = (uint32_t)row_padded(f, count);
        write_integers(f, integers + j * bytes, last + j * ROW, count);
    }
    b->row_kernel.submul(
        f, &(block_product){1, inner, &sum, b->weights, inner, rows, lengths, 0, lengths[0], false},
        b->row_kernel.scratch_is_optional ? NULL : (char *)sum + bytes);
    memcpy(scalars, sum, count * f->size);
}

/* From the places `last`, last - 1, and so on. */
static void convert_places(const residue_basis *b, void *scalars, const double *rows, size_t length,
                           size_t last, size_t count, double *y)
{
    size_t start = (last + 1 - count) / FOURIER_GRANULE * FOURIER_GRANULE;
    size_t width = (last - start) / FOURIER_GRANULE * FOURIER_GRANULE + FOURIER_GRANULE;
    double *rest = y + (b->count + 1) * ROW;
    find_multiples(b, y, rows + start, length, width);
    if (b->float_weights) {
        b->primes->kernel->combine(rest, y, ROW, b->float_weights, b->count + 1, width,
                                   float_modulus_of(b->field->characteristic[0]), 0);
        write_integers(b->field, scalars, rest + last - start, count);
    } else {
        sum_in_field(b, scalars, y + last - start, count, (char *)rest);
    }
}

void residues_to_scalars(const residue_basis *b, void *scalars, const double *rows, size_t length,
                         size_t first, size_t count, void *scratch)
{
    size_t at_zero = first == 0;
    if (at_zero)
        convert_places(b, scalars, rows, length, 0, 1, scratch);
    if (count > at_zero)
        convert_places(b, scalar_at(b->field, scalars, at_zero), rows, length,
                       length - first - at_zero, count - at_zero, scratch);
}
