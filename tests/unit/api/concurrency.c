#include "../algebra/sample.h"

#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { CASES = 4, CALLERS = 4 };

typedef struct {
    m5gb_system *systems[CASES], *bases[CASES];
    size_t roots;
    m5gb_options options;
} workload;

static size_t count_roots(const workload *w)
{
    m5gb_roots *roots;
    if (m5gb_solve(&roots, w->systems[1], &w->options, NULL) != M5GB_OK)
        return SIZE_MAX;
    size_t count = m5gb_roots_count(roots);
    m5gb_roots_free(roots);
    return count;
}

/* The first case is large enough for the library to start threads of its own. */
static workload workload_new(void)
{
    workload w = {.systems = {sample_system(GF_MERSENNE_127, BLOCKS, 3),
                              sample_system(GF_32003, LEX, 3), sample_system(GF_256, LEX, 3),
                              sample_system(RATIONALS, LEX, 3)}};
    m5gb_options_init(&w.options);
    w.options.threads = 2;
    for (size_t i = 0; i < CASES; i++) {
        sample_add_random(w.systems[i], i == 2 ? 2 : 3, 30, i == 0 ? 6 : 3);
        w.bases[i] = sample_basis(w.systems[i], &w.options);
    }
    w.roots = count_roots(&w);
    REQUIRE(w.roots != SIZE_MAX);
    return w;
}

static void workload_free(workload *w)
{
    for (size_t i = 0; i < CASES; i++) {
        m5gb_system_free(w->systems[i]);
        m5gb_system_free(w->bases[i]);
    }
}

/* Returns its argument if all results are the same again. */
static void *repeat(void *context)
{
    const workload *w = context;
    bool same = count_roots(w) == w->roots;
    for (size_t i = 0; i < CASES; i++) {
        m5gb_system *basis;
        same &= m5gb_basis(&basis, w->systems[i], &w->options, NULL) == M5GB_OK &&
                polys_equal(basis->polys, w->bases[i]->polys);
        m5gb_system_free(basis);
    }
    return same ? context : NULL;
}

TEST(several_threads_call_at_once_on_shared_systems)
{
    workload w = workload_new();
    pthread_t callers[CALLERS];
    for (size_t i = 0; i < CALLERS; i++)
        REQUIRE(pthread_create(&callers[i], NULL, repeat, &w) == 0);
    for (size_t i = 0; i < CALLERS; i++) {
        void *result = NULL;
        pthread_join(callers[i], &result);
        CU_ASSERT_PTR_NOT_NULL(result);
    }
    workload_free(&w);
}

TEST(parent_and_child_both_compute_after_fork)
{
    workload w = workload_new();
    pid_t child = fork();
    REQUIRE(child >= 0);
    if (child == 0) {
        m5gb_stats stats;
        bool same = repeat(&w);
        w.options.stats = &stats;
        m5gb_system_free(sample_basis(w.systems[0], &w.options));
        _exit(same && stats.threads == 2 ? 0 : 1);
    }
    CU_ASSERT_PTR_NOT_NULL(repeat(&w));
    int status = -1;
    CU_ASSERT(waitpid(child, &status, 0) == child && status == 0);
    workload_free(&w);
}

#ifdef __GLIBC__
static void *compute_basis_of(void *text)
{
    m5gb_system *system, *basis = NULL;
    bool succeeded = m5gb_read(&system, text, strlen(text), "f", NULL) == M5GB_OK &&
                     m5gb_basis(&basis, system, NULL, NULL) == M5GB_OK;
    m5gb_system_free(basis);
    m5gb_system_free(system);
    return succeeded ? text : NULL;
}

static size_t bytes_in_use_after_threads(char *text, size_t count)
{
    while (count--) {
        pthread_t caller;
        void *result = NULL;
        REQUIRE(pthread_create(&caller, NULL, compute_basis_of, text) == 0);
        pthread_join(caller, &result);
        CU_ASSERT_PTR_NOT_NULL(result);
    }
    struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

TEST(a_calling_thread_leaves_no_cache_behind)
{
    static char *const texts[] = {
        "x\nGF(170141183460469231731687303715884105727)[a]/a^2+1\nx-a",
        "x,y\nQ[a]/a^5-3^99*a-1\nx-y/a,y^2-a",
        "x,y\nQ(t)\n3^99*x-y/t,y^2-t",
    };
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        size_t before = bytes_in_use_after_threads(texts[i], 2);
        CU_ASSERT(bytes_in_use_after_threads(texts[i], 8) < before + 16384);
    }
}
#endif
