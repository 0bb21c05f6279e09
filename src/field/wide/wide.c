#include "field/wide/wide.h"

#include "field/wide/kinds.h"

#include <string.h>

static _Noreturn void refuse(run *r, size_t prime_bits, size_t degree)
{
    run_fail(r, M5GB_UNSUPPORTED,
             "the field is too large: an element of degree %zu over a prime of %zu bits takes more "
             "than %d bytes",
             degree, prime_bits, FIELD_MAX_SIZE);
}

void wide_check_size(run *r, size_t prime_bits, size_t degree)
{
    /* The least that a coefficient takes: the prime field may need more. 2 and 3 have two bits. */
    size_t bits = prime_bits <= 2 ? 1 : prime_bits;
    if (degree > 8 * (size_t)FIELD_MAX_SIZE / bits)
        refuse(r, prime_bits, degree);
}

static const uint64_t *copy_words(pool *p, const uint64_t *words, size_t count)
{
    return memcpy(pool_alloc(p, count, sizeof *words), words, count * sizeof *words);
}

static size_t bit_length(const uint64_t *words, size_t count)
{
    return 64 * count - (size_t)__builtin_clzll(words[count - 1]);
}

const field *wide_prime(pool *p, const uint64_t *words, size_t count)
{
    wide_check_size(pool_run(p), bit_length(words, count), 1);
    field *f = pool_zalloc(p, 1, sizeof *f);
    f->size = count * sizeof *words;
    f->words = f->prime_words = count;
    f->degree = 1;
    f->characteristic = copy_words(p, words, count);
    if (count == 1)
        word_prime_complete(p, f);
    else
        long_prime_complete(p, f);
    return f;
}

const field *wide_extension(pool *p, const field *prime_field, size_t degree,
                            const uint64_t *monic_modulus)
{
    size_t prime_words = prime_field->prime_words;
    bool binary = prime_words == 1 && prime_field->characteristic[0] == 2;
    if (degree > (binary ? 8 * (size_t)FIELD_MAX_SIZE : FIELD_MAX_SIZE / prime_field->size))
        refuse(pool_run(p), bit_length(prime_field->characteristic, prime_words), degree);
    field *f = pool_zalloc(p, 1, sizeof *f);
    f->words = binary ? (degree + 63) / 64 : degree * prime_words;
    f->size = binary ? f->words * sizeof(uint64_t) : degree * prime_field->size;
    f->degree = degree;
    f->prime_words = prime_words;
    f->characteristic = prime_field->characteristic;
    f->modulus = copy_words(p, monic_modulus, (degree + 1) * prime_words);
    if (binary)
        binary_complete(p, f);
    else
        odd_extension_complete(p, f, prime_field);
    return f;
}
