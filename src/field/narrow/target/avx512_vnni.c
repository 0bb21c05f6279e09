/* The kernels for AVX-512 with VNNI. */
#include "base/cpu.h"

#if CPU_X86
#define VECTOR_BYTES 64
#define TARGET_NEEDS CPU_NEEDS_AVX512_VNNI
#define TARGET_HAS_QUADS
#include "field/narrow/target/x86.h"

#include "field/narrow/scheme/bytes.h"
#include "field/narrow/scheme/short_halves.h"

const kernel_set avx512_vnni_kernels = {"avx512+vnni",
                                        CPU_AVX512_VNNI,
                                        {[KIND_SHORT_BYTES] = &bytes_kernels,
                                         [KIND_BYTES] = &bytes_kernels,
                                         [KIND_SHORT_HALVES] = &short_halves_kernels}};
#endif
