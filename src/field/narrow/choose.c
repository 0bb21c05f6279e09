/* Picks the micro-kernels for a field and a processor. */
#include "base/cpu.h"
#include "field/narrow/product.h"

const kernel_set *const kernel_sets[] = {
#if CPU_X86
    &avx512_gfni_kernels, &avx512_vnni_kernels,
    &avx512_kernels,      &avx2_gfni_kernels,
    &avx2_kernels,
#endif
    &portable_kernels,    NULL};

narrow_kind field_kind(const field *f)
{
    if (f->degree == 1)
        return prime_kind((uint32_t)f->characteristic[0]);
    return f->degree <= 4 ? KIND_NIBBLES : KIND_OCTETS;
}

const kernel_set *kernel_set_for(const field *f, m5gb_kernel level, unsigned features)
{
    narrow_kind kind = field_kind(f);
    for (const kernel_set *const *set = kernel_sets; *set; set++)
        if ((*set)->level <= level && !((*set)->needs & ~features) && (*set)->by_kind[kind])
            return *set;
    return &portable_kernels;
}

field_kernel narrow_kernel(const field *f, m5gb_kernel level)
{
    return kernel_set_for(f, level, cpu_features())->by_kind[field_kind(f)]->kernel;
}
