/* The kernels for AVX-512 with GFNI. */
#include "base/cpu.h"

#if CPU_X86
#define VECTOR_BYTES 64
#define TARGET_NEEDS CPU_NEEDS_AVX512_GFNI
#define TARGET_HAS_AFFINE
#include "field/narrow/target/x86.h"

#include "field/narrow/scheme/affine.h"
#include "field/narrow/scheme/bits.h"

const kernel_set avx512_gfni_kernels = {"avx512+gfni",
                                        CPU_AVX512_GFNI,
                                        {[KIND_BITS] = &bits_kernels,
                                         [KIND_NIBBLES] = &affine_kernels,
                                         [KIND_OCTETS] = &affine_kernels}};
#endif
