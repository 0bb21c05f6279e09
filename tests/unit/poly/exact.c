/* Exact arithmetic where one call into FLINT would be too long. FLINT's own answer is the judge. */
#include "../unit.h"
#include "base/try.h"
#include "poly/domain/fractions.h"
#include "poly/domain/gcd.h"
#include "poly/domain/ratio.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/nmod_mpoly.h>
#include <string.h>

static const char *names[] = {"s", "t", "u", "v", "w"};

typedef struct {
    exact_context c;
    exact *at;
} desk;

static desk *desk_over(pool *p, const domain *d)
{
    desk *k = pool_alloc(p, 1, sizeof *k);
    exact_context_init(&k->c, p, d);
    k->at = exacts_temporary(&k->c, p, 4);
    return k;
}

static exact parsed(desk *k, size_t i, const char *text)
{
    const domain *d = k->c.domain;
    void *value = exact_target(&k->c, &k->at[i]);
    REQUIRE(!(d->characteristic ? nmod_mpoly_set_str_pretty(value, text, names, d->context)
                                : fmpz_mpoly_set_str_pretty(value, text, names, d->context)));
    exact_changed(&k->c, &k->at[i]);
    return k->at[i];
}

static bool equals(desk *k, exact a, const char *text)
{
    const domain *d = k->c.domain;
    const void *left = a->value, *right = parsed(k, 3, text)->value;
    return d->characteristic ? nmod_mpoly_equal(left, right, d->context)
                             : fmpz_mpoly_equal(left, right, d->context);
}

static void run_for_each_characteristic(run_body *body, const m5gb_options *options)
{
    static uint64_t characteristics[] = {0, 2, 32003};
    for (size_t i = 0; i < 3; i++)
        CU_ASSERT_EQUAL(run_call(options, NULL, body, characteristics + i), M5GB_OK);
}

static desk *desk_of_functions(run *r, const void *characteristic)
{
    pool *p = pool_open(r);
    return desk_over(p, domain_functions(p, *(const uint64_t *)characteristic, 5));
}

static bool count_poll(void *polls)
{
    ++*(unsigned *)polls;
    return false;
}

#define LEFT "(s+t^7+u^50-v^300+w^2000+s*w^3)^7"
#define RIGHT "(3*s^40+t^900+u+5*v^11-w+u*v^2)^7"

static void multiply_long(run *r, void *characteristic)
{
    desk *k = desk_of_functions(r, characteristic);
    exact_mul(&k->c, &k->at[0], parsed(k, 0, LEFT "*(1+s^999)"), parsed(k, 1, RIGHT));
    CU_ASSERT(equals(k, k->at[0], LEFT "*(1+s^999)*" RIGHT));
}

TEST(a_long_product_of_parameters_is_split_and_right)
{
    unsigned polls = 0;
    m5gb_options options;
    m5gb_options_init(&options);
    options.cancel = count_poll;
    options.data = &polls;
    run_for_each_characteristic(multiply_long, &options);
    CU_ASSERT(polls > 12);
}

static void multiply_huge(run *r, void *characteristic)
{
    desk *k = desk_of_functions(r, characteristic);
    exact_mul(&k->c, &k->at[0], parsed(k, 0, LEFT "*(1+s^999)^15"),
              parsed(k, 1, RIGHT "*(1+t^99999)^15"));
}

TEST(a_huge_product_of_parameters_stops_at_the_memory_limit)
{
    m5gb_options options;
    m5gb_options_init(&options);
    options.max_memory = 20 << 20;
    CU_ASSERT_EQUAL(run_call(&options, NULL, multiply_huge, &(uint64_t){32003}), M5GB_MEMORY_LIMIT);
}

#define F "(s^3000*t+t^2999+u^700+1)"
#define G "(t^3000+s^2999+u^701)"

static void take_easy_gcds(run *r, void *characteristic)
{
    static const char *const cases[][3] = {
        {"s^2*t*" F, "s*u*" G, "s"},
        {"s*" F "*" G, "s^3*" F, "s*" F},
        {"-3*" G, "t*" F "*" G, "-" G},
        {"s^1000000000*t+s+1", "s*(s^1000000000*t+s+1)", "s^1000000000*t+s+1"},
        {"s^300000000-1", "s^200000000-1", "s^100000000-1"},
        {"s^200000+s^3+1", "s^199999+s^2", "1"},
    };
    desk *k = desk_of_functions(r, characteristic);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        exact_gcd(&k->c, &k->at[2], parsed(k, 0, cases[i][0]), parsed(k, 1, cases[i][1]));
        bool is_scaled = i == 2 && k->c.domain->characteristic;
        CU_ASSERT(equals(k, k->at[2], is_scaled ? "-3*" G : cases[i][2]));
    }
    exact_divide(&k->c, parsed(k, 0, F "*" G), parsed(k, 1, F));
    CU_ASSERT(equals(k, k->at[0], G));
}

TEST(a_gcd_of_high_degree_is_found_if_it_is_one_or_an_operand)
{
    run_for_each_characteristic(take_easy_gcds, NULL);
}

typedef struct {
    uint64_t characteristic;
    const char *a, *b;
} gcd_case;

static void take_gcd(run *r, void *context)
{
    const gcd_case *own = context;
    desk *k = desk_of_functions(r, &own->characteristic);
    exact_gcd(&k->c, &k->at[2], parsed(k, 0, own->a), parsed(k, 1, own->b));
}

TEST(a_gcd_that_would_take_minutes_is_refused)
{
    static gcd_case cases[] = {
        {32003, F "*" G "*(s+t^5000)", F "*" G "*(t+s^5000)"},
        {0, "s^1000000000-1", "s^999999999-1"},
        {7, "(s^200-1)*(t^200-1)*(u^200-1)*(v^200-1)*(w^200-1)", "(s-1)*(t-1)*(u-1)*(v-1)*(w-1)"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        m5gb_error error;
        CU_ASSERT_EQUAL(run_call(NULL, &error, take_gcd, cases + i), M5GB_OVERFLOW);
        CU_ASSERT_PTR_NOT_NULL(strstr(error.message, "polynomials in the parameters"));
    }
}

/* Q[a] / (3 a^degree - 2 a - 2), which is a field by Eisenstein's criterion. */
static desk *desk_of_numbers(run *r, size_t degree)
{
    pool *p = pool_open(r);
    mpq_ptr modulus = pool_alloc(p, degree + 1, sizeof *modulus);
    for (size_t i = 0; i <= degree; i++) {
        rational value = rational_from_word(p, i == degree ? 3 : i < 2 ? 2 : 0);
        value.numerator_size *= i == degree ? 1 : -1;
        rational_view(modulus + i, &value);
    }
    return desk_over(p, domain_numbers(p, degree, modulus));
}

static void invert_long(run *r, void *context)
{
    (void)context;
    desk *k = desk_of_numbers(r, 64);
    fmpq_poly_struct *a = exact_target(&k->c, &k->at[0]);
    fmpz_t value;
    fmpz_init(value);
    for (slong i = 0; i < 60; i++) {
        fmpz_set_si(value, (slong)random_word());
        fmpz_pow_ui(value, value, 13);
        fmpq_poly_set_coeff_fmpz(a, i, value);
    }
    fmpz_clear(value);
    fmpq_poly_scalar_div_ui(a, a, 77);
    exact_changed(&k->c, &k->at[0]);
    exact_set_one(&k->c, &k->at[1]);
    exact_mul(&k->c, &k->at[2], k->at[0], k->at[1]);
    exact_make_primitive(&k->c, k->at, 2);

    fmpq_poly_t product;
    fmpq_poly_init(product);
    fmpq_poly_mul(product, (const void *)k->at[1]->value, (const void *)k->at[2]->value);
    fmpq_poly_rem(product, product, k->c.domain->context);
    CU_ASSERT(fmpq_poly_is_one(product) && fmpq_poly_is_canonical((const void *)k->at[1]->value));
    fmpq_poly_clear(product);
}

TEST(a_long_inverse_in_a_number_field_is_polled_and_right)
{
    unsigned polls = 0;
    m5gb_options options;
    m5gb_options_init(&options);
    options.cancel = count_poll;
    options.data = &polls;
    CU_ASSERT_EQUAL(run_call(&options, NULL, invert_long, NULL), M5GB_OK);
    CU_ASSERT(polls > 30);
}

static void import_powers(run *r, void *context)
{
    (void)context;
    for (size_t degree = 1; degree < 6; degree++) {
        desk *k = desk_of_numbers(r, degree);
        parameter_poly *f = parameter_poly_new(k->c.pool, 1, 6);
        fmpq_poly_t expected, term;
        fmpq_poly_init(expected);
        fmpq_poly_init(term);
        for (size_t i = 0; i < f->length; i++) {
            uint64_t value = 1 + random_below(99);
            f->exponents[i] = (exponent)random_below(200);
            f->values[i] = rational_from_word(k->c.pool, value);
            fmpq_poly_zero(term);
            fmpq_poly_set_coeff_ui(term, f->exponents[i], value);
            fmpq_poly_add(expected, expected, term);
        }
        fmpq_poly_rem(expected, expected, k->c.domain->context);
        exact_import(&k->c, &k->at[0], &k->at[1], f);
        CU_ASSERT(fmpq_poly_equal(expected, (const void *)k->at[0]->value));
        CU_ASSERT(exact_is_one(&k->c, k->at[1]));
        fmpq_poly_clear(expected);
        fmpq_poly_clear(term);
    }
}

TEST(high_powers_of_a_generator_are_reduced)
{
    CU_ASSERT_EQUAL(run_plain(NULL, import_powers, NULL), M5GB_OK);
}

static void require_three_seconds(run *r, void *context)
{
    (void)context;
    require_call(pool_open(r), (call_cost){3e9, 0}, "this");
}

TEST(a_call_may_take_a_tenth_of_the_time_limit)
{
    m5gb_options options;
    m5gb_options_init(&options);
    CU_ASSERT_EQUAL(run_call(&options, NULL, require_three_seconds, NULL), M5GB_OK);
    options.timeout = 31;
    CU_ASSERT_EQUAL(run_call(&options, NULL, require_three_seconds, NULL), M5GB_OK);
    options.timeout = 29;
    CU_ASSERT_EQUAL(run_call(&options, NULL, require_three_seconds, NULL), M5GB_OVERFLOW);
}
