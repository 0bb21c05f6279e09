#include "emulation.h"

#define avx512_vnni_kernels emulated_avx512_vnni_kernels
#include "field/narrow/target/avx512_vnni.c" // NOLINT(bugprone-suspicious-include)
