/* The kernels for NEON, which every arm64 processor has. */
#include "base/cpu.h"

#if CPU_ARM64
#include "field/narrow/target/arm64.h"

#include "field/narrow/target/every_scheme.h"

const kernel_set neon_kernels = {"neon", CPU_NEON, EVERY_SCHEME};
#endif
