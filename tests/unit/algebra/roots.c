#include "algebra/model/find.h"
#include "algebra/roots/find.h"
#include "algebra/roots/of_model.h"
#include "field/row.h"
#include "sample.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <stdlib.h>

static bool vanishes(const polys *system, const uint64_t *words)
{
    const field *f = system->field;
    size_t n = system->table->variables;
    scalar point, sum, product;
    f->ops->from_words(f, &point, words, n);
    for (const poly *g = system->at; g < system->at + system->count; g++) {
        memset(&sum, 0, f->size);
        for (size_t i = 0; i < g->length; i++) {
            scalar_copy(f, &product, scalar_at(f, g->coefficients, i));
            for (size_t v = 0; v < n; v++)
                for (exponent e = terms_exponents(system->table, g->terms[i])[v]; e > 0; e--)
                    f->ops->mul(f, &product, &product, scalar_at(f, &point, v));
            f->ops->add(f, &sum, &sum, &product);
        }
        if (!scalar_is_zero(f, &sum))
            return false;
    }
    return true;
}

/* Counting through the points this way meets them in the documented order. */
static void compare_with_brute_force(const m5gb_roots *roots, const polys *system, uint64_t size)
{
    const field *f = system->field;
    size_t n = system->table->variables, found = 0;
    uint64_t points = 1, base = f->words == 1 ? size : f->characteristic[0];
    for (size_t v = 0; v < n; v++)
        points *= size;
    for (uint64_t code = 0; code < points; code++) {
        uint64_t words[2 * SAMPLE_MAX_VARIABLES], rest = code;
        for (size_t v = n; v-- > 0;)
            for (size_t i = 0; i < f->words; i++, rest /= base)
                words[v * f->words + i] = rest % base;
        if (vanishes(system, words)) {
            REQUIRE(found < m5gb_roots_count(roots));
            CU_ASSERT(!memcmp(m5gb_roots_get(roots, found++), words, n * f->words * sizeof *words));
        }
    }
    CU_ASSERT_EQUAL(found, m5gb_roots_count(roots));
}

TEST(roots_equal_brute_force)
{
    static const uint64_t sizes[] = {2, 3, 4, 7, 9, 16};
    unsigned several = 0, none = 0;
    for (unsigned i = 0; i < 900; i++) {
        size_t n = 1 + random_below(i % 6 < GF_7 ? 4 : 3);
        m5gb_system *system = sample_system(i % 6, random_below(ORDERS), n);
        /* Few terms make multiple roots, and roots that share coordinates. */
        sample_add_zero_dimensional(system, 1 + random_below(4), 2 + random_below(n < 4 ? 3 : 1));
        sample_add_random(system, random_below(3) == 0, 2, 3);
        m5gb_roots *roots;
        REQUIRE(m5gb_solve(&roots, system, NULL, NULL) == M5GB_OK);
        compare_with_brute_force(roots, system->polys, sizes[i % 6]);
        several += m5gb_roots_count(roots) > 2;
        none += m5gb_roots_count(roots) == 0;
        m5gb_roots_free(roots);
        m5gb_system_free(system);
    }
    CU_ASSERT(several > 50 && none > 50);
}

/* Appends x[v]^2 times the product of x[v] - c over `count` random c. */
static void add_split_polynomial(m5gb_system *system, size_t v, size_t count)
{
    const field *f = system->polys->field;
    size_t n = system->polys->table->variables;
    void *product = calloc(count + 1, f->size);
    uint64_t *words = calloc(count + 1, f->words * sizeof *words);
    uint32_t *exponents = calloc(count + 1, n * sizeof *exponents);
    if (!product || !words || !exponents)
        abort();
    scalar root, part;
    scalar_copy(f, product, f->one);
    for (size_t done = 0; done < count; done++) {
        for (size_t i = 0; i < f->words; i++)
            words[i] = random_word();
        f->ops->from_words(f, &root, words, 1);
        for (size_t i = done + 1; i > 0; i--) {
            f->ops->mul(f, &part, &root, scalar_at(f, product, i - 1));
            f->ops->sub(f, scalar_at(f, product, i), scalar_at(f, product, i), &part);
        }
    }
    f->ops->to_words(f, words, product, count + 1);
    for (size_t i = 0; i <= count; i++)
        exponents[i * n + v] = (uint32_t)(count + 2 - i);
    CU_ASSERT_EQUAL(m5gb_system_add(system, count + 1, exponents, words, NULL), M5GB_OK);
    free(exponents);
    free(words);
    free(product);
}

static size_t count_checked_roots(const m5gb_system *system, const m5gb_options *options)
{
    m5gb_roots *roots;
    REQUIRE(m5gb_solve(&roots, system, options, NULL) == M5GB_OK);
    size_t count = m5gb_roots_count(roots), bytes = 8 * system->polys->field->words;
    for (size_t i = 0; i < count; i++) {
        CU_ASSERT(vanishes(system->polys, m5gb_roots_get(roots, i)));
        CU_ASSERT(i == 0 || memcmp(m5gb_roots_get(roots, i - 1), m5gb_roots_get(roots, i),
                                   bytes * system->polys->table->variables) != 0);
    }
    m5gb_roots_free(roots);
    return count;
}

TEST(planted_roots_are_found_in_large_fields)
{
    m5gb_options first;
    m5gb_options_init(&first);
    first.first_root = true;
    for (field_name name = GF_MERSENNE_31; name < FINITE_FIELDS; name++) {
        m5gb_system *system = sample_system(name, DEGREVLEX, 2);
        add_split_polynomial(system, 0, 1);
        add_split_polynomial(system, 1, 3);
        CU_ASSERT_EQUAL(count_checked_roots(system, NULL), 2 * 4);
        CU_ASSERT_EQUAL(count_checked_roots(system, &first), 1);
        m5gb_system_free(system);
    }
}

TEST(a_long_polynomial_is_split_in_steps)
{
    m5gb_system *system = sample_system(GF_GOLDILOCKS, LEX, 1);
    add_split_polynomial(system, 0, 300);
    CU_ASSERT_EQUAL(count_checked_roots(system, NULL), 301);
    m5gb_system_free(system);
}

static m5gb_status solve_text(const char *text, m5gb_order_kind kind, size_t *count)
{
    m5gb_system *system = sample_parse(text, &(m5gb_order_block){kind, 3, NULL}, 1);
    m5gb_roots *roots;
    m5gb_status status = m5gb_solve(&roots, system, NULL, NULL);
    *count = roots ? m5gb_roots_count(roots) : SIZE_MAX;
    m5gb_roots_free(roots);
    m5gb_system_free(system);
    return status;
}

TEST(no_root_is_told_from_positive_dimension)
{
    for (m5gb_order_kind kind = M5GB_DEGREVLEX; kind <= M5GB_INVLEX; kind++) {
        size_t count;
        CU_ASSERT(solve_text("x*y-1,x", kind, &count) == M5GB_OK && count == 0);
        CU_ASSERT(solve_text("x^2+1,y,z", kind, &count) == M5GB_OK && count == 0);
        CU_ASSERT(solve_text("x^16001-1,y-x,z", kind, &count) == M5GB_OK && count == 16001);
        CU_ASSERT(solve_text("x^2+1,y", kind, &count) == M5GB_POSITIVE_DIMENSION);
        CU_ASSERT(solve_text("", kind, &count) == M5GB_POSITIVE_DIMENSION && count == SIZE_MAX);
    }
}

TEST(roots_over_the_rationals_are_refused)
{
    m5gb_system *system = sample_system(RATIONALS, LEX, 2);
    m5gb_roots *roots;
    m5gb_error error;
    CU_ASSERT_EQUAL(m5gb_solve(&roots, system, NULL, &error), M5GB_UNSUPPORTED);
    CU_ASSERT(strstr(error.message, "finite field") != NULL);
    m5gb_system_free(system);
}

TEST(graeffe_transforms_find_few_roots_and_leave_many)
{
    /* BabyBear, a prime of 64 bits with as many twos, and one whose group is not much larger. */
    static const uint64_t primes[] = {2013265921, 0xf600000000000001, 12289};
    for (size_t i = 0; i < 9; i++) {
        size_t planted = i % 3 == 0 ? 1 : i % 3 == 1 ? 60 : 400, length = 900 + planted;
        m5gb_system *system = sample_prime_system(primes[i / 3], 1);
        nmod_poly_t g, factor;
        nmod_poly_init(g, primes[i / 3]);
        nmod_poly_init(factor, primes[i / 3]);
        for (size_t j = 0; j < 900; j++)
            nmod_poly_set_coeff_ui(g, (slong)j, random_word());
        nmod_poly_set_coeff_ui(factor, 1, 1);
        for (size_t j = 0; j < planted; j++) {
            nmod_poly_mul(g, g, factor);
            nmod_poly_set_coeff_ui(factor, 0, j % 7 ? random_word() : 1);
        }
        uint32_t exponents[1300];
        for (uint32_t j = 0; j < length; j++)
            exponents[j] = j;
        m5gb_system_add(system, (size_t)g->length, exponents, (const uint64_t *)g->coeffs, NULL);
        nmod_poly_factor_t linear;
        nmod_poly_factor_init(linear);
        nmod_poly_roots(linear, g, 0);
        m5gb_roots *roots;
        REQUIRE(m5gb_solve(&roots, system, NULL, NULL) == M5GB_OK);
        CU_ASSERT_EQUAL(m5gb_roots_count(roots), (size_t)linear->num);
        for (size_t j = 0; j < m5gb_roots_count(roots); j++) {
            CU_ASSERT_EQUAL(nmod_poly_evaluate_nmod(g, *m5gb_roots_get(roots, j)), 0);
            CU_ASSERT(j == 0 || *m5gb_roots_get(roots, j - 1) < *m5gb_roots_get(roots, j));
        }
        m5gb_roots_free(roots);
        nmod_poly_factor_clear(linear);
        nmod_poly_clear(factor);
        nmod_poly_clear(g);
        m5gb_system_free(system);
    }
}

typedef struct {
    const polys *system;
    const m5gb_roots *expected;
    unsigned eliminated;
} model_trial;

/* The planner would not try so small a model. */
static void solve_by_model(run *r, void *context)
{
    model_trial *t = context;
    pool *p = pool_open(r);
    const model *m = model_find(p, t->system, NO_VARIABLE, false);
    const eliminated_model *e = m ? model_eliminate(p, m) : NULL;
    if (!e)
        return;
    t->eliminated++;
    root_list *roots = roots_new(p, t->system->field, m->variables);
    model_roots(roots, e, false);
    roots_sort(roots);
    REQUIRE(t->expected && roots->count == m5gb_roots_count(t->expected));
    for (size_t i = 0; i < roots->count; i++)
        CU_ASSERT(!memcmp(roots_at(roots, i), m5gb_roots_get(t->expected, i),
                          m->variables * roots->words * sizeof(uint64_t)));
}

TEST(roots_of_models_equal_brute_force)
{
    static const uint64_t sizes[] = {2, 3, 4, 7, 9, 16};
    model_trial t = {0};
    for (unsigned i = 0; i < 600; i++) {
        m5gb_system *system = sample_system(i % 6, DEGREVLEX, i % 6 < GF_9 ? 4 : 3);
        sample_add_model(system, 1 + (i % 5 == 0), i % 7 == 0);
        m5gb_roots *roots;
        if (m5gb_solve(&roots, system, NULL, NULL) == M5GB_OK)
            compare_with_brute_force(roots, system->polys, sizes[i % 6]);
        t = (model_trial){system->polys, roots, t.eliminated};
        CU_ASSERT_EQUAL(run_call(NULL, NULL, solve_by_model, &t), M5GB_OK);
        m5gb_roots_free(roots);
        m5gb_system_free(system);
    }
    CU_ASSERT(t.eliminated > 100);
}

TEST(the_first_root_is_found_in_any_dimension)
{
    m5gb_options first;
    m5gb_options_init(&first);
    first.first_root = true;
    for (field_name name = GF_2; name < FINITE_FIELDS; name++) {
        m5gb_system *system = sample_system(name, DEGREVLEX, 7);
        sample_add_random(system, 2, 12, 2);
        CU_ASSERT_EQUAL(count_checked_roots(system, &first), 1);
        m5gb_system_free(system);
    }
    static const struct {
        const char *text;
        size_t roots;
    } cases[] = {{"z-5,y*z-7", 1}, {"x*y-1,x", 0}, {"x*y-z,x^2*y-x*z,x*y^2-y*z", 1},
                 {"x*y*z-1", 1},   {"", 1},        {"x*y-1,x*y*z-z+1", 0}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        m5gb_system *system = sample_parse(cases[i].text, NULL, 0);
        CU_ASSERT_EQUAL(count_checked_roots(system, &first), cases[i].roots);
        m5gb_system_free(system);
    }
    m5gb_system *system = sample_parse("x^2+1,y", NULL, 0);
    m5gb_roots *roots;
    m5gb_error error;
    CU_ASSERT_EQUAL(m5gb_solve(&roots, system, &first, &error), M5GB_POSITIVE_DIMENSION);
    CU_ASSERT(strstr(error.message, "guess") != NULL);
    m5gb_system_free(system);
}

TEST(over_gf2_the_field_equations_are_added)
{
    m5gb_system *system = sample_system(GF_2, LEX, 5);
    sample_add_random(system, 2, 6, 2);
    m5gb_roots *roots;
    REQUIRE(m5gb_solve(&roots, system, NULL, NULL) == M5GB_OK);
    compare_with_brute_force(roots, system->polys, 2);
    m5gb_roots_free(roots);
    m5gb_system_free(system);
}
