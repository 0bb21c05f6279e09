/* The routes have little in common, so each checks the others. */
#include "algebra/basis.h"
#include "algebra/fglm/fglm.h"
#include "algebra/fglm/general.h"
#include "algebra/fglm/shape.h"
#include "algebra/structure/grading.h"
#include "algebra/structure/leads.h"
#include "engine/engine.h"
#include "sample.h"

#include <string.h>

static const m5gb_order_block lex = {M5GB_LEX, 3, NULL};

static void in_a_run(run_body *body, m5gb_system *system)
{
    m5gb_error error;
    run_call(NULL, &error, body, system->polys);
    CU_ASSERT_STRING_EQUAL(error.message, "");
    m5gb_system_free(system);
}

static void compare_routes(run *r, void *input)
{
    pool *p = pool_open(r);
    const polys *planned = basis_over_any_field(p, input, &(basis_goal){0});
    static const route_kind routes[] = {ROUTE_DIRECT, ROUTE_FGLM, ROUTE_HILBERT, ROUTE_HOMOGENISED,
                                        ROUTE_MODEL};
    for (const route_kind *route = routes; route < routes + sizeof routes / sizeof *routes;
         route++) {
        route_traces traces = {.pool = p};
        const basis_goal learning = {.learn = &traces}, replaying = {.replay = &traces};
        CU_ASSERT(polys_equal(sample_follow(p, input, learning, *route), planned));
        CU_ASSERT(polys_equal(sample_follow(p, input, replaying, *route), planned));
    }
}

TEST(routes_agree_on_random_ideals)
{
    for (unsigned i = 0; i < 600; i++) {
        size_t n = 1 + random_below(4);
        m5gb_system *system = sample_system(i % FINITE_FIELDS, 1 + i % (ORDERS - 1), n);
        sample_add_random(system, random_below(n + 2), 2 + random_below(3), n < 4 ? 3 : 2);
        in_a_run(compare_routes, system);
    }
}

static void convert_with_a_detour(run *r, void *context)
{
    pool *p = pool_open(r);
    const polys *input = context;
    const order *degrevlex = order_new(p, input->table->variables, NULL, 0);
    const polys *start = engine_basis(p, polys_copy(p, input, degrevlex), NULL);
    const polys *there = fglm(p, start, input->table->order);
    const order *deglex = order_new(p, 3, &(m5gb_order_block){M5GB_DEGLEX, 3, NULL}, 1);
    const polys *expected = engine_basis(p, polys_copy(p, input, deglex), NULL);
    const polys *detour = fglm(p, start, deglex);
    CU_ASSERT(polys_equal(detour, expected));
    CU_ASSERT(polys_equal(fglm(p, detour, input->table->order), there));
}

TEST(fglm_gives_the_same_by_way_of_deglex)
{
    for (unsigned i = 0; i < 42; i++) {
        field_name name = i % 10;
        m5gb_system *system = sample_system(name, 1 + i % (ORDERS - 1), 3);
        sample_add_zero_dimensional(system, 2 + random_below(8), 5 + i % 2);
        in_a_run(convert_with_a_detour, system);
    }
}

static void compare_fglm_methods(run *r, void *context)
{
    pool *p = pool_open(r);
    const polys *input = context;
    const polys *start = engine_basis(p, polys_copy(p, input, order_new(p, 3, NULL, 0)), NULL);
    const order *target = input->table->order;
    const polys *general =
        fglm_general(p, quotient_space_new(p, start, UINT64_MAX, FGLM_MAX_DIMENSION), target,
                     (uint32_t[]){2, 1, 0}, 3);
    const polys *shape = fglm_shape_position(
        p, quotient_space_new(p, start, UINT64_MAX, FGLM_MAX_DIMENSION), target, 2);
    if (shape)
        CU_ASSERT(polys_equal(shape, general));
    bool large_field = input->field->characteristic[0] > 1000 || input->field->degree > 32;
    CU_ASSERT(shape || !large_field);
}

TEST(shape_position_is_found_and_equals_general_fglm)
{
    for (unsigned i = 0; i < 4 * FINITE_FIELDS; i++) {
        m5gb_system *system = sample_system(i % FINITE_FIELDS, LEX, 3);
        sample_add_zero_dimensional(system, 40, 2 + i / FINITE_FIELDS % 3);
        in_a_run(compare_fglm_methods, system);
    }
}

static void compare_conversions(run *r, void *input)
{
    pool *p = pool_open(r);
    CU_ASSERT(polys_equal(sample_follow(p, input, (basis_goal){0}, ROUTE_FGLM),
                          sample_follow(p, input, (basis_goal){0}, ROUTE_HILBERT)));
}

TEST(fglm_by_degree_agrees_with_the_hilbert_series_on_curves_and_surfaces)
{
    for (unsigned i = 0; i < 40; i++) {
        size_t n = 3 + i % 2;
        m5gb_system *system = sample_system(i % 10, 1 + i % (ORDERS - 1), n);
        sample_add_random(system, 2, 12, 3);
        in_a_run(compare_conversions, system);
    }
}

static void find_weights(run *r, void *input)
{
    grading found = grading_find(pool_open(r), input);
    CU_ASSERT(found.homogeneous && !found.plain);
    CU_ASSERT(found.weights[0] == 15 && found.weights[1] == 10 && found.weights[2] == 6);
}

TEST(hidden_weights_are_found)
{
    in_a_run(find_weights, sample_parse("x^2-y^3+z^5,x*y^3-x*z^5", &lex, 1));
}

/* Each is cheap by one route and huge by another. Work is counted, so the bound is exact. */
static void finish_on_a_budget(run *r, void *input)
{
    basis_over_any_field(pool_open(r), input, &(basis_goal){0});
    CU_ASSERT(r->work < 300000000);
}

TEST(huge_staircases_take_little_work)
{
    static const char *const cases[][2] = {
        {"x^30000-1,x^2-y,z", "z,y^15000-1,x^2-y"},
        {"x^100000-1,y^100000-1,z^100000-1", "z^100000-1,y^100000-1,x^100000-1"},
        {"x-y^100,y-z^100", "y-z^100,x-z^10000"},
        {"x-y^100,y-z^100,z^20000-1", "z^20000-1,y-z^100,x-z^10000"},
        {"x-z^2000000000,y", "y,x-z^2000000000"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        m5gb_system *system = sample_parse(cases[i][0], &lex, 1);
        m5gb_system *basis = sample_basis(system, NULL);
        CU_ASSERT(sample_is(basis, cases[i][1]));
        m5gb_system_free(basis);
        in_a_run(finish_on_a_budget, system);
    }
}

static void count_report(void *count, const m5gb_progress *progress)
{
    *(unsigned *)count += progress->stage == M5GB_STAGE_DEGREE;
}

TEST(a_small_call_reports_its_degrees)
{
    unsigned reports = 0;
    m5gb_options options;
    m5gb_options_init(&options);
    options.progress = count_report;
    options.data = &reports;
    m5gb_system *system = sample_parse("x*y-1,x^2-z", &lex, 1);
    m5gb_system_free(sample_basis(system, &options));
    CU_ASSERT(reports > 0);
    m5gb_system_free(system);
}
