#include "algebra/roots/find.h"
#include "field/row.h"
#include "sample.h"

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

static void solve_as_a_worker(run *r, void *context)
{
    const polys *system = context;
    root_list *roots = roots_new(pool_open(r), system->field, 1);
    bool small = system->field->characteristic[0] == 32003;
    CU_ASSERT_EQUAL(roots_find(r, roots, system, (roots_goal){.on_worker = true}),
                    small ? ROOTS_FOUND : ROOTS_NEED_CALLER);
    CU_ASSERT_EQUAL(roots->count, small ? 3 : 0);
}

TEST(a_worker_hands_large_fields_back)
{
    for (field_name name = GF_32003; name <= GF_MERSENNE_31; name++) {
        m5gb_system *system = sample_system(name, DEGREVLEX, 1);
        add_split_polynomial(system, 0, 2);
        CU_ASSERT_EQUAL(run_call(NULL, NULL, solve_as_a_worker, system->polys), M5GB_OK);
        m5gb_system_free(system);
    }
}
