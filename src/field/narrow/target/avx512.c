/* The kernels for AVX-512. */
#include "base/cpu.h"

#if CPU_X86
#define VECTOR_BYTES 64
#define TARGET_NEEDS CPU_NEEDS_AVX512
#include "field/narrow/target/x86.h"

#include "field/narrow/target/every_scheme.h"

const kernel_set avx512_kernels = {"avx512", CPU_AVX512, EVERY_SCHEME};
#endif
