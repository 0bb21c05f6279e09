#include "fixture.h"

#include "base/cpu.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>

typedef struct {
    uint32_t prime;
    unsigned modulus;
    field_test *test;
} request;

static void poly_from_bits(nmod_poly_t poly, unsigned bits)
{
    nmod_poly_init(poly, 2);
    for (slong i = 0; bits >> i; i++)
        nmod_poly_set_coeff_ui(poly, i, bits >> i & 1);
}

bool binary_is_irreducible(unsigned modulus)
{
    nmod_poly_t poly;
    poly_from_bits(poly, modulus);
    bool irreducible = nmod_poly_is_irreducible(poly);
    nmod_poly_clear(poly);
    return irreducible;
}

static uint8_t flint_product(unsigned a, unsigned b, unsigned modulus)
{
    nmod_poly_t x, y, m;
    poly_from_bits(x, a);
    poly_from_bits(y, b);
    poly_from_bits(m, modulus);
    nmod_poly_mulmod(x, x, y, m);
    uint8_t bits = 0;
    for (slong i = 0; i < 8; i++)
        bits |= nmod_poly_get_coeff_ui(x, i) << i;
    nmod_poly_clear(x);
    nmod_poly_clear(y);
    nmod_poly_clear(m);
    return bits;
}

static void open_binary_field(fixture *x, unsigned modulus)
{
    size_t degree = 31 - __builtin_clz(modulus);
    uint64_t words[9];
    for (size_t i = 0; i <= degree; i++)
        words[i] = modulus >> i & 1;
    x->f = narrow_binary(x->pool, degree, words);
    x->order = 1u << degree;
    x->table = pool_zalloc(x->pool, 256, 256);
    for (unsigned a = 1; a < x->order; a++)
        for (unsigned b = 1; b < x->order; b++)
            x->table[a][b] = b & (b - 1)   ? x->table[a][b & (b - 1)] ^ x->table[a][b & -b]
                             : a & (a - 1) ? x->table[a & (a - 1)][b] ^ x->table[a & -a][b]
                                           : flint_product(a, b, modulus);
}

static void serve(run *r, void *context)
{
    const request *wanted = context;
    fixture x = {pool_open(r), NULL, wanted->prime, NULL};
    if (wanted->modulus)
        open_binary_field(&x, wanted->modulus);
    else
        x.f = field_word_prime(x.pool, wanted->prime);
    wanted->test(&x);
}

void on_prime(uint32_t p, field_test *test)
{
    CU_ASSERT_EQUAL(run_plain(NULL, serve, &(request){p, 0, test}), M5GB_OK);
}

void on_binary_field(unsigned modulus, field_test *test)
{
    CU_ASSERT_EQUAL(run_plain(NULL, serve, &(request){2, modulus, test}), M5GB_OK);
}

void on_sample_fields(field_test *test)
{
    static const uint32_t primes[] = {2,     3,     31,    101,   127,   131,        251,       257,
                                      32003, 32749, 32771, 65521, 65537, 1717986917, 2147483647};
    static const unsigned moduli[] = {0x7, 0xb, 0x13, 0x25, 0x43, 0x83, 0x11b, 0x11d};
    for (size_t i = 0; i < COUNT(primes); i++)
        on_prime(primes[i], test);
    for (size_t i = 0; i < COUNT(moduli); i++)
        on_binary_field(moduli[i], test);
}

#if defined(HAVE_SIMDE) && CPU_X86
extern const kernel_set emulated_avx2_gfni_kernels, emulated_avx512_kernels,
    emulated_avx512_vnni_kernels, emulated_avx512_gfni_kernels;
static const kernel_set *const emulated[] = {&emulated_avx2_gfni_kernels, &emulated_avx512_kernels,
                                             &emulated_avx512_vnni_kernels,
                                             &emulated_avx512_gfni_kernels, NULL};
#else
static const kernel_set *const emulated[] = {NULL};
#endif

const kernel_set *runnable_set(size_t i)
{
    for (const kernel_set *const *set = kernel_sets; *set; set++)
        if (!((*set)->needs & ~cpu_features()) && i-- == 0)
            return *set;
    for (const kernel_set *const *set = emulated; *set; set++)
        if ((*set)->needs & ~cpu_features() && i-- == 0)
            return *set;
    return NULL;
}

uint32_t expected_product(const fixture *x, uint32_t a, uint32_t b)
{
    return x->table ? x->table[a][b] : (uint32_t)((uint64_t)a * b % x->order);
}

void *row_from(const fixture *x, const uint32_t *entries, size_t length)
{
    unsigned char *row = pool_zalloc(x->pool, row_bytes(x->f, length), 1);
    for (size_t i = 0; i < length; i++)
        if (x->f->packed)
            row[i / 8] |= entries[i] << i % 8;
        else
            narrow_set(row, i, x->f->size, entries[i]);
    return row;
}

bool row_equals(const fixture *x, const void *row, const uint32_t *entries, size_t length)
{
    void *expected = row_from(x, entries, length);
    bool equal = !memcmp(row, expected, row_bytes(x->f, length));
    pool_free(x->pool, expected);
    return equal;
}
