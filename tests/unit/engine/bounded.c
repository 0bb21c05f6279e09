/* A degree bound keeps the ideal, and its result depends on no option. */
#include "../unit.h"
#include "fixtures.h"

static const polys *degrevlex_basis(pool *p, const polys *system)
{
    return engine_basis(p, polys_copy(p, system, order_new(p, system->table->variables, NULL, 0)),
                        NULL);
}

/* Returns whether the bound left anything out. */
static bool check_bound(pool *p, const polys *input, m5gb_order_kind order, uint64_t bound)
{
    run *r = pool_run(p);
    engine_goal goal = {.degree_bound = bound};
    const polys *result = engine_basis(p, input, &goal);
    const polys *whole = degrevlex_basis(p, input);
    CU_ASSERT_EQUAL(!result, goal.ran_away);
    if (result) {
        CU_ASSERT(polys_equal(degrevlex_basis(p, result), whole));
        CU_ASSERT(goal.truncated || result->count > 25 || flint_accepts(result, input, order));
    }
    for (int k = 0; k < 3; k++) {
        engine_goal again = {.degree_bound = bound};
        choose_random_strategy(r);
        const polys *other = (k ? engine_basis : basis_in_little_memory)(p, input, &again);
        CU_ASSERT(other && result ? polys_equal(other, result) : other == result);
        CU_ASSERT(!result || again.truncated == goal.truncated);
    }
    return goal.truncated;
}

static void random_bounds(run *r, void *context)
{
    (void)context;
    const m5gb_options defaults = r->options;
    int truncated = 0;
    for (int i = 0; i < 10000; i++) {
        pool *p = pool_open(r);
        system_kind size = random_small_kind();
        size.homogeneous = false;
        set_options(r, &defaults);
        truncated += check_bound(p, random_system(p, size, NULL), size.order, 1 + random_below(7));
        pool_close(p);
    }
    CU_ASSERT(truncated > 1000 && truncated < 9000);
}

TEST(ten_thousand_ideals_survive_random_bounds_under_any_strategy)
{
    in_run(random_bounds);
}

/* These are large enough for the cache, and for blocks that memory splits. */
static void dense_bounds(run *r, void *context)
{
    (void)context;
    const m5gb_options defaults = r->options;
    for (int i = 0; i < 24; i++) {
        pool *p = pool_open(r);
        m5gb_order_kind order = i % 3 == 0 ? M5GB_LEX : i % 3 == 1 ? M5GB_DEGLEX : M5GB_DEGREVLEX;
        system_kind size = {
            i % 2 ? 31 : 2147483647, order == M5GB_LEX ? 4 : 7, 0, 2, 0, order, i % 4 == 0};
        size.polynomials = size.variables;
        polys *input = random_system(p, size, NULL);
        size = (system_kind){size.prime, size.variables, 2, 6, 12, order, size.homogeneous};
        polys_append_from(input, random_system(p, size, NULL), 0, random_below(3));
        set_options(r, &defaults);
        check_bound(p, input, order, 3 + random_below(3));
        pool_close(p);
    }
}

TEST(dense_systems_with_inputs_past_the_bound_agree_under_any_strategy)
{
    in_run(dense_bounds);
}
