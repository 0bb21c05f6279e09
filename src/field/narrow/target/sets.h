/* Each .c file of this folder compiles the schemes for one instruction set, and defines a set. */
#ifndef M5GB_FIELD_NARROW_TARGET_SETS_H
#define M5GB_FIELD_NARROW_TARGET_SETS_H

#include "field/narrow/driver/micro_kernels.h"
#include "field/narrow/kind.h"

typedef struct {
    const char *name;
    unsigned needs; /* as cpu_features() has them */
    /* NULL for a kind on which this instruction set is no better than a lesser one. */
    const micro_kernels *by_kind[KIND_COUNT];
} kernel_set;

extern const kernel_set portable_kernels;
extern const kernel_set avx2_kernels, avx2_gfni_kernels;
extern const kernel_set avx512_kernels, avx512_vnni_kernels, avx512_gfni_kernels;
extern const kernel_set neon_kernels, neon_dotprod_kernels;

#endif
