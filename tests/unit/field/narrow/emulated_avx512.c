#include "emulation.h"

#define avx512_kernels emulated_avx512_kernels
#include "field/narrow/target/avx512.c" // NOLINT(bugprone-suspicious-include)
