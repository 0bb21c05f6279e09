/* A scheme for each kind of field, for a target that has the operations that vector.h lists. */
#include "field/narrow/scheme/bits.h"
#include "field/narrow/scheme/bytes.h"
#include "field/narrow/scheme/halves.h"
#include "field/narrow/scheme/short_bytes.h"
#include "field/narrow/scheme/short_halves.h"
#include "field/narrow/scheme/words.h"

#define SCHEME nibbles
#define SHUFFLE_HALVES 1
#include "field/narrow/scheme/shuffle.h"

#define SCHEME octets
#define SHUFFLE_HALVES 2
#include "field/narrow/scheme/shuffle.h"

#define EVERY_SCHEME                                                                               \
    {                                                                                              \
        [KIND_BITS] = &bits_kernels, [KIND_SHORT_BYTES] = &short_bytes_kernels,                    \
        [KIND_BYTES] = &bytes_kernels, [KIND_SHORT_HALVES] = &short_halves_kernels,                \
        [KIND_HALVES] = &halves_kernels, [KIND_WORDS] = &words_kernels,                            \
        [KIND_NIBBLES] = &nibbles_kernels, [KIND_OCTETS] = &octets_kernels,                        \
    }
