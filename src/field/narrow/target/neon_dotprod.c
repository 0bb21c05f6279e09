/* The kernels for NEON with the dot-product instructions. */
#include "base/cpu.h"

#if CPU_ARM64
#define TARGET_HAS_QUADS
#include "field/narrow/target/arm64.h"

#include "field/narrow/scheme/bytes.h"

const kernel_set neon_dotprod_kernels = {
    "neon+dotprod",
    CPU_NEON_DOTPROD,
    {[KIND_SHORT_BYTES] = &bytes_kernels, [KIND_BYTES] = &bytes_kernels}};
#endif
