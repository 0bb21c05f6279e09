#include "algebra/model/basis.h"
#include "algebra/model/find.h"
#include "sample.h"

typedef struct {
    const polys *input;
    unsigned found, in_shape, with_core;
} census;

static void compare_with_engine(run *r, void *context)
{
    census *c = context;
    pool *p = pool_open(r);
    const order *o = c->input->table->order;
    size_t smallest = order_smallest_variable(o);
    const model *m = model_find(p, c->input, smallest, false);
    const polys *basis = m ? model_basis(p, m, o, smallest) : NULL;
    c->found += m != NULL;
    if (!basis)
        return;
    c->in_shape++;
    c->with_core += m->free_count > 1;
    CU_ASSERT(polys_equal(basis, sample_follow(p, c->input, (basis_goal){0}, ROUTE_FGLM)));
}

/* tests/singular compares such bases with std's. This reaches models too small to be tried. */
TEST(a_model_gives_the_basis_of_the_other_routes)
{
    census c = {0};
    for (unsigned i = 0; i < 450; i++) {
        m5gb_system *system = sample_system(i % FINITE_FIELDS, i % 2 ? LEX : INVLEX, 4);
        sample_add_model(system, 1 + (i % 4 == 0), i % 7 == 0);
        c.input = system->polys;
        CU_ASSERT_EQUAL(run_call(NULL, NULL, compare_with_engine, &c), M5GB_OK);
        m5gb_system_free(system);
    }
    CU_ASSERT(c.in_shape > 100 && c.found > c.in_shape + 10 && c.with_core > 5);
}

/* x[i + 1] = x[i]^3 + ... + x[i - 1], and the last is fixed: 3^rounds solutions. */
static m5gb_system *feistel(void)
{
    m5gb_system *system = sample_system(GF_GOLDILOCKS, DEGREVLEX, 6);
    for (size_t i = 0; i < 6; i++) {
        uint32_t exponents[5][6] = {{0}};
        exponents[0][i] = 3;
        exponents[1][i] = 2;
        exponents[2][i ? i - 1 : 0] = 1;
        exponents[3][(i + 1) % 6] = i < 5;
        uint64_t coefficients[] = {1, random_word(), 1, 1, random_word()};
        REQUIRE(m5gb_system_add(system, 5, exponents[0], coefficients, NULL) == M5GB_OK);
    }
    return system;
}

typedef struct {
    m5gb_stage last, stop_in;
    uint64_t solutions;
} watcher;

static void watch(void *data, const m5gb_progress *progress)
{
    watcher *w = data;
    w->last = progress->stage;
    w->solutions = progress->solutions;
}

static bool stop(void *data)
{
    const watcher *w = data;
    return w->last == w->stop_in;
}

TEST(phases_are_reported_timed_and_named)
{
    m5gb_system *system = feistel(), *basis;
    m5gb_roots *roots;
    m5gb_stats stats;
    m5gb_error error;
    m5gb_options options;
    watcher w = {.stop_in = M5GB_STAGE_ROOTS};
    m5gb_options_init(&options);
    options.progress = watch;
    options.data = &w;
    options.stats = &stats;
    REQUIRE(m5gb_solve(&roots, system, &options, NULL) == M5GB_OK);
    CU_ASSERT(w.last == M5GB_STAGE_ROOTS && w.solutions == 729);
    const uint64_t *counters = stats.counters;
    CU_ASSERT_EQUAL(counters[M5GB_SOLUTIONS], 729);
    CU_ASSERT(counters[M5GB_ORDER_CHANGE_MICROSECONDS] && counters[M5GB_ROOTS_MICROSECONDS]);
    CU_ASSERT((double)(counters[M5GB_BASIS_MICROSECONDS] + counters[M5GB_ROOTS_MICROSECONDS] +
                       counters[M5GB_ORDER_CHANGE_MICROSECONDS]) <= 1e6 * stats.seconds);
    m5gb_roots_free(roots);

    REQUIRE(m5gb_basis(&basis, system, &options, NULL) == M5GB_OK);
    CU_ASSERT(counters[M5GB_SOLUTIONS] == 729 && !counters[M5GB_ROOTS_MICROSECONDS]);
    m5gb_system_free(basis);

    options.cancel = stop;
    CU_ASSERT_EQUAL(m5gb_solve(&roots, system, &options, &error), M5GB_CANCELLED);
    CU_ASSERT_STRING_EQUAL(error.message, "cancelled while finding roots");
    m5gb_system_free(system);

    system = sample_system(GF_GOLDILOCKS, LEX, 4);
    sample_add_random(system, 4, 80, 4);
    w = (watcher){.stop_in = M5GB_STAGE_ORDER_CHANGE};
    CU_ASSERT_EQUAL(m5gb_basis(&basis, system, &options, &error), M5GB_CANCELLED);
    CU_ASSERT_STRING_EQUAL(error.message, "cancelled while changing the order");
    m5gb_system_free(system);
}
