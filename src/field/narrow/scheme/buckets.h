/* GF(2^k) on any processor. A step multiplies nothing: it adds the row to one of 16 buckets by the
 * low half of its scalar, and to another by the high half. The buckets are multiplied at the end.
 */
#define SCHEME buckets
#define SCHEME_INSTRUCTION "xor"
#include "field/narrow/scheme/raw.h"

enum { buckets_bits = 8, buckets_line_vectors = 2, buckets_cost = 40 };
typedef struct {
    vec halves[2][16];
} buckets_sum;

INLINE void buckets_step(const binary_data *k, buckets_sum *sum, buckets_factor a, const vec *b)
{
    sum->halves[0][a & 15] ^= *b;
    sum->halves[1][a >> 4] ^= *b;
}

/* Multiplies each entry by the generator a. */
INLINE vec buckets_times_root(const binary_data *k, vec x)
{
    typedef uint8_t octets __attribute__((vector_size(sizeof(vec))));
    octets carries = (octets)(((octets)x & k->top) != 0);
    return (vec)(((octets)x + (octets)x) ^ (carries & k->modulus));
}

/* Horner's rule over the bits of the scalars, from the top. The buckets that have the bit go into
 * the total, and then merge with those that differ only in it. */
INLINE vec buckets_finish(const binary_data *k, vec c, buckets_sum sum, size_t folds)
{
    vec total = {0};
    UNROLLED (done, 8) {
        size_t bit = 7 - done;
        vec *buckets = sum.halves[bit / 4];
        size_t first = (size_t)1 << bit % 4;
        total = buckets_times_root(k, total);
        UNROLLED (i, first) {
            total ^= buckets[first + i];
            buckets[i] ^= buckets[first + i];
        }
    }
    return c ^ total;
}

#include "field/narrow/micro/kernels.h"
