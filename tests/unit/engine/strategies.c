/* Every strategy gives the one reduced basis. */
#include "../unit.h"
#include "fixtures.h"

static void compare_strategies(run *r, void *context)
{
    (void)context;
    const m5gb_options defaults = r->options;
    for (int i = 0; i < 1200; i++) {
        pool *p = pool_open(r);
        system_kind size = random_small_kind();
        uint64_t root[8];
        polys *input = random_system(p, size, root);
        set_options(r, &defaults);
        polys *basis = engine_basis(p, input, NULL);
        CU_ASSERT(vanishes_at(basis, root));
        CU_ASSERT(basis->count > 25 || flint_accepts(basis, input, size.order));
        for (int k = 0; k < 4; k++) {
            choose_random_strategy(r);
            CU_ASSERT(
                polys_equal((k ? engine_basis : basis_in_little_memory)(p, input, NULL), basis));
        }
        pool_close(p);
    }
    CU_ASSERT(r->stats.counters[M5GB_SIGNATURE_DROPS] > 100);
    CU_ASSERT(r->stats.counters[M5GB_SETTLED_PAIRS] > 100);
}

TEST(strategies_agree_and_flint_accepts_the_basis)
{
    in_run(compare_strategies);
}

static void solve_quadratics(run *r, void *context)
{
    (void)context;
    static const system_kind shapes[] = {{31, 11, 22, 2, 0, M5GB_DEGREVLEX, false},
                                         {2147483647, 8, 9, 2, 0, M5GB_DEGREVLEX, false},
                                         {32003, 7, 7, 2, 0, M5GB_DEGREVLEX, false},
                                         {2, 9, 12, 2, 0, M5GB_DEGREVLEX, false}};
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes; i++) {
        pool *p = pool_open(r);
        uint64_t root[16];
        polys *input = random_system(p, shapes[i], root);
        r->options.signatures = r->options.cache = M5GB_AUTO;
        r->options.block_size = 0;
        polys *basis = engine_basis(p, input, NULL);
        CU_ASSERT(vanishes_at(basis, root));
        CU_ASSERT(basis->count > 25 || flint_accepts(basis, input, M5GB_DEGREVLEX));
        for (int k = 0; k < 4; k++) {
            r->options.signatures = k % 2 ? M5GB_ON : M5GB_OFF;
            r->options.cache = k / 2 ? M5GB_ON : M5GB_OFF;
            r->options.block_size = 20 + random_below(60);
            CU_ASSERT(polys_equal(engine_basis(p, input, NULL), basis));
        }
        pool_close(p);
    }
}

TEST(dense_quadratics_keep_their_planted_root)
{
    in_run(solve_quadratics);
}
