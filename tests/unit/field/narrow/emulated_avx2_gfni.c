#include "emulation.h"

#define avx2_gfni_kernels emulated_avx2_gfni_kernels
#include "field/narrow/target/avx2_gfni.c" // NOLINT(bugprone-suspicious-include)
