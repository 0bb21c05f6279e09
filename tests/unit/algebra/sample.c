#include "sample.h"

#include "algebra/routes/routes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MERSENNE_127 "170141183460469231731687303715884105727"

/* The modulus is a^degree plus the powers of a whose bits are set in `tail`. */
static const struct {
    const char *prime;
    size_t degree;
    unsigned tail;
} fields[FINITE_FIELDS] = {
    [GF_2] = {"2", 1, 0},
    [GF_3] = {"3", 1, 0},
    [GF_4] = {"2", 2, 0x3},
    [GF_7] = {"7", 1, 0},
    [GF_9] = {"3", 2, 0x1},
    [GF_16] = {"2", 4, 0x3},
    [GF_256] = {"2", 8, 0x1b},
    [GF_32003] = {"32003", 1, 0},
    [GF_MERSENNE_31] = {"2147483647", 1, 0},
    [GF_GOLDILOCKS] = {"18446744069414584321", 1, 0},
    [GF_MERSENNE_127] = {MERSENNE_127, 1, 0},
    [GF_2_TO_64] = {"2", 64, 0x1b},
    [GF_2_TO_128] = {"2", 128, 0x87},
    [GF_32003_SQUARED] = {"32003", 2, 0x1},
    [GF_MERSENNE_127_SQUARED] = {MERSENNE_127, 2, 0x1},
};

static m5gb_field *make_field(field_name name)
{
    m5gb_field *made;
    if (name == RATIONALS) {
        REQUIRE(m5gb_field_rationals(&made, NULL) == M5GB_OK);
        return made;
    }
    size_t degree = fields[name].degree;
    mpz_t prime, modulus[129];
    mpz_init_set_str(prime, fields[name].prime, 10);
    for (size_t i = 0; i <= degree; i++)
        mpz_init_set_ui(modulus[i], i == degree || (i < 8 && fields[name].tail >> i & 1));
    m5gb_status status = degree == 1 ? m5gb_field_prime_mpz(&made, prime, NULL)
                                     : m5gb_field_extension(&made, prime, degree, modulus[0], NULL);
    for (size_t i = 0; i <= degree; i++)
        mpz_clear(modulus[i]);
    mpz_clear(prime);
    REQUIRE(status == M5GB_OK);
    return made;
}

static size_t make_order(m5gb_order_block *blocks, int64_t *weights, order_name name, size_t n)
{
    static const m5gb_order_kind plain[] = {M5GB_DEGREVLEX, M5GB_LEX, M5GB_INVLEX, M5GB_DEGLEX};
    for (size_t i = 0; i < n * n; i++)
        weights[i] = 1 + (int64_t)random_below(4);
    size_t cut = random_below(n) + 1;
    blocks[1] = (m5gb_order_block){plain[random_below(4)], n - cut, NULL};
    switch (name) {
    case WEIGHTED:
        blocks[0] = (m5gb_order_block){random_below(2) ? M5GB_DEGLEX : M5GB_DEGREVLEX, n, weights};
        return 1;
    case BLOCKS:
        blocks[0] = (m5gb_order_block){M5GB_DEGREVLEX, cut, NULL};
        return cut < n ? 2 : 1;
    case WEIGHT_VECTOR:
        blocks[0] = (m5gb_order_block){M5GB_WEIGHTS, cut, weights};
        blocks[1].size = n;
        return 2;
    case MATRIX:
        for (size_t i = 0; i < n * n; i++)
            weights[i] *= i % n >= i / n;
        blocks[0] = (m5gb_order_block){M5GB_MATRIX, n, weights};
        return 1;
    default:
        blocks[0] = (m5gb_order_block){plain[name], n, NULL};
        return 1;
    }
}

/* Takes over the field. */
static m5gb_system *make_system(m5gb_field *made, size_t variables, const m5gb_order_block *blocks,
                                size_t count)
{
    m5gb_ring *ring;
    m5gb_system *system;
    REQUIRE(m5gb_ring_new(&ring, made, variables, NULL, blocks, count, NULL) == M5GB_OK);
    REQUIRE(m5gb_system_new(&system, ring, NULL) == M5GB_OK);
    m5gb_ring_free(ring);
    m5gb_field_free(made);
    return system;
}

m5gb_system *sample_system(field_name name, order_name kind, size_t variables)
{
    m5gb_order_block blocks[2];
    int64_t weights[SAMPLE_MAX_VARIABLES * SAMPLE_MAX_VARIABLES];
    return make_system(make_field(name), variables, blocks,
                       make_order(blocks, weights, kind, variables));
}

m5gb_system *sample_prime_system(uint64_t prime, size_t variables)
{
    m5gb_field *made;
    REQUIRE(m5gb_field_prime(&made, prime, NULL) == M5GB_OK);
    return make_system(made, variables, NULL, 0);
}

/* The first coefficient is 1, and the others are random. */
static void add_terms(m5gb_system *system, size_t terms, const uint32_t *exponents)
{
    size_t words = m5gb_field_words(m5gb_ring_field(system->ring));
    m5gb_status status;
    if (words) {
        uint64_t *coefficients = calloc(terms * words, sizeof *coefficients);
        REQUIRE(coefficients);
        for (size_t i = 0; i < terms * words; i++)
            coefficients[i] = i < words ? i == 0 : random_word();
        status = m5gb_system_add(system, terms, exponents, coefficients, NULL);
        free(coefficients);
    } else {
        mpq_t *coefficients = calloc(terms, sizeof *coefficients);
        REQUIRE(coefficients);
        for (size_t i = 0; i < terms; i++) {
            mpq_init(coefficients[i]);
            mpq_set_si(coefficients[i], i ? (long)random_below(199) - 99 : 1, 1);
        }
        status = m5gb_system_add_mpq(system, terms, exponents, coefficients[0], NULL);
        for (size_t i = 0; i < terms; i++)
            mpq_clear(coefficients[i]);
        free(coefficients);
    }
    REQUIRE(status == M5GB_OK);
}

static uint32_t *random_terms(size_t n, size_t terms, unsigned degree)
{
    uint32_t *exponents = calloc(terms * n, sizeof *exponents);
    REQUIRE(exponents);
    for (size_t i = 0; i < terms * degree; i++) {
        size_t v = random_below(n + 1);
        if (v < n)
            exponents[i / degree * n + v]++;
    }
    return exponents;
}

void sample_add_random(m5gb_system *system, size_t count, size_t terms, unsigned degree)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t *exponents = random_terms(m5gb_ring_variables(system->ring), terms, degree);
        add_terms(system, terms, exponents);
        free(exponents);
    }
}

void sample_add_zero_dimensional(m5gb_system *system, size_t terms, unsigned degree)
{
    size_t n = m5gb_ring_variables(system->ring);
    for (size_t v = 0; v < n; v++) {
        uint32_t *exponents = random_terms(n, terms, degree - 1);
        for (size_t i = 0; i < n; i++)
            exponents[i] = i == v ? degree : 0;
        add_terms(system, terms, exponents);
        free(exponents);
    }
}

void sample_add_model(m5gb_system *system, size_t free_count, bool has_surplus)
{
    enum { TERMS = 5 };
    size_t n = m5gb_ring_variables(system->ring), turn = random_below(n);
    for (size_t step = free_count; step < n + free_count + has_surplus; step++) {
        uint32_t exponents[TERMS * SAMPLE_MAX_VARIABLES] = {0};
        size_t known = step < n ? step : n, own = (step + turn) % n;
        uint32_t degree = step < n ? (uint32_t[]){1, 1, 1, 2, 3}[random_below(5)] : 0;
        exponents[own] = degree;
        for (size_t i = 1; i < TERMS; i++) {
            /* The second term has the latest variable, so that degrees grow. */
            for (size_t left = i == 1 ? 4 - free_count : random_below(3); left; left--)
                exponents[i * n +
                          (turn + (i == 1 && left < 3 ? known - 1 : random_below(known))) % n]++;
            if (degree > 1 && random_below(8) == 0)
                exponents[i * n + own] = degree - 1;
        }
        add_terms(system, TERMS, exponents);
    }
}

static void add_text(m5gb_system *system, const char *text)
{
    while (*text) {
        uint32_t exponents[32][3] = {{0}};
        uint64_t coefficients[32];
        size_t terms = 0;
        for (; *text && *text != ','; terms++) {
            REQUIRE(terms < 32);
            bool negative = *text == '-';
            text += *text == '-' || *text == '+';
            char *end;
            uint64_t factor = strtoul(text, &end, 10);
            coefficients[terms] = (end == text ? 1 : factor) * (negative ? 32002 : 1);
            for (text = end; *text == '*' || *text >= 'x'; text = end) {
                text += *text == '*';
                end = (char *)text + 1;
                exponents[terms][*text - 'x'] = *end == '^' ? strtoul(end + 1, &end, 10) : 1;
            }
        }
        text += *text == ',';
        REQUIRE(m5gb_system_add(system, terms, exponents[0], coefficients, NULL) == M5GB_OK);
    }
}

m5gb_system *sample_parse(const char *text, const m5gb_order_block *blocks, size_t count)
{
    m5gb_system *system = make_system(make_field(GF_32003), 3, blocks, count);
    add_text(system, text);
    return system;
}

m5gb_system *sample_basis(const m5gb_system *system, const m5gb_options *options)
{
    m5gb_system *basis;
    m5gb_error error;
    if (m5gb_basis(&basis, system, options, &error) != M5GB_OK)
        fprintf(stderr, "%s\n", error.message);
    REQUIRE(basis);
    return basis;
}

static bool coefficients_equal(const polys *list, const poly *f, const poly *g, size_t i)
{
    size_t size = polys_coefficient_size(list);
    const void *a = (char *)f->coefficients + i * size, *b = (char *)g->coefficients + i * size;
    if (!list->field && list->domain->parameters) {
        const fraction *left = a, *right = b;
        return parameter_polys_equal(list->domain->parameters, left->numerator, right->numerator) &&
               parameter_polys_equal(list->domain->parameters, left->denominator,
                                     right->denominator);
    }
    mpq_t x, y;
    return list->field ? !memcmp(a, b, size) : mpq_equal(rational_view(x, a), rational_view(y, b));
}

polys *sample_follow(pool *p, const polys *input, basis_goal goal, route_kind route)
{
    run *r = pool_run(p);
    r->strategy = (strategy){ARITHMETIC_EXACT, route, REDUCER_ADAPTIVE};
    polys *basis = route_follow(p, input, &goal);
    r->strategy = (strategy){0};
    return basis;
}

bool polys_equal(const polys *a, const polys *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        const poly *f = &a->at[i], *g = &b->at[i];
        if (f->length != g->length)
            return false;
        for (size_t j = 0; j < f->length; j++)
            if (!coefficients_equal(a, f, g, j) ||
                memcmp(terms_exponents(a->table, f->terms[j]),
                       terms_exponents(b->table, g->terms[j]),
                       a->table->variables * sizeof(exponent)) != 0)
                return false;
    }
    return true;
}

bool sample_is(const m5gb_system *system, const char *text)
{
    m5gb_system *expected;
    REQUIRE(m5gb_system_new(&expected, system->ring, NULL) == M5GB_OK);
    add_text(expected, text);
    bool equal = polys_equal(system->polys, expected->polys);
    m5gb_system_free(expected);
    return equal;
}
