/* A finite field as the engine sees it: scalars, and one block operation on rows.
 *
 * A scalar is `size` opaque bytes, aligned as an array of them from a pool is. Each element has
 * one form, the same under every kernel, and zero is all zero bytes. A row is an array of scalars,
 * except over GF(2), where entry i is bit i % 8 of byte i / 8; see row.h.
 * No operation allocates or fails, so any thread may call any of them. Results may alias inputs. */
#ifndef M5GB_FIELD_FIELD_H
#define M5GB_FIELD_FIELD_H

#include "base/pool.h"

/* Larger fields are refused, so a scalar fits on the stack. */
#define FIELD_MAX_SIZE 1024
typedef struct {
    _Alignas(16) unsigned char bytes[FIELD_MAX_SIZE];
} scalar;

/* c[i] -= sum over j of a[i * a_stride + j] * b[j], on the columns [begin, end).
 *
 * Lengths and bounds are multiples of the field's `granule`. Row b[j] has b_length[j] entries and
 * counts as zero past them; the lengths are in any order, often increasing. Every c[i] reaches
 * `end`, and none is among the b[j]. Rows are aligned to 16 bytes. */
typedef struct {
    size_t rows, inner;
    void *const *c;
    const void *a; /* scalars, also over GF(2), unless `a_has_rows` */
    size_t a_stride;
    const void *const *b;
    const uint32_t *b_length;
    size_t begin, end;
    bool a_has_rows; /* `a` is made of rows, and so is packed over GF(2) */
} block_product;

/* c -= sum over j of a[j] * (row index[j] of the matrix b), on `width` columns, a multiple of
 * the granule. Rows of b are b_stride bytes apart. */
typedef struct {
    void *c;
    size_t width, inner;
    const void *a; /* scalars */
    const uint32_t *index;
    const void *b;
    size_t b_stride;
} sparse_product;

typedef struct field field;

typedef struct {
    /* It is fast for every shape, one row and inner = 1 included, and for a sparse `a`.
     * `scratch` has `scratch_bytes` uninitialised bytes, aligned to 16. */
    void (*submul)(const field *f, const block_product *product, void *scratch);
    void (*submul_sparse)(const field *f, const sparse_product *product);
    /* row *= factor, on `length` entries, a multiple of the granule */
    void (*scale)(const field *f, void *row, size_t length, const void *factor);
    size_t scratch_bytes;
    /* Rough time of 1024 multiply-adds in a large submul, in nanoseconds. */
    unsigned cost;
    /* If so, `scratch` may be NULL, which slows down only large products of several rows. */
    bool scratch_is_optional;
} field_kernel;

typedef struct {
    void (*add)(const field *f, void *sum, const void *a, const void *b);
    void (*sub)(const field *f, void *difference, const void *a, const void *b);
    void (*neg)(const field *f, void *negative, const void *a);
    void (*mul)(const field *f, void *product, const void *a, const void *b);
    void (*inv)(const field *f, void *inverse, const void *a);
    /* `count` scalars from and to the words that m5gb.h describes. */
    void (*from_words)(const field *f, void *scalars, const uint64_t *words, size_t count);
    void (*to_words)(const field *f, uint64_t *words, const void *scalars, size_t count);
    /* The best row kernels that `level` allows. The level is available and is not AUTO. */
    field_kernel (*choose_kernel)(const field *f, m5gb_kernel level);
} field_ops;

struct field {
    const field_ops *ops;
    size_t size;   /* bytes in a scalar */
    bool packed;   /* rows hold bits: GF(2) */
    bool is_batch; /* see wide/batch/batch.h; `characteristic` then lists the primes */
    /* Rows are padded to a multiple of this many entries, so that kernels see only whole vectors.
     * It is a power of two, and takes a multiple of 16 bytes. */
    size_t granule;
    const void *one;

    size_t words;                   /* in the public form of an element */
    size_t degree;                  /* over the prime field */
    size_t prime_words;             /* in the characteristic */
    const uint64_t *characteristic; /* least significant word first */
    const uint64_t *modulus;        /* degree + 1 residues of prime_words each; NULL if degree 1 */
    const void *data;               /* the implementation's constants and tables */
};

static inline bool has_characteristic_two(const field *f)
{
    return f->prime_words == 1 && f->characteristic[0] == 2;
}

/* The fields live in the pool. This one trusts that p is a prime, and uses no allocator but the
 * pool's, so worker threads may call it. It takes well under a microsecond. */
const field *field_word_prime(pool *p, uint64_t prime);
/* The same for an extension of degree 2 or more, by a monic modulus that is irreducible. */
const field *field_over(pool *p, const field *base, size_t degree, const uint64_t *monic);
/* These check their input and fail with its fault. They are for the caller's thread. */
const field *field_prime(pool *p, mpz_srcptr prime);
const field *field_extension(pool *p, mpz_srcptr prime, size_t degree, mpz_srcptr modulus);
/* A field of this characteristic, which is a prime, with at least 2^bits elements. */
const field *field_at_least(pool *p, uint64_t prime, unsigned bits);

#endif
