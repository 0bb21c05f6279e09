/* Quotients, saturations and the like. tests/singular compares them with Singular's. Here every
 * strategy must give one result, over every kind of field, and known results must come out. */
#include "../algebra/sample.h"

#include <stdlib.h>
#include <string.h>

static m5gb_system *read_text(const char *ring, const char *polynomials)
{
    char text[2000];
    m5gb_system *system;
    int length = snprintf(text, sizeof text, "%s\n%s", ring, polynomials);
    REQUIRE(m5gb_read(&system, text, (size_t)length, "f", NULL) == M5GB_OK);
    return system;
}

/* Frees the system. */
static bool spans(m5gb_system *system, const char *ring, const char *polynomials)
{
    m5gb_system *given = read_text(ring, polynomials), *expected = sample_basis(given, NULL);
    bool is_equal = system && polys_equal(system->polys, expected->polys);
    m5gb_system_free(expected);
    m5gb_system_free(given);
    m5gb_system_free(system);
    return is_equal;
}

typedef enum { QUOTIENT, SATURATION, INTERSECTION, RADICAL, MINIMAL_POLYNOMIALS, KINDS } kind;

static m5gb_status apply(m5gb_system **result, uint64_t *exponent, kind k, const m5gb_system *a,
                         const m5gb_system *b, const char *strategy)
{
    m5gb_options options;
    m5gb_options_init(&options);
    REQUIRE(m5gb_options_set(&options, "strategy", strategy, NULL) == M5GB_OK);
    options.seed = 1 + random_below(1000);
    *exponent = 0;
    return k == QUOTIENT     ? m5gb_quotient(result, a, NULL, b, &options, NULL)
           : k == SATURATION ? m5gb_saturate(result, exponent, a, NULL, b, &options, NULL)
           : k == INTERSECTION
               ? m5gb_intersect(result, (const m5gb_system *[]){a, b, a}, 3, NULL, &options, NULL)
           : k == RADICAL ? m5gb_radical(result, a, NULL, &options, NULL)
                          : m5gb_minimal_polynomials(result, a, NULL, &options, NULL);
}

/* Returns the default's result, and counts the strategies that gave the same. */
static m5gb_system *by_every_strategy(kind k, const m5gb_system *a, const m5gb_system *b,
                                      uint64_t *exponent, unsigned *count)
{
    static const char *const routes[] = {"direct",  "hilbert",  "fglm",
                                         "generic", "division", "iterated"};
    m5gb_system *result, *other;
    REQUIRE(apply(&result, exponent, k, a, b, "auto") == M5GB_OK);
    for (size_t i = 0; i < 2 * sizeof routes / sizeof *routes; i++) {
        char name[M5GB_STRATEGY_SIZE];
        snprintf(name, sizeof name, "%s/%s", i % 2 ? "exact" : "modular", routes[i / 2]);
        uint64_t own;
        m5gb_status status = apply(&other, &own, k, a, b, name);
        REQUIRE(status == M5GB_OK || status == M5GB_INVALID);
        if (other)
            CU_ASSERT(polys_equal(other->polys, result->polys) && own == *exponent);
        *count += other != NULL;
        m5gb_system_free(other);
    }
    return result;
}

TEST(known_results_come_out_over_each_kind_of_field)
{
    static const char *const rings[] = {"x,y,z\n2",         "x,y,z\n3",          "x,y,z\n32003",
                                        "x,y,z\n0",         "x,y,z\nQ[a]/a^2-3", "x,y,z\nQ(a)",
                                        "x,y,z\nGF(101)(a)"};
    static const struct {
        kind kind;
        const char *a, *b, *result;
        uint64_t exponent;
    } cases[] = {
        {QUOTIENT, "x^2,y^2", "x,y", "x^2,x*y,y^2", 0},
        {QUOTIENT, "x*(y-1),x*z^2", "y-1,z^2", "x", 0},
        {QUOTIENT, "x*y", "0", "1", 0},
        {QUOTIENT, "0", "x", "0", 0},
        {SATURATION, "x^3*(y+z),x*y^2*(y+z),z*x*(y+z)", "x,y,z", "x*(y+z)", 3},
        {SATURATION, "z*x^2,z*y^3", "x,y^2", "z", 3},
        {SATURATION, "(x-1)^2*(y-z^2),(x-1)*z*(y-z^2)", "x-1,z", "(x-1)*(y-z^2)", 1},
        {SATURATION, "x*z^5,y*z", "z", "x,y", 5},
        {SATURATION, "x^2-y", "1", "x^2-y", 0},
        {SATURATION, "x^2-y", "0", "1", 1},
        {INTERSECTION, "x,y", "y-1,z", "x*z,y*z,x*y-x,y^2-y", 0},
        {INTERSECTION, "x^2", "0", "0", 0},
        {RADICAL, "(x-1)^7*x^6,(y-x)^2,z^4", "0", "x^2-x,y-x,z", 0},
        {RADICAL, "1", "0", "1", 0},
    };
    for (size_t r = 0; r < sizeof rings / sizeof *rings; r++) {
        for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
            m5gb_system *a = read_text(rings[r], cases[i].a), *b = read_text(rings[r], cases[i].b);
            uint64_t exponent;
            unsigned count = 0;
            CU_ASSERT(spans(by_every_strategy(cases[i].kind, a, b, &exponent, &count), rings[r],
                            cases[i].result));
            CU_ASSERT(exponent == cases[i].exponent && count >= 2);
            m5gb_system_free(a);
            m5gb_system_free(b);
        }
    }
}

TEST(strategies_agree_on_random_ideals_and_modules)
{
    unsigned count = 0;
    for (unsigned i = 0; i < 400; i++) {
        kind k = i % KINDS;
        field_name field = random_below(4) ? random_below(GF_MERSENNE_127) : RATIONALS;
        m5gb_system *a = sample_system(field, random_below(ORDERS), 3), *b, *module = NULL;
        REQUIRE(m5gb_system_new(&b, a->ring, NULL) == M5GB_OK);
        if (k >= RADICAL)
            sample_add_zero_dimensional(a, 2, 2);
        sample_add_random(a, k >= RADICAL ? random_below(2) : 1 + random_below(3), 2, 3);
        sample_add_random(b, 1 + random_below(3), 1 + random_below(2), 2);
        if (k < INTERSECTION && i % 2)
            REQUIRE(m5gb_syzygies(&module, a, NULL, NULL, NULL) == M5GB_OK);
        uint64_t exponent;
        m5gb_system_free(by_every_strategy(k, module ? module : a, b, &exponent, &count));
        m5gb_system_free(module);
        m5gb_system_free(a);
        m5gb_system_free(b);
    }
    CU_ASSERT(count > 1000);
}

TEST(a_radical_needs_finitely_many_points_that_are_separable)
{
    m5gb_system *line = read_text("x,y\n0", "x^2"), *root = read_text("x\nGF(3)(t)", "x^3-t"),
                *result;
    CU_ASSERT_EQUAL(m5gb_radical(&result, line, NULL, NULL, NULL), M5GB_POSITIVE_DIMENSION);
    CU_ASSERT_EQUAL(m5gb_minimal_polynomials(&result, line, NULL, NULL, NULL),
                    M5GB_POSITIVE_DIMENSION);
    CU_ASSERT_EQUAL(m5gb_radical(&result, root, NULL, NULL, NULL), M5GB_UNSUPPORTED);
    m5gb_system *square = read_text("x\nGF(2)[a]/a^3+a+1", "(x+a)^4*(x+1)^3");
    REQUIRE(m5gb_radical(&result, square, NULL, NULL, NULL) == M5GB_OK);
    CU_ASSERT(spans(result, "x\nGF(2)[a]/a^3+a+1", "(x+a)*(x+1)"));
    m5gb_system_free(square);
    m5gb_system_free(line);
    m5gb_system_free(root);
}

TEST(the_kernel_of_a_map_is_the_twisted_cubic)
{
    m5gb_system *images = read_text("s,t\n0", "s^3,s^2*t,s*t^2,t^3"),
                *like = read_text("a,b,c,d\n0", "0"), *kernel;
    REQUIRE(m5gb_preimage(&kernel, &(m5gb_ring_map){like->ring, .images = images}, NULL, NULL,
                          NULL) == M5GB_OK);
    int64_t dimension;
    mpz_t degree;
    mpz_init(degree);
    REQUIRE(m5gb_dimension(&dimension, degree, kernel, NULL, NULL, NULL) == M5GB_OK);
    CU_ASSERT(dimension == 2 && !mpz_cmp_ui(degree, 3));
    mpz_clear(degree);
    m5gb_system *numerator, *targets = read_text("a,b,c,d\n0", "b^2-a*c,a,0");
    REQUIRE(m5gb_hilbert_series(&numerator, kernel, NULL, NULL, NULL, NULL, NULL) == M5GB_OK);
    m5gb_system *expected = read_text("t\n0", "2*t^3-3*t^2+1");
    CU_ASSERT(polys_equal(numerator->polys, expected->polys));
    bool answers[3];
    REQUIRE(m5gb_in_radical(answers, kernel, NULL, targets, NULL, NULL) == M5GB_OK);
    CU_ASSERT(answers[0] && !answers[1] && answers[2]);
    CU_ASSERT(spans(kernel, "a,b,c,d\n0", "b^2-a*c,c^2-b*d,a*d-b*c"));
    m5gb_system *all[] = {images, like, numerator, targets, expected};
    for (size_t i = 0; i < 5; i++)
        m5gb_system_free(all[i]);
}

/* The numerator of 150 squares is (1 - t^2)^150, whose coefficients need three moduli. */
TEST(hilbert_series_have_coefficients_of_any_size)
{
    enum { N = 150 };
    m5gb_system *squares = sample_prime_system(7, N), *numerator;
    for (size_t v = 0; v < N; v++) {
        uint32_t exponents[N] = {0};
        exponents[v] = 2;
        REQUIRE(m5gb_system_add(squares, 1, exponents, &(uint64_t){1}, NULL) == M5GB_OK);
    }
    REQUIRE(m5gb_hilbert_series(&numerator, squares, NULL, NULL, NULL, NULL, NULL) == M5GB_OK);
    REQUIRE(m5gb_system_terms(numerator, 0) == N + 1);
    mpq_t found;
    mpz_t expected, degree;
    mpq_init(found);
    mpz_inits(expected, degree, NULL);
    for (size_t i = 0; i <= N; i++) {
        m5gb_system_coefficient_mpq(numerator, 0, i, found);
        mpz_bin_uiui(expected, N, i);
        mpz_mul_si(expected, expected, i % 2 ? -1 : 1);
        CU_ASSERT(!mpz_cmp(expected, mpq_numref(found)));
    }
    int64_t dimension;
    REQUIRE(m5gb_dimension(&dimension, degree, squares, NULL, NULL, NULL) == M5GB_OK);
    mpz_ui_pow_ui(expected, 2, N);
    CU_ASSERT(dimension == 0 && !mpz_cmp(degree, expected));
    mpq_clear(found);
    mpz_clears(expected, degree, NULL);
    m5gb_system_free(numerator);
    m5gb_system_free(squares);
}

/* A minimal polynomial reduces to zero. */
TEST(high_powers_are_reduced_with_little_work)
{
    static const char *const rings[] = {"a,b,c,d,e\n32003", "a,b,c,d,e\n0"};
    for (size_t i = 0; i < 2; i++) {
        m5gb_system *system = read_text(
                        rings[i], "a^2+b*c+d+1,b^2+c*d+e+2,c^2+d*e+a+3,d^2+a*e+b+5,e^2+a*b+c+7"),
                    *basis = sample_basis(system, NULL), *powers, *forms, *same;
        REQUIRE(m5gb_minimal_polynomials(&powers, basis, NULL, NULL, NULL) == M5GB_OK);
        m5gb_normaliser *normaliser;
        REQUIRE(m5gb_normaliser_new(&normaliser, basis, NULL, NULL) == M5GB_OK);
        m5gb_stats stats;
        m5gb_options options;
        m5gb_options_init(&options);
        options.stats = &stats;
        REQUIRE(m5gb_normal_forms(&forms, normaliser, powers, &options, NULL) == M5GB_OK);
        for (size_t v = 0; v < 5; v++)
            CU_ASSERT(m5gb_system_terms(powers, v) > 20 && !m5gb_system_terms(forms, v));
        CU_ASSERT(stats.counters[M5GB_MULTIPLY_ADDS] < 1000000);
        REQUIRE(m5gb_interreduce(&same, powers, basis, NULL, NULL) == M5GB_OK);
        CU_ASSERT_EQUAL(m5gb_system_size(same), 0);
        m5gb_normaliser_free(normaliser);
        m5gb_system *all[] = {system, basis, powers, forms, same};
        for (size_t j = 0; j < 5; j++)
            m5gb_system_free(all[j]);
    }
}
