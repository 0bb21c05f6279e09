#include "field/narrow/choose.h"

#include "base/cpu.h"

const kernel_set *const kernel_sets[] = {
#if CPU_X86
    &avx512_gfni_kernels, &avx512_vnni_kernels,
    &avx512_kernels,      &avx2_gfni_kernels,
    &avx2_kernels,
#elif CPU_ARM64
    &neon_dotprod_kernels, &neon_kernels,
#endif
    &portable_kernels,    NULL};

const kernel_set *kernel_set_for(const field *f, unsigned features)
{
    narrow_kind kind = field_kind(f);
    for (const kernel_set *const *set = kernel_sets; *set; set++)
        if (!((*set)->needs & ~features) && (*set)->by_kind[kind])
            return *set;
    return &portable_kernels;
}

field_kernel narrow_kernel(const field *f, m5gb_kernel level)
{
    const kernel_set *set = kernel_set_for(f, cpu_features() & cpu_features_allowed(level));
    return set->by_kind[field_kind(f)]->kernel;
}
