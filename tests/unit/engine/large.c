/* Systems large enough for threads, several slices, deferred pairs and random combinations. The
 * sparse reducer, which has none of those, is the second opinion beside the planted root. */
#include "../unit.h"
#include "engine/reduce/matrix/combine.h"
#include "fixtures.h"

static const system_kind shapes[] = {{31, 11, 15, 2, 0, M5GB_DEGREVLEX, false},
                                     {2147483647, 8, 8, 2, 0, M5GB_DEGREVLEX, false},
                                     {32003, 5, 5, 3, 0, M5GB_DEGLEX, false},
                                     {2, 10, 11, 2, 0, M5GB_DEGREVLEX, false},
                                     {3, 9, 10, 2, 0, M5GB_DEGREVLEX, false}};
#define SHAPES (sizeof shapes / sizeof *shapes)

static polys *basis_with(pool *p, const polys *input, m5gb_options options, m5gb_stats *stats)
{
    run *r = pool_run(p);
    set_options(r, &options);
    r->stats = (m5gb_stats){0};
    polys *basis = engine_basis(p, input, NULL);
    r->stats.counters[M5GB_SHARED_MICROSECONDS] = 0;
    *stats = r->stats;
    return basis;
}

static void compare_threads(run *r, void *context)
{
    (void)context;
    m5gb_options options = r->options;
    bool started = false;
    for (size_t i = 0; i < 2 * SHAPES; i++) {
        pool *p = pool_open(r);
        uint64_t root[16];
        polys *input = random_system(p, shapes[i / 2], root);
        options.cache = i % 2 ? M5GB_OFF : M5GB_AUTO;
        options.signatures = random_below(2) ? M5GB_OFF : M5GB_AUTO;
        m5gb_stats alone, shared;
        options.threads = 1;
        polys *basis = basis_with(p, input, options, &alone);
        CU_ASSERT(vanishes_at(basis, root));
        options.threads = 3;
        CU_ASSERT(polys_equal(basis_with(p, input, options, &shared), basis));
        CU_ASSERT(!memcmp(alone.counters, shared.counters, sizeof alone.counters));
        started |= shared.threads == 3;
        pool_close(p);
    }
    CU_ASSERT(started);
}

TEST(threads_change_neither_the_basis_nor_a_counter)
{
    in_run(compare_threads);
}

static void compare_combinations(run *r, void *context)
{
    (void)context;
    const m5gb_options defaults = r->options;
    uint64_t exact_zeros = 0, combined_zeros = 0;
    for (size_t i = 0; i < SHAPES; i++) {
        pool *p = pool_open(r);
        uint64_t root[16];
        polys *input = random_system(p, shapes[i], root);
        m5gb_options options = defaults;
        m5gb_stats stats;
        options.signatures = options.cache = M5GB_OFF;
        options.block_size = 4096;
        polys *basis = basis_with(p, input, options, &stats);
        CU_ASSERT(vanishes_at(basis, root));
        exact_zeros += stats.counters[M5GB_ZERO_REDUCTIONS];
        options.monte_carlo = true;
        CU_ASSERT(polys_equal(basis_with(p, input, options, &stats), basis));
        combined_zeros += stats.counters[M5GB_ZERO_REDUCTIONS];
        options = defaults;
        options.reducer = M5GB_REDUCER_SPARSE;
        CU_ASSERT(shapes[i].variables > 8 ||
                  polys_equal(basis_with(p, input, options, &stats), basis));
        pool_close(p);
    }
    CU_ASSERT(combined_zeros < exact_zeros * 3 / 4);
}

TEST(monte_carlo_gives_the_exact_basis_with_fewer_reductions_to_zero)
{
    in_run(compare_combinations);
}

static void count_witnesses(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    static const uint64_t cases[][2] = {
        {2, 128}, {3, 128}, {31, 32}, {2147483647, 5}, {UINT64_MAX - 58, 4}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        CU_ASSERT_EQUAL(combine_witnesses(field_word_prime(p, cases[i][0])), cases[i][1]);
}

TEST(the_witnesses_of_a_block_have_128_random_bits)
{
    in_run(count_witnesses);
}

/* Linear elements make the rest redundant, and one more variable keeps the basis from being a
 * point's. */
static void compare_fresh_starts(run *r, void *context)
{
    (void)context;
    const m5gb_options defaults = r->options;
    for (size_t i = 0; i < SHAPES; i++) {
        pool *p = pool_open(r);
        uint64_t root[16] = {0};
        uint32_t places[16];
        for (uint32_t v = 0; v < 16; v++)
            places[v] = v;
        system_kind size = shapes[i];
        size.polynomials += 4;
        polys *narrow = random_system(p, size, root);
        polys *input = polys_new(p, narrow->field, order_new(p, size.variables + 1, NULL, 0));
        polys_append_renamed(input, narrow, 0, narrow->count, places);
        m5gb_options options = defaults;
        m5gb_stats stats;
        options.signatures = M5GB_OFF;
        options.reducer = M5GB_REDUCER_MATRIX;
        polys *basis = basis_with(p, input, options, &stats);
        CU_ASSERT(vanishes_at(basis, root));
        CU_ASSERT(flint_accepts(basis, input, M5GB_DEGREVLEX));
        pool_close(p);
    }
}

TEST(starting_afresh_from_linear_elements_loses_nothing)
{
    in_run(compare_fresh_starts);
}
