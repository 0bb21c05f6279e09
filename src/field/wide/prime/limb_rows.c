/* Each lane of a vector is one column. Entries become limbs as they are read, which the processor
 * does beside the multiplications, so b needs no packing. */
#include "field/wide/prime/limb_rows.h"

#include "base/cpu.h"

#if CPU_X86
#include "field/wide/prime/limbs.h"
#include "field/wide/prime/montgomery.h"

/* The kernel's `cost` for each product of two limbs. */
#define LIMB_PRODUCT_COST 40
/* A slab takes SLAB_ROW_BYTES bytes of each row, and so 256 KiB of the second-level cache. */
#define SLAB_ROW_BYTES 2048

/* A strip is the columns whose sums stay in registers. Short scalars need several vectors of them
 * to keep the multiplier busy. */
#define MOST_VECTORS 4
#define MOST_SUM_LIMBS (2 * MOST_LIMBS + 2)

/* A step adds up to 2 MOST_LIMBS - 1 halves of products to a lane, and the reduction less than two
 * steps. */
_Static_assert((MAX_MULTIPLES + 2) * (2 * MOST_LIMBS - 1) < 1 << (63 - LIMB_BITS),
               "no lane overflows");

typedef struct {
    const uint64_t *row;
    size_t end;
    uint64_t factor[MOST_LIMBS];
} limb_multiple;

VECTORISED SPECIALISED void add_product(lanes *sum, lanes *highs, const uint64_t *factor,
                                        const uint64_t *entries, size_t count, size_t n)
{
    size_t limbs = limb_count(n), top_bits = 64 * n - (limbs - 1) * LIMB_BITS;
    lanes entry[MOST_LIMBS];
    limbs_load(entry, entries, count, n);
    EACH (i, limbs) {
        EACH (k, limbs)
            add_low(sum + i + k, entry[k], factor[i]);
        EACH (k, limbs)
            if (i + k < 2 * limbs - 2 || 2 * top_bits > LIMB_BITS)
                add_high(highs + i + k + 1, entry[k], factor[i]);
    }
}

/* c -= sum / R. Montgomery's reduction clears whole limbs, and last the odd bits that R has more.
 */
VECTORISED SPECIALISED void subtract_sum(const field *f, uint64_t *c, size_t count, lanes *sum,
                                         size_t n)
{
    size_t limbs = limb_count(n), whole = 64 * (n + 1) / LIMB_BITS, odd = 64 * (n + 1) % LIMB_BITS;
    uint64_t prime[MOST_LIMBS];
    EACH (k, limbs)
        prime[k] = LIMB_OF(f->characteristic, n, k) & LIMB_MASK;
    EACH (i, whole + 1) {
        lanes quotient = {0};
        add_low(&quotient, sum[i], ((const montgomery *)f->data)->negative_inverse);
        if (i == whole)
            quotient &= (UINT64_C(1) << odd) - 1;
        EACH (k, limbs) {
            add_low(sum + i + k, quotient, prime[k]);
            add_high(sum + i + k + 1, quotient, prime[k]);
        }
        limbs_carry(sum + i, i == whole ? limbs + 1 : 2);
    }
    lanes result[MOST_LIMBS];
    limbs_load(result, c, count, n);
    EACH (k, limbs)
        result[k] = (result[k] & LIMB_MASK) -
                    ((sum[whole + k] >> odd | sum[whole + k + 1] << (LIMB_BITS - odd)) & LIMB_MASK);
    /* What was subtracted is below 2p. */
    limbs_carry(result, limbs);
    EACH (pass, 2) {
        lanes negative = (lanes)((signed_lanes)result[limbs - 1] >> 63);
        EACH (k, limbs)
            result[k] += negative & prime[k];
        limbs_carry(result, limbs);
    }
    limbs_store(c, count, result, n);
}

/* The multiples are sorted by decreasing end, and the first reaches past `column`. */
VECTORISED SPECIALISED void subtract_strip(const field *f, uint64_t *c, const limb_multiple *m,
                                           const limb_multiple *last, size_t column, size_t vectors,
                                           size_t n)
{
    size_t end = m->end;
    /* One vector would wait for its own sums, so it keeps the high halves apart if they fit. */
    size_t apart = n == 4;
    lanes sums[MOST_VECTORS][MOST_SUM_LIMBS];
    EACH (v, vectors + apart)
        EACH (k, 2 * limb_count(n) + 2)
            sums[v][k] = (lanes){0};
    for (; m < last && m->end >= column + vectors * LANES; m++)
        EACH (v, vectors)
            add_product(sums[v], sums[v + apart], m->factor, m->row + (column + v * LANES) * n,
                        LANES, n);
    for (; m < last && m->end > column; m++)
        EACH (v, vectors)
            if (column + v * LANES < m->end)
                add_product(sums[v], sums[v + apart], m->factor, m->row + (column + v * LANES) * n,
                            m->end - column - v * LANES, n);
    EACH (k, apart * 2 * limb_count(n))
        sums[0][k] += sums[1][k];
    EACH (v, vectors)
        if (column + v * LANES < end)
            subtract_sum(f, c + (column + v * LANES) * n, end - column - v * LANES, sums[v], n);
}

/* `ends` decreases. Where it is NULL, all rows reach `end`. */
VECTORISED SPECIALISED void subtract_words(const field *f, uint64_t *c, const multiple *multiples,
                                           const size_t *ends, size_t count, size_t begin,
                                           size_t end, size_t n)
{
    limb_multiple list[MAX_MULTIPLES];
    for (size_t j = 0; j < count; j++) {
        list[j].row = multiples[j].row;
        list[j].end = ends ? ends[j] : end;
        EACH (k, limb_count(n))
            list[j].factor[k] = LIMB_OF(multiples[j].factor, n, k);
    }
    size_t vectors = n == 1 ? MOST_VECTORS : n <= 3 ? 2 : 1;
    for (size_t column = begin; count && column < end; column += vectors * LANES)
        subtract_strip(f, c, list, list + count, column, vectors, n);
}

VECTORISED static void subtract(const field *f, uint64_t *c, const multiple *multiples,
                                const size_t *ends, size_t count, size_t begin, size_t end)
{
    switch (f->words) {
    case 1:
        subtract_words(f, c, multiples, ends, count, begin, end, 1);
        break;
    case 2:
        subtract_words(f, c, multiples, ends, count, begin, end, 2);
        break;
    case 3:
        subtract_words(f, c, multiples, ends, count, begin, end, 3);
        break;
    case 4:
        subtract_words(f, c, multiples, ends, count, begin, end, 4);
        break;
    case 5:
        subtract_words(f, c, multiples, ends, count, begin, end, 5);
        break;
    default:
        subtract_words(f, c, multiples, ends, count, begin, end, MOST_WORDS);
    }
}

static void combine(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                    size_t begin, size_t end)
{
    subtract(f, c, multiples, NULL, count, begin, end);
}

DRIVEN_KERNEL(driven_kernel, combine)

/* Unlike the driver's, this takes rows of different lengths in one pass. */
static void submul(const field *f, const block_product *product, void *scratch)
{
    (void)scratch;
    slab rows;
    slab_start(&rows, SLAB_ROW_BYTES / f->size / LANES / 2 * 2 * LANES);
    while (slab_next(&rows, f, product)) {
        for (size_t i = 0; i < product->rows; i++) {
            multiple multiples[MAX_MULTIPLES];
            size_t ends[MAX_MULTIPLES],
                count = slab_multiples(f, product, &rows, i, multiples, ends);
            if (count)
                subtract(f, product->c[i], multiples, ends, count, rows.begin, ends[0]);
        }
    }
}

bool limb_prime_kernel(const field *f, m5gb_kernel level, field_kernel *kernel)
{
    if (f->words > MOST_WORDS || !(cpu_features() & cpu_features_allowed(level) & CPU_AVX512_IFMA))
        return false;
    size_t limbs = limb_count(f->words);
    *kernel = driven_kernel((unsigned)(LIMB_PRODUCT_COST * limbs * limbs));
    kernel->submul = submul;
    return true;
}
#else
bool limb_prime_kernel(const field *f, m5gb_kernel level, field_kernel *kernel)
{
    (void)f, (void)level, (void)kernel;
    return false;
}
#endif
