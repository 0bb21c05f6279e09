/* Systems whose degrees fall, against the engine that reduces every pair. */
#include "algebra/routes/shortcuts.h"
#include "algebra/routes/shape_proof.h"
#include "sample.h"

#define PRIME 32003
#define MOST_VARIABLES 10

typedef struct {
    uint32_t exponents[2 * MOST_VARIABLES][MOST_VARIABLES];
    uint64_t coefficients[2 * MOST_VARIABLES];
    size_t length;
} draft;

/* Returns the exponents, for the caller to fill. */
static uint32_t *add_term(draft *f, uint64_t coefficient)
{
    f->coefficients[f->length] = coefficient;
    return f->exponents[f->length++];
}

static void add_draft(m5gb_system *system, const draft *f, size_t n)
{
    uint32_t exponents[2 * MOST_VARIABLES * MOST_VARIABLES];
    for (size_t i = 0; i < f->length * n; i++)
        exponents[i] = f->exponents[i / n][i % n];
    REQUIRE(m5gb_system_add(system, f->length, exponents, f->coefficients, NULL) == M5GB_OK);
}

/* Reimer's alternating power sums, whose falls all come early. With random values in place of 1/2,
 * their leading forms have syzygies in every degree. */
static m5gb_system *power_sums(size_t n, bool is_random)
{
    m5gb_system *system = sample_prime_system(PRIME, n);
    for (uint32_t power = 2; power <= n + 1; power++) {
        draft f = {0};
        for (size_t v = 0; v < n; v++)
            add_term(&f, v % 2 ? PRIME - 1 : 1)[v] = power;
        add_term(&f, is_random ? 1 + random_below(PRIME - 1) : PRIME / 2);
        add_draft(system, &f, n);
    }
    return system;
}

/* Morgan's model of an economy, with random values. It has a few falls in the last degrees. */
static m5gb_system *economy(size_t n)
{
    m5gb_system *system = sample_prime_system(PRIME, n);
    draft sum = {0};
    for (size_t k = 0; k + 1 < n; k++) {
        draft f = {0};
        add_term(&f, 1)[k] = 1;
        for (size_t v = 0; v + k + 2 < n; v++) {
            uint32_t *e = add_term(&f, 1);
            e[v] = e[v + k + 1] = 1;
        }
        for (size_t i = 0; i < f.length; i++)
            f.exponents[i][n - 1] = 1;
        add_term(&f, 1 + random_below(PRIME - 1));
        add_draft(system, &f, n);
        add_term(&sum, 1)[k] = 1;
    }
    add_term(&sum, 1);
    add_draft(system, &sum, n);
    return system;
}

typedef struct {
    const polys *input;
    uint64_t with, without; /* multiply-adds */
} comparison;

static void compare(run *r, void *context)
{
    comparison *c = context;
    pool *p = pool_open(r);
    const uint64_t *multiply_adds = &r->stats.counters[M5GB_MULTIPLY_ADDS];
    r->options.reducer = M5GB_REDUCER_MATRIX;
    const polys *expected = engine_basis(p, c->input, NULL);
    c->without = *multiply_adds;
    CU_ASSERT(polys_equal(basis_with_shortcuts(p, c->input, &(engine_goal){0}), expected));
    c->with = *multiply_adds - c->without;
}

static comparison compared(m5gb_system *system, run_body *body)
{
    comparison c = {system->polys, 0, 0};
    CU_ASSERT_EQUAL(run_call(NULL, NULL, body, &c), M5GB_OK);
    m5gb_system_free(system);
    return c;
}

TEST(leading_forms_spare_most_work_once_the_falls_are_over)
{
    comparison c = compared(power_sums(7, false), compare);
    CU_ASSERT(3 * c.with < c.without);
}

TEST(leading_forms_miss_no_late_fall)
{
    for (size_t n = 6; n <= SAMPLE_MAX_VARIABLES; n++)
        compared(economy(n), compare);
    compared(power_sums(7, true), compare);
}

typedef struct {
    pool *pool;
    const polys *input, *expected;
    size_t proved, refused;
} trial;

/* Tries the proof before every degree, however dear it is and however far G is from a basis. */
static bool try_proof(void *context, const engine_pause *at)
{
    trial *t = context;
    if (!at->work_left && at->degree < 6)
        return false;
    engine_pause eager = *at;
    eager.degree = eager.work_left = UINT32_MAX;
    bool was_tried = false;
    const polys *basis = basis_by_shape_proof(t->pool, t->input, &eager, &was_tried);
    CU_ASSERT(!basis || polys_equal(basis, t->expected));
    t->proved += basis != NULL;
    t->refused += was_tried && !basis;
    return false;
}

static void prove_in_every_degree(run *r, void *context)
{
    comparison *c = context;
    trial t = {pool_open(r), c->input, NULL, 0, 0};
    r->options.reducer = M5GB_REDUCER_MATRIX;
    r->options.signatures = M5GB_OFF;
    t.expected = engine_basis(t.pool, c->input, NULL);
    engine_goal goal = {.ends_early = try_proof, .context = &t};
    CU_ASSERT(polys_equal(engine_basis(t.pool, c->input, &goal), t.expected));
    c->with = t.proved;
    c->without = t.refused;
}

TEST(the_shape_proof_accepts_a_basis_and_nothing_less)
{
    uint64_t refused = 0;
    for (size_t n = 8; n <= MOST_VARIABLES; n++) {
        comparison c = compared(economy(n), prove_in_every_degree);
        CU_ASSERT(c.with > 0);
        refused += c.without;
    }
    CU_ASSERT(refused > 0);
    /* Its symmetries keep the last variable from telling the solutions apart. */
    CU_ASSERT_EQUAL(compared(power_sums(5, false), prove_in_every_degree).with, 0);
}

static void replay_both_ways(run *r, void *context)
{
    const comparison *c = context;
    pool *p = pool_open(r);
    uint64_t *zeros = &r->stats.counters[M5GB_ZERO_REDUCTIONS];
    trace *learnt = trace_new(p);
    learnt->avoids_signatures = true;
    r->options.block_size = 70;
    const polys *expected = engine_basis(p, c->input, &(engine_goal){.learn = learnt});
    CU_ASSERT(*zeros > 0);
    for (r->options.cache = M5GB_ON; r->options.cache <= M5GB_OFF; r->options.cache++) {
        *zeros = 0;
        CU_ASSERT(
            polys_equal(engine_basis(p, c->input, &(engine_goal){.replay = learnt}), expected));
        CU_ASSERT_EQUAL(*zeros, 0);
    }
}

TEST(a_replay_skips_every_zero_through_falls_with_the_cache_and_without)
{
    compared(economy(SAMPLE_MAX_VARIABLES), replay_both_ways);
    compared(power_sums(6, true), replay_both_ways);
}
