/* Which kernels a processor gets. */
#include "base/cpu.h"
#include "base/options.h"
#include "fixture.h"

#define EVERY_FEATURE (2 * CPU_AVX512_GFNI - 1)

static const char *chosen(const fixture *x, m5gb_kernel level, unsigned features)
{
    return kernel_set_for(x->f, features & cpu_features_allowed(level))->name;
}

static bool is_of_level(const char *name, m5gb_kernel level)
{
    return !strncmp(name, options_kernel_name(level), strlen(options_kernel_name(level)));
}

static void try_every_processor(const fixture *x)
{
    for (unsigned features = 0; features <= EVERY_FEATURE; features++) {
        const kernel_set *set = kernel_set_for(x->f, features);
        CU_ASSERT(set->by_kind[field_kind(x->f)] && !(set->needs & ~features));
        for (m5gb_kernel level = M5GB_KERNEL_GENERIC; level <= M5GB_KERNEL_AVX512; level++) {
            const char *name = chosen(x, level, features);
            CU_ASSERT(is_of_level(name, level) || is_of_level(name, M5GB_KERNEL_GENERIC) ||
                      (level == M5GB_KERNEL_AVX512 && is_of_level(name, M5GB_KERNEL_AVX2)));
        }
    }
}

TEST(no_processor_gets_a_kernel_that_it_cannot_run)
{
    on_sample_fields(try_every_processor);
}

#if CPU_X86
static void try_best_processor(const fixture *x)
{
    const char *avx2 = "avx2", *avx512 = "avx512";
    if (x->table)
        avx2 = "avx2+gfni", avx512 = "avx512+gfni";
    else if (x->order > 2 && x->order < 32768)
        avx512 = "avx512+vnni";
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_AVX512, EVERY_FEATURE), avx512);
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_AVX2, EVERY_FEATURE), avx2);
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_AVX512, CPU_AVX2 | CPU_AVX512), "avx512");
}

TEST(a_processor_gets_the_best_kernel_that_it_can_run)
{
    on_sample_fields(try_best_processor);
}
#endif

TEST(the_best_level_is_the_highest_available)
{
    CU_ASSERT(m5gb_kernel_available(M5GB_KERNEL_AUTO));
    for (m5gb_kernel level = M5GB_KERNEL_GENERIC; level <= M5GB_KERNEL_AVX512 + 1; level++)
        CU_ASSERT_EQUAL(m5gb_kernel_available(level), level <= kernel_best());
}
