/* The kernels for any processor. */
#include <stdint.h>

#define TARGET
#define VECTOR_BYTES 16
typedef uint64_t vec __attribute__((vector_size(VECTOR_BYTES)));
#include "field/narrow/target/vector.h"

#include "field/narrow/scheme/bits.h"
#include "field/narrow/scheme/buckets.h"

#define SCHEME plain7
#define PLAIN_SCALAR uint8_t
#define PLAIN_PRODUCT uint16_t
#define PLAIN_STEP uint16_t
#define PLAIN_SUM uint32_t
#include "field/narrow/scheme/plain.h"

#define SCHEME plain8
#define PLAIN_SCALAR uint8_t
#define PLAIN_PRODUCT uint16_t
#define PLAIN_STEP uint32_t
#define PLAIN_SUM uint32_t
#include "field/narrow/scheme/plain.h"

#define SCHEME plain15
#define PLAIN_SCALAR uint16_t
#define PLAIN_PRODUCT uint32_t
#define PLAIN_STEP uint32_t
#define PLAIN_SUM uint64_t
#include "field/narrow/scheme/plain.h"

#define SCHEME plain16
#define PLAIN_SCALAR uint16_t
#define PLAIN_PRODUCT uint32_t
#define PLAIN_STEP uint64_t
#define PLAIN_SUM uint64_t
#include "field/narrow/scheme/plain.h"

#define SCHEME plain32
#define PLAIN_SCALAR uint32_t
#define PLAIN_PRODUCT uint64_t
#define PLAIN_STEP uint64_t
#define PLAIN_SUM uint64_t
#include "field/narrow/scheme/plain.h"

const kernel_set portable_kernels = {
    "generic",
    0,
    {
        [KIND_BITS] = &bits_kernels,
        [KIND_SHORT_BYTES] = &plain7_kernels,
        [KIND_BYTES] = &plain8_kernels,
        [KIND_SHORT_HALVES] = &plain15_kernels,
        [KIND_HALVES] = &plain16_kernels,
        [KIND_WORDS] = &plain32_kernels,
        [KIND_NIBBLES] = &buckets_kernels,
        [KIND_OCTETS] = &buckets_kernels,
    },
};
