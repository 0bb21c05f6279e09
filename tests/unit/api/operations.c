/* The C interface to modules and to what takes a basis. Singular's tests judge random results. */
#include "../algebra/sample.h"
#include "poly/module_order.h"

#include <string.h>

static m5gb_system *parsed(const char *text)
{
    return sample_parse(text, NULL, 0);
}

/* One vector: x^2 in component 0, and 5 y in the last. */
static m5gb_system *vector_over(const m5gb_system *system, uint32_t rank)
{
    m5gb_ring *module;
    m5gb_system *vectors;
    REQUIRE(m5gb_ring_module(&module, m5gb_system_ring(system), rank, NULL) == M5GB_OK);
    REQUIRE(m5gb_system_new(&vectors, module, NULL) == M5GB_OK);
    m5gb_ring_free(module);
    const uint32_t exponents[] = {0, 1, 0, rank - 1, 2, 0, 0, 0};
    REQUIRE(m5gb_system_add(vectors, 2, exponents, (uint64_t[]){5, 1}, NULL) == M5GB_OK);
    return vectors;
}

static bool term_is(const m5gb_system *system, size_t index, size_t term, const uint32_t *expected)
{
    return !memcmp(m5gb_system_exponents(system, m5gb_system_monomials(system, index)[term]),
                   expected, 4 * sizeof *expected);
}

static bool fails(m5gb_status status, const m5gb_error *error, m5gb_status expected,
                  const char *cause)
{
    return status == expected && strstr(error->message, cause);
}

TEST(a_module_outlives_its_ring_and_orders_as_its_blocks_say)
{
    const int64_t weights[] = {0, 0, 2};
    const m5gb_order_block terms = {M5GB_DEGREVLEX, 3, NULL},
                           firsts[] = {{M5GB_COMPONENT_DOWN, 0, NULL},
                                       {M5GB_COMPONENT_UP, 0, NULL},
                                       {M5GB_COMPONENT_WEIGHTS, 3, weights},
                                       {M5GB_COMPONENT_SHIFTS, 3, weights}};
    for (size_t i = 0; i < 4; i++) {
        m5gb_system *system = sample_parse("x", (m5gb_order_block[]){firsts[i], terms}, 2);
        m5gb_system *vectors = vector_over(system, 3);
        m5gb_system_free(system);
        CU_ASSERT_EQUAL(m5gb_ring_rank(m5gb_system_ring(vectors)), 3);
        CU_ASSERT_EQUAL(m5gb_ring_variables(m5gb_system_ring(vectors)), 3);
        CU_ASSERT(term_is(vectors, 0, i > 0, (uint32_t[]){2, 0, 0, 0}));
        CU_ASSERT(term_is(vectors, 0, i == 0, (uint32_t[]){0, 1, 0, 2}));
        m5gb_system_free(vectors);
    }
}

static bool always(void *data)
{
    (void)data;
    return true;
}

TEST(a_normaliser_serves_polynomials_and_vectors_and_survives_a_failure)
{
    m5gb_system *basis = parsed("x-2,y^2-3"), *targets = parsed("x^3*y^3+z,0,y^2-3"), *forms;
    m5gb_system *vectors = vector_over(basis, 2);
    m5gb_normaliser *normaliser;
    REQUIRE(m5gb_normaliser_new(&normaliser, basis, NULL, NULL) == M5GB_OK);
    m5gb_system_free(basis);
    m5gb_options options;
    m5gb_options_init(&options);
    options.max_memory = 1;
    for (unsigned round = 0; round < 6; round++) {
        REQUIRE(m5gb_normal_forms(&forms, normaliser, targets, NULL, NULL) == M5GB_OK);
        CU_ASSERT(sample_is(forms, "24*y+z,0,0"));
        m5gb_system_free(forms);
        if (round == 1)
            CU_ASSERT(m5gb_normal_forms(&forms, normaliser, targets, &options, NULL) && !forms);
        if (round != 3)
            continue;
        REQUIRE(m5gb_normal_forms(&forms, normaliser, vectors, NULL, NULL) == M5GB_OK);
        CU_ASSERT(term_is(forms, 0, 0, (uint32_t[]){0, 1, 0, 1}));
        CU_ASSERT(term_is(forms, 0, 1, (uint32_t[]){0, 0, 0, 0}));
        m5gb_system_free(forms);
    }
    m5gb_normaliser_free(normaliser);
    m5gb_system_free(targets);
    m5gb_system_free(vectors);
}

TEST(a_normaliser_keeps_its_reductors_and_nothing_else)
{
    for (field_name name = FINITE_FIELDS - 1; name <= RATIONALS; name++) {
        m5gb_system *system = sample_system(name, DEGREVLEX, 3), *targets, *forms;
        sample_add_zero_dimensional(system, 6, 2);
        REQUIRE(m5gb_system_new(&targets, m5gb_system_ring(system), NULL) == M5GB_OK);
        sample_add_random(targets, 5, 20, 6);
        m5gb_system *basis = sample_basis(system, NULL);
        m5gb_normaliser *normaliser;
        REQUIRE(m5gb_normaliser_new(&normaliser, basis, NULL, NULL) == M5GB_OK);
        m5gb_stats stats[12];
        m5gb_options options;
        m5gb_options_init(&options);
        options.cache = M5GB_ON;
        for (options.stats = stats; options.stats < stats + 12; options.stats++) {
            REQUIRE(m5gb_normal_forms(&forms, normaliser, targets, &options, NULL) == M5GB_OK);
            m5gb_system_free(forms);
        }
        CU_ASSERT(name == RATIONALS || stats[0].counters[M5GB_REDUCTORS_BUILT] > 0);
        CU_ASSERT_EQUAL(stats[11].counters[M5GB_REDUCTORS_BUILT], 0);
        CU_ASSERT_EQUAL(stats[11].peak_bytes, stats[3].peak_bytes);
        m5gb_normaliser_free(normaliser);
        m5gb_system_free(system);
        m5gb_system_free(targets);
        m5gb_system_free(basis);
    }
}

TEST(results_of_each_operation)
{
    m5gb_system *ideal = parsed("x*y,x*z"), *target = parsed("x*y^2"),
                *curve = parsed("y-x^2,z-x^3");
    m5gb_system *none = parsed("0"), *result, *cofactors;
    bool answer;
    REQUIRE(m5gb_syzygies(&result, ideal, NULL, NULL, NULL) == M5GB_OK);
    CU_ASSERT(m5gb_system_size(result) == 1 && term_is(result, 0, 0, (uint32_t[]){0, 1, 0, 1}) &&
              term_is(result, 0, 1, (uint32_t[]){0, 0, 1, 0}));
    m5gb_system_free(result);
    REQUIRE(m5gb_lift(&result, ideal, NULL, target, NULL, NULL) == M5GB_OK);
    CU_ASSERT(m5gb_system_terms(result, 0) == 1 && term_is(result, 0, 0, (uint32_t[]){0, 1, 0, 0}));
    m5gb_system_free(result);
    REQUIRE(m5gb_lift_basis(&result, &cofactors, none, NULL, NULL, NULL) == M5GB_OK);
    CU_ASSERT(!m5gb_system_size(result) && !m5gb_system_size(cofactors));
    m5gb_system_free(result);
    m5gb_system_free(cofactors);
    REQUIRE(m5gb_eliminate(&result, curve, NULL, &(size_t){0}, 1, NULL, NULL) == M5GB_OK);
    CU_ASSERT(sample_is(result, "y^3-z^2"));
    m5gb_system_free(result);
    CU_ASSERT(!m5gb_is_basis(&answer, ideal, NULL, NULL, NULL) && answer);
    CU_ASSERT(!m5gb_is_basis(&answer, curve, NULL, NULL, NULL) && !answer);
    m5gb_system_free(ideal);
    m5gb_system_free(target);
    m5gb_system_free(curve);
    m5gb_system_free(none);
}

TEST(bad_input_to_an_operation_is_named)
{
    m5gb_system *ideal = parsed("x*y,x*z"), *outside = parsed("x*y,y"), *result = ideal, *second;
    m5gb_system *two = vector_over(ideal, 2), *three = vector_over(ideal, 3);
    m5gb_error e;
    m5gb_ring *module;
    m5gb_roots *roots;
    const m5gb_ring *ring = m5gb_system_ring(ideal);
    CU_ASSERT(fails(m5gb_lift(&result, ideal, NULL, outside, NULL, &e), &e, M5GB_NOT_MEMBER,
                    "number 2 does not lie in the ideal"));
    CU_ASSERT(!result);
    CU_ASSERT(fails(m5gb_lift(&result, two, NULL, three, NULL, &e), &e, M5GB_INVALID, "rank"));
    CU_ASSERT(fails(m5gb_lift(&result, two, NULL, NULL, NULL, &e), &e, M5GB_INVALID, "NULL"));
    CU_ASSERT(fails(m5gb_syzygies(&result, two, two, NULL, &e), &e, M5GB_INVALID, "quotient"));
    CU_ASSERT(fails(m5gb_eliminate(&result, two, NULL, &(size_t){3}, 1, NULL, &e), &e, M5GB_INVALID,
                    "no variable 3"));
    CU_ASSERT(fails(m5gb_system_convert(&result, two, ring, &e), &e, M5GB_INVALID, "rank"));
    CU_ASSERT(fails(m5gb_system_add(two, 1, (uint32_t[]){0, 0, 0, 2}, &(uint64_t){1}, &e), &e,
                    M5GB_INVALID, "no component 2"));
    CU_ASSERT(fails(m5gb_ring_module(&module, ring, 0, &e), &e, M5GB_INVALID, "rank"));
    CU_ASSERT(fails(m5gb_ring_module(&module, ring, SIZE_MAX, &e), &e, M5GB_UNSUPPORTED, "limit"));
    CU_ASSERT(fails(m5gb_solve(&roots, two, NULL, &e), &e, M5GB_UNSUPPORTED, "no roots"));
    CU_ASSERT(fails(m5gb_write(two, stderr, &e), &e, M5GB_UNSUPPORTED, "no vectors"));
    m5gb_options options;
    m5gb_options_init(&options);
    options.degree_bound = 2;
    CU_ASSERT(fails(m5gb_syzygies(&result, two, NULL, &options, &e), &e, M5GB_INVALID, "bound"));
    m5gb_system *hard = sample_system(GF_32003, DEGREVLEX, 8);
    sample_add_random(hard, 8, 60, 5);
    options.degree_bound = 0;
    options.cancel = always;
    CU_ASSERT_EQUAL(m5gb_lift_basis(&result, &second, hard, NULL, &options, NULL), M5GB_CANCELLED);
    CU_ASSERT(!result && !second);
    m5gb_system *all[] = {ideal, outside, two, three, hard};
    for (size_t i = 0; i < 5; i++)
        m5gb_system_free(all[i]);
}

static void order_largest_module_with_cofactors(run *r, void *context)
{
    (void)context;
    order_with_cofactors(pool_open(r), 1, M5GB_MAX_RANK + 2, M5GB_MAX_RANK, NULL, NULL);
}

TEST(the_limit_on_ranks_counts_no_tags)
{
    m5gb_system *ideal = parsed("x");
    m5gb_ring *module;
    m5gb_error e;
    CU_ASSERT(fails(m5gb_ring_module(&module, m5gb_system_ring(ideal), M5GB_MAX_RANK + 1, &e), &e,
                    M5GB_UNSUPPORTED, "rank 16777217"));
    m5gb_options options;
    m5gb_options_init(&options);
    options.max_memory = 1 << 20;
    CU_ASSERT_EQUAL(run_call(&options, NULL, order_largest_module_with_cofactors, NULL),
                    M5GB_MEMORY_LIMIT);
    m5gb_system_free(ideal);
}
