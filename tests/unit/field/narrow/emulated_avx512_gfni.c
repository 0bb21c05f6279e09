#include "emulation.h"

#define avx512_gfni_kernels emulated_avx512_gfni_kernels
#include "field/narrow/target/avx512_gfni.c" // NOLINT(bugprone-suspicious-include)
