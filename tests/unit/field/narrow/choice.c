/* Which kernels a processor gets. */
#include "base/cpu.h"
#include "base/options.h"
#include "fixture.h"

#define EVERY_FEATURE (2 * CPU_AVX512_IFMA - 1)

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
        for (m5gb_kernel level = M5GB_KERNEL_GENERIC; level <= M5GB_KERNEL_NEON; level++) {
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
    if (x->table || x->order == 2)
        avx2 = "avx2+gfni", avx512 = "avx512+gfni";
    else if (x->order < 32768)
        avx512 = "avx512+vnni";
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_AVX512, EVERY_FEATURE), avx512);
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_AVX2, EVERY_FEATURE), avx2);
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_AVX512, CPU_AVX2 | CPU_AVX512), "avx512");
}
#elif CPU_ARM64
static void try_best_processor(const fixture *x)
{
    bool byte_prime = !x->table && x->order > 2 && x->order < 256;
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_NEON, EVERY_FEATURE),
                           byte_prime ? "neon+dotprod" : "neon");
    CU_ASSERT_STRING_EQUAL(chosen(x, M5GB_KERNEL_NEON, CPU_NEON), "neon");
}
#endif

#if CPU_X86 || CPU_ARM64
TEST(a_processor_gets_the_best_kernel_that_it_can_run)
{
    on_sample_fields(try_best_processor);
}
#endif

TEST(the_available_levels_are_the_best_and_those_below_it)
{
    m5gb_kernel best = kernel_best();
    CU_ASSERT_EQUAL(best == M5GB_KERNEL_NEON, CPU_ARM64);
    for (m5gb_kernel level = M5GB_KERNEL_AUTO; level <= M5GB_KERNEL_NEON + 1; level++)
        CU_ASSERT_EQUAL(m5gb_kernel_available(level),
                        level <= M5GB_KERNEL_GENERIC || level == best ||
                            (level == M5GB_KERNEL_AVX2 && best == M5GB_KERNEL_AVX512));
}

TEST(each_level_is_asked_for_by_its_name_and_refused_where_it_cannot_run)
{
    static const char *const names[] = {"generic", "avx2", "avx512", "neon"};
    for (size_t i = 0; i < COUNT(names); i++) {
        m5gb_options given, resolved;
        m5gb_options_init(&given);
        REQUIRE(m5gb_options_set(&given, "kernel", names[i], NULL) == M5GB_OK);
        CU_ASSERT_EQUAL(given.kernel, M5GB_KERNEL_GENERIC + i);
        CU_ASSERT_STRING_EQUAL(options_kernel_name(given.kernel), names[i]);
        CU_ASSERT_EQUAL(options_resolve(&resolved, &given, NULL),
                        m5gb_kernel_available(given.kernel) ? M5GB_OK : M5GB_UNSUPPORTED);
    }
}
