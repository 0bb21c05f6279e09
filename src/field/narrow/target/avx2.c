/* The kernels for AVX2. */
#include "base/cpu.h"

#if CPU_X86
#define VECTOR_BYTES 32
#define TARGET_NEEDS CPU_NEEDS_AVX2
#include "field/narrow/target/x86.h"

#include "field/narrow/target/every_scheme.h"

const kernel_set avx2_kernels = {"avx2", CPU_AVX2, EVERY_SCHEME};
#endif
