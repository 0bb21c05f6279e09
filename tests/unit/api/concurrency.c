#include "../algebra/sample.h"

#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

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
