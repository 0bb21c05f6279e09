/* The narrow fields fall into kinds, and the fields of one kind share their kernels. */
#ifndef M5GB_FIELD_NARROW_KIND_H
#define M5GB_FIELD_NARROW_KIND_H

#include "field/field.h"

/* A "short" prime leaves the top bit of its scalars free, so they also fit signed lanes. */
typedef enum {
    KIND_BITS,         /* GF(2) */
    KIND_SHORT_BYTES,  /* p < 2^7 */
    KIND_BYTES,        /* p < 2^8 */
    KIND_SHORT_HALVES, /* p < 2^15 */
    KIND_HALVES,       /* p < 2^16 */
    KIND_WORDS,        /* p < 2^31 */
    KIND_NIBBLES,      /* GF(4), GF(8), GF(16) */
    KIND_OCTETS,       /* GF(32) to GF(256) */
    KIND_COUNT
} narrow_kind;

static inline narrow_kind prime_kind(uint32_t p)
{
    if (p < 1 << 8)
        return p == 2 ? KIND_BITS : p < 1 << 7 ? KIND_SHORT_BYTES : KIND_BYTES;
    if (p < 1 << 16)
        return p < 1 << 15 ? KIND_SHORT_HALVES : KIND_HALVES;
    return KIND_WORDS;
}

static inline narrow_kind field_kind(const field *f)
{
    if (f->degree == 1)
        return prime_kind((uint32_t)f->characteristic[0]);
    return f->degree <= 4 ? KIND_NIBBLES : KIND_OCTETS;
}

#endif
