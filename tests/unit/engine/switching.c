/* The engine finds the reducer that suits, and changes it by what it sees. */
#include "../unit.h"
#include "algebra/basis.h"
#include "field/row.h"
#include "fixtures.h"

static void append_term(polys *list, poly *f, const size_t *variables, size_t degree)
{
    exponent e[128] = {0};
    for (size_t i = 0; i < degree; i++)
        e[variables[i]]++;
    uint64_t coefficient = 1 + random_below(list->field->characteristic[0] - 1);
    f->terms[f->length] = terms_intern(list->table, e);
    list->field->ops->from_words(list->field, scalar_at(list->field, f->coefficients, f->length++),
                                 &coefficient, 1);
}

static poly *append_poly(polys *list, size_t room)
{
    poly *f = polys_append(list, room);
    f->length = 0;
    return f;
}

/* The entries of the product of two 3 by 3 matrices. */
static polys *matrix_product(pool *p)
{
    polys *list = polys_new(p, field_word_prime(p, 32003), order_new(p, 18, NULL, 0));
    for (size_t i = 0; i < 9; i++) {
        poly *f = append_poly(list, 3);
        for (size_t k = 0; k < 3; k++) {
            append_term(list, f, (size_t[]){i / 3 * 3 + k, 9 + 3 * k + i % 3}, 2);
            scalar_copy(list->field, scalar_at(list->field, f->coefficients, k), list->field->one);
        }
        polys_normalise(list, f);
    }
    return list;
}

/* Computes with the default options, checks against matrices alone, and returns the counters. */
static m5gb_stats observe(pool *p, const polys *input)
{
    run *r = pool_run(p);
    r->options.reducer = M5GB_REDUCER_MATRIX;
    const polys *expected = engine_basis(p, input, NULL);
    r->options.reducer = M5GB_REDUCER_AUTO;
    r->stats = (m5gb_stats){0};
    CU_ASSERT(polys_equal(engine_basis(p, input, NULL), expected));
    return r->stats;
}

static void choose_reducers(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    m5gb_stats sparse = observe(p, matrix_product(p));
    CU_ASSERT(sparse.counters[M5GB_REDUCTIONS] > 100 && !sparse.counters[M5GB_REDUCTORS_BUILT]);

    /* Too few terms to look dense, so it starts over, and only then has signatures. */
    m5gb_stats filled = observe(
        p, random_system(p, (system_kind){32003, 4, 4, 5, 12, M5GB_DEGREVLEX, false}, NULL));
    CU_ASSERT(filled.counters[M5GB_REDUCTORS_BUILT] > 0 && filled.counters[M5GB_SYZYGY_HITS] > 0);

    /* Under lex there is nothing to start over for. */
    m5gb_stats lex =
        observe(p, random_system(p, (system_kind){32003, 6, 6, 2, 0, M5GB_LEX, true}, NULL));
    CU_ASSERT(lex.counters[M5GB_REDUCER_CHANGES] > 0);
}

TEST(sparse_input_builds_no_matrix_and_dense_input_does)
{
    in_run(choose_reducers);
}

static void replay_changes(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    polys *input = random_system(p, (system_kind){32003, 6, 6, 2, 0, M5GB_LEX, true}, NULL);
    trace *learnt = trace_new(p);
    const polys *expected = engine_basis(p, input, &(engine_goal){.learn = learnt});
    size_t changes = 0;
    for (size_t i = 1; i < learnt->blocks.count; i++)
        changes += learnt->blocks.at[i].reducer != learnt->blocks.at[i - 1].reducer;
    CU_ASSERT(changes > 0);
    engine_goal goal = {.replay = learnt};
    CU_ASSERT(polys_equal(engine_basis(p, input, &goal), expected));
    CU_ASSERT_FALSE(goal.replay_failed);
}

TEST(a_replay_switches_reducer_where_the_trace_did)
{
    in_run(replay_changes);
}

/* Most of 60 variables are linear in the others, and a few products tie those together. */
static void substitute(run *r, void *context)
{
    (void)context;
    for (int round = 0; round < 60; round++) {
        pool *p = pool_open(r);
        polys *input =
            polys_new(p, field_word_prime(p, round % 2 ? 3 : 32003), order_new(p, 60, NULL, 0));
        for (size_t i = 0, linear = 54 + random_below(9); i < linear + 3; i++) {
            poly *f = append_poly(input, 4);
            append_term(input, f, (size_t[]){i % 60, random_below(60)}, 1 + (i >= linear));
            for (size_t j = 0; j < 2; j++)
                append_term(input, f, (size_t[]){random_below(60)}, 1);
            if (round % 3)
                append_term(input, f, NULL, 0);
            polys_normalise(input, f);
        }
        CU_ASSERT(polys_equal(basis_over_any_field(p, input, &(basis_goal){0}),
                              engine_basis(p, input, NULL)));
        pool_close(p);
    }
}

TEST(substituting_linear_inputs_changes_no_basis)
{
    in_run(substitute);
}
