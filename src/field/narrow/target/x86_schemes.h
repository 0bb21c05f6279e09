/* The schemes of a target that has no extension. */
#include "field/narrow/target/x86.h"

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

#define X86_SCHEMES                                                                                \
    {                                                                                              \
        [KIND_BITS] = &bits_kernels, [KIND_SHORT_BYTES] = &short_bytes_kernels,                    \
        [KIND_BYTES] = &bytes_kernels, [KIND_SHORT_HALVES] = &short_halves_kernels,                \
        [KIND_HALVES] = &halves_kernels, [KIND_WORDS] = &words_kernels,                            \
        [KIND_NIBBLES] = &nibbles_kernels, [KIND_OCTETS] = &octets_kernels,                        \
    }
