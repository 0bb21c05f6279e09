/* What the processor can run. The compiler's run-time library reads CPUID once, at load time, and
 * checks that the operating system saves the registers. */
#include "base/cpu.h"

unsigned cpu_features(void)
{
    unsigned features = 0;
#if CPU_X86
#define HAS(name) &&__builtin_cpu_supports(#name)
    features |= (true CPU_NEEDS_AVX2(HAS)) ? CPU_AVX2 : 0;
    features |= (true CPU_NEEDS_AVX2_GFNI(HAS)) ? CPU_AVX2_GFNI : 0;
    features |= (true CPU_NEEDS_AVX512(HAS)) ? CPU_AVX512 : 0;
    features |= (true CPU_NEEDS_AVX512_VNNI(HAS)) ? CPU_AVX512_VNNI : 0;
    features |= (true CPU_NEEDS_AVX512_GFNI(HAS)) ? CPU_AVX512_GFNI : 0;
#endif
    return features;
}

unsigned cpu_features_allowed(m5gb_kernel level)
{
    const unsigned avx2 = CPU_AVX2 | CPU_AVX2_GFNI;
    switch (level) {
    case M5GB_KERNEL_AVX2:
        return avx2;
    case M5GB_KERNEL_AVX512:
        return avx2 | CPU_AVX512 | CPU_AVX512_VNNI | CPU_AVX512_GFNI;
    default:
        return 0;
    }
}

bool m5gb_kernel_available(m5gb_kernel kernel)
{
    switch (kernel) {
    case M5GB_KERNEL_AUTO:
    case M5GB_KERNEL_GENERIC:
        return true;
    case M5GB_KERNEL_AVX2:
        return cpu_features() & CPU_AVX2;
    case M5GB_KERNEL_AVX512:
        return cpu_features() & CPU_AVX512;
    default:
        return false;
    }
}

m5gb_kernel kernel_best(void)
{
    unsigned features = cpu_features();
    if (features & CPU_AVX512)
        return M5GB_KERNEL_AVX512;
    return features & CPU_AVX2 ? M5GB_KERNEL_AVX2 : M5GB_KERNEL_GENERIC;
}
