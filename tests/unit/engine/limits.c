/* Huge sparse staircases, overflow, short memory, threads and replays. */
#include "../unit.h"
#include "field/row.h"
#include "fixtures.h"

static void add_binomial(polys *list, const exponent *first, const exponent *second)
{
    const field *f = list->field;
    poly *g = polys_append(list, 2);
    g->terms[0] = terms_intern(list->table, first);
    g->terms[1] = terms_intern(list->table, second);
    scalar_copy(f, g->coefficients, f->one);
    f->ops->neg(f, scalar_at(f, g->coefficients, 1), f->one);
    polys_normalise(list, g);
}

static polys *empty_list(run *r, size_t variables)
{
    pool *p = pool_open(r);
    return polys_new(p, field_word_prime(p, 32003), order_new(p, variables, NULL, 0));
}

static void long_chain(run *r, void *context)
{
    (void)context;
    polys *input = empty_list(r, 2), *expected = empty_list(r, 2);
    add_binomial(input, (exponent[]){100000, 0}, (exponent[]){0, 0});
    add_binomial(input, (exponent[]){2, 0}, (exponent[]){0, 1});
    add_binomial(expected, (exponent[]){2, 0}, (exponent[]){0, 1});
    add_binomial(expected, (exponent[]){0, 50000}, (exponent[]){0, 0});
    for (int cache = 0; cache < 3; cache++) {
        r->options.cache = (m5gb_switch)cache;
        CU_ASSERT(polys_equal(engine_basis(input->pool, input, NULL), expected));
    }
}

TEST(a_chain_of_fifty_thousand_reductors_needs_no_stack)
{
    in_run(long_chain);
}

static void many_variables(run *r, void *context)
{
    (void)context;
    enum { N = 300 };
    polys *input = empty_list(r, N), *expected = empty_list(r, N);
    for (size_t i = 0; i + 1 < N; i++) {
        exponent own[N] = {0}, next[N] = {0}, last[N] = {0};
        own[N - 2 - i] = next[N - 1 - i] = last[N - 1] = 2;
        add_binomial(input, own, next);
        add_binomial(expected, own, last);
    }
    CU_ASSERT(polys_equal(engine_basis(input->pool, input, NULL), expected));
}

TEST(three_hundred_variables)
{
    in_run(many_variables);
}

static void compute(run *r, void *context)
{
    polys **list = context;
    list[1] = engine_basis(pool_open(r), list[0], NULL);
}

static void overflow(run *r, void *context)
{
    (void)context;
    polys *lists[2] = {empty_list(r, 3)};
    add_binomial(lists[0], (exponent[]){2000000000, 1, 0}, (exponent[]){0, 0, 1});
    add_binomial(lists[0], (exponent[]){1, 2000000000, 0}, (exponent[]){0, 0, 0});
    CU_ASSERT_EQUAL(run_try(r, compute, lists), M5GB_OVERFLOW);
}

static void huge_bases(run *r, void *context)
{
    (void)context;
    const exponent huge = 1100000000, none[3] = {0};
    polys *coprime = empty_list(r, 3);
    add_binomial(coprime, (exponent[]){0, huge, 0}, none);
    add_binomial(coprime, (exponent[]){huge, 0, 0}, none);
    /* The leads share a variable, but the chain through xyz spares their pair. */
    polys *chained = empty_list(r, 3);
    const exponent leads[][3] = {{1, 1, 1}, {0, huge, 1}, {huge, 0, 1}};
    for (size_t i = 0; i < 3; i++) {
        poly *f = polys_append(chained, 1);
        f->terms[0] = terms_intern(chained->table, leads[i]);
        scalar_copy(chained->field, f->coefficients, chained->field->one);
    }
    for (int k = 0; k < 9; k++) {
        r->options.signatures = (m5gb_switch)(k % 3);
        r->options.module_order = (m5gb_module_order)(k / 3);
        CU_ASSERT(polys_equal(engine_basis(coprime->pool, coprime, NULL), coprime));
        CU_ASSERT(polys_equal(engine_basis(chained->pool, chained, NULL), chained));
    }
}

TEST(an_lcm_that_is_never_needed_may_pass_the_limit_on_degrees)
{
    in_run(huge_bases);
}

TEST(degrees_are_refused_before_they_wrap)
{
    in_run(overflow);
}

static void short_of_memory(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    polys *lists[2] = {
        random_system(p, (system_kind){2147483647, 9, 9, 2, 0, M5GB_DEGREVLEX, false}, NULL)};
    r->options.cache = M5GB_ON;
    polys *expected = engine_basis(p, lists[0], NULL);
    size_t held = atomic_load(&r->ledger->bytes), peak = atomic_load(&r->ledger->peak_bytes);
    r->options.max_memory = held + peak * 6 / 10;
    r->stats.counters[M5GB_EVICTIONS] = 0;
    REQUIRE(run_try(r, compute, lists) == M5GB_OK);
    CU_ASSERT(polys_equal(lists[1], expected));
    CU_ASSERT(r->stats.counters[M5GB_EVICTIONS] > 0);

    r->options.max_memory = atomic_load(&r->ledger->bytes) + peak / 20;
    CU_ASSERT_EQUAL(run_try(r, compute, lists), M5GB_MEMORY_LIMIT);
}

TEST(the_cache_gives_way_before_the_memory_limit_does)
{
    in_run(short_of_memory);
}

static void threads(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    polys *input =
        random_system(p, (system_kind){2147483647, 9, 9, 2, 0, M5GB_DEGREVLEX, false}, NULL);
    polys *expected = engine_basis(p, input, NULL);
    r->options.threads = 3;
    for (int cache = 0; cache < 3; cache++) {
        r->options.cache = (m5gb_switch)cache;
        CU_ASSERT(polys_equal(engine_basis(p, input, NULL), expected));
    }
    CU_ASSERT_EQUAL(r->stats.threads, 3);
}

TEST(threads_change_nothing)
{
    in_run(threads);
}

static void small_input(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    r->options.threads = 4;
    engine_basis(p, random_system(p, (system_kind){32003, 4, 4, 2, 0, M5GB_DEGREVLEX, false}, NULL),
                 NULL);
    CU_ASSERT_EQUAL(r->stats.threads, 1);
}

TEST(small_inputs_start_no_threads)
{
    in_run(small_input);
}

static void replay(run *r, void *context)
{
    (void)context;
    uint64_t *zeros = &r->stats.counters[M5GB_ZERO_REDUCTIONS];
    for (int signatures = 0; signatures < 3; signatures++) {
        pool *p = pool_open(r);
        r->options.signatures = (m5gb_switch)signatures;
        polys *input =
            random_system(p, (system_kind){32003, 8, 11, 2, 0, M5GB_DEGREVLEX, true}, NULL);
        trace *learnt = trace_new(p);
        *zeros = 0;
        polys *expected = engine_basis(p, input, &(engine_goal){.learn = learnt});
        CU_ASSERT(*zeros > 0);
        *zeros = 0;
        CU_ASSERT(polys_equal(engine_basis(p, input, &(engine_goal){.replay = learnt}), expected));
        CU_ASSERT_EQUAL(*zeros, 0);
        pool_close(p);
    }
}

static void misleading_replay(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    r->options.signatures = M5GB_OFF;
    /* The first pair reduces to zero in the first system alone. */
    polys *first = empty_list(r, 3), *second = empty_list(r, 3);
    add_binomial(first, (exponent[]){1, 1, 0}, (exponent[]){1, 0, 0});
    add_binomial(first, (exponent[]){1, 0, 1}, (exponent[]){1, 0, 0});
    add_binomial(first, (exponent[]){0, 0, 5}, (exponent[]){0, 0, 0});
    add_binomial(second, (exponent[]){1, 1, 0}, (exponent[]){0, 0, 1});
    add_binomial(second, (exponent[]){1, 0, 1}, (exponent[]){0, 1, 0});
    trace *learnt = trace_new(p);
    engine_basis(p, first, &(engine_goal){.learn = learnt});
    engine_goal goal = {.replay = learnt};
    CU_ASSERT(flint_accepts(engine_basis(p, second, &goal), second, M5GB_DEGREVLEX));
    CU_ASSERT(goal.replay_failed);
}

TEST(a_replay_that_ends_in_other_leads_starts_over)
{
    in_run(misleading_replay);
}

TEST(a_replay_skips_the_zero_reductions)
{
    in_run(replay);
}
