/* Models as a paper would write them, each with a planted root, over one prime field at a time. */
#include "algebra/model/find.h"
#include "algebra/routes/bilinear.h"
#include "poly/dense/resultant.h"
#include "sample.h"

#include <flint/nmod_poly.h>

#define MOST_VARIABLES 16
#define MOST_TERMS 2000
#define ONE MOST_VARIABLES /* stands for the constant among the variables */

typedef struct {
    uint8_t factors[3];
    uint64_t coefficient;
} product;

typedef struct {
    uint64_t prime;
    size_t variables, count;
    uint64_t root[MOST_VARIABLES + 1];
    size_t lengths[MOST_VARIABLES + 1];
    product terms[MOST_VARIABLES + 1][MOST_TERMS];
} draft;

typedef struct {
    uint64_t at[MOST_VARIABLES + 1];
} linear;

static draft *draft_start(uint64_t prime, size_t variables)
{
    static draft d;
    d.prime = prime;
    d.variables = variables;
    d.count = 0;
    memset(d.lengths, 0, sizeof d.lengths);
    for (size_t v = 0; v < variables; v++)
        d.root[v] = random_below(prime);
    d.root[ONE] = 1;
    return &d;
}

static linear variable(size_t v)
{
    linear form = {{0}};
    form.at[v] = 1;
    return form;
}

/* Of the variables [first, end) and a constant. In a small field it is often degenerate. */
static linear random_form(const draft *d, size_t first, size_t end)
{
    linear form = {{0}};
    form.at[ONE] = random_below(d->prime);
    for (size_t v = first; v < end; v++)
        form.at[v] = random_below(d->prime);
    return form;
}

static void add_product(draft *d, uint64_t factor, linear a, linear b, linear c)
{
    const uint64_t p = d->prime;
    for (uint8_t i = 0; i <= ONE; i++)
        for (uint8_t j = 0; a.at[i] && j <= ONE; j++)
            for (uint8_t k = 0; b.at[j] && k <= ONE; k++)
                if (c.at[k])
                    d->terms[d->count][d->lengths[d->count]++] =
                        (product){{i, j, k}, factor * a.at[i] % p * b.at[j] % p * c.at[k] % p};
}

static void add_cube(draft *d, uint64_t factor, linear a)
{
    add_product(d, factor, a, a, a);
}

static void add_form(draft *d, linear a)
{
    add_product(d, 1, a, variable(ONE), variable(ONE));
}

/* Adds the constant that makes the equation hold at the root. */
static void end_equation(draft *d)
{
    const uint64_t p = d->prime;
    uint64_t value = 0;
    for (const product *t = d->terms[d->count]; t < d->terms[d->count] + d->lengths[d->count]; t++)
        value = (value + t->coefficient * d->root[t->factors[0]] % p * d->root[t->factors[1]] % p *
                             d->root[t->factors[2]]) %
                p;
    add_product(d, p - value, variable(ONE), variable(ONE), variable(ONE));
    d->count++;
}

/* Rescue of width 2 with one word in and one out: the halves of each round meet in its middle. */
static draft *rescue(uint64_t prime)
{
    draft *d = draft_start(prime, 4);
    for (size_t i = 0; i < 4; i++) {
        add_cube(d, 1, i < 2 ? random_form(d, 1, 3) : random_form(d, 3, 4));
        for (size_t v = i < 2 ? 0 : 1; v < (i < 2 ? 1 : 3); v++)
            add_cube(d, random_below(prime), variable(v));
        end_equation(d);
    }
    return d;
}

/* The first state has one unknown and one constant, each with a variable of its own. */
static draft *with_constants(uint64_t prime)
{
    draft *d = draft_start(prime, 6);
    add_form(d, variable(1));
    end_equation(d);
    for (size_t v = 2; v <= 6; v++) {
        add_form(d, variable(v < 6 ? v : ONE));
        add_cube(d, 1, random_form(d, v / 2 * 2 - 2, v / 2 * 2));
        end_equation(d);
    }
    return d;
}

/* Feistel-MiMC with the key in variable 0, and both ends known. */
static draft *key_recovery(uint64_t prime, size_t rounds)
{
    draft *d = draft_start(prime, rounds - 1);
    for (size_t i = 0; i < rounds; i++) {
        linear input = variable(0);
        input.at[ONE] = random_below(prime);
        input.at[i && i + 1 < rounds ? i : 0] = 1;
        add_cube(d, 1, input);
        add_form(d, variable(i > 1 ? i - 1 : ONE));
        add_form(d, variable(i + 2 < rounds ? i + 1 : ONE));
        end_equation(d);
    }
    return d;
}

/* Two unknown words, and an S-box for each in each of three rounds. */
static draft *two_words(uint64_t prime)
{
    draft *d = draft_start(prime, 6);
    for (size_t v = 2; v < 8; v++) {
        add_form(d, variable(v < 6 ? v : ONE));
        for (size_t u = v / 2 * 2 - 2; u < v / 2 * 2; u++)
            add_cube(d, random_below(prime), random_form(d, u, u + 1));
        end_equation(d);
    }
    return d;
}

static draft *bilinear(uint64_t prime, size_t few, size_t many, size_t surplus)
{
    draft *d = draft_start(prime, few + many);
    for (size_t i = 0; i < few + many + surplus; i++) {
        for (size_t x = 0; x <= few; x++)
            add_product(d, 1, variable(x < few ? x : ONE), random_form(d, few, few + many),
                        variable(ONE));
        end_equation(d);
    }
    return d;
}

static void shuffle(size_t *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t j = random_below(i + 1);
        numbers[i] = i;
        numbers[i] = numbers[j];
        numbers[j] = i;
    }
}

/* The variables and equations are shuffled. If `is_mixed`, each equation also gets multiples of all
 * that come before it. The draft's root moves with the variables. */
static m5gb_system *system_of(draft *d, bool is_mixed)
{
    static uint32_t exponents[MOST_TERMS * MOST_VARIABLES];
    static uint64_t coefficients[MOST_TERMS];
    size_t n = d->variables, places[MOST_VARIABLES], order[MOST_VARIABLES + 1];
    shuffle(places, n);
    shuffle(order, d->count);
    m5gb_system *system = sample_prime_system(d->prime, n);
    for (size_t i = 0; i < d->count; i++) {
        size_t length = 0;
        for (size_t j = is_mixed ? 0 : i; j <= i; j++) {
            uint64_t factor = j < i ? random_below(d->prime) : 1;
            for (size_t k = 0; k < d->lengths[order[j]]; k++) {
                product t = d->terms[order[j]][k];
                REQUIRE(length < MOST_TERMS);
                uint32_t *e = memset(exponents + length * n, 0, n * sizeof *e);
                for (size_t f = 0; f < 3; f++)
                    if (t.factors[f] != ONE)
                        e[places[t.factors[f]]]++;
                coefficients[length++] = factor * t.coefficient % d->prime;
            }
        }
        REQUIRE(m5gb_system_add(system, length, exponents, coefficients, NULL) == M5GB_OK);
    }
    linear root;
    memcpy(root.at, d->root, sizeof root.at);
    for (size_t v = 0; v < n; v++)
        d->root[places[v]] = root.at[v];
    return system;
}

/* NULL if the strategy does not apply. */
static m5gb_roots *roots_by(const m5gb_system *system, const char *strategy)
{
    m5gb_options options;
    m5gb_options_init(&options);
    REQUIRE(m5gb_options_set(&options, "strategy", strategy, NULL) == M5GB_OK);
    m5gb_roots *roots;
    m5gb_solve(&roots, system, &options, NULL);
    return roots;
}

/* Returns whether the route applies. If so, it finds the planted root, and the others of a basis.
 */
static bool check_route(draft *d, bool is_mixed, const char *route)
{
    m5gb_system *system = system_of(d, is_mixed);
    m5gb_roots *found = roots_by(system, route),
               *expected = found ? roots_by(system, "fglm") : NULL;
    size_t bytes = d->variables * sizeof *d->root, planted = 0;
    if (found) {
        REQUIRE(expected && m5gb_roots_count(found) == m5gb_roots_count(expected));
        for (size_t i = 0; i < m5gb_roots_count(found); i++) {
            CU_ASSERT(!memcmp(m5gb_roots_get(found, i), m5gb_roots_get(expected, i), bytes));
            planted += !memcmp(m5gb_roots_get(found, i), d->root, bytes);
        }
        CU_ASSERT_EQUAL(planted, 1);
    }
    m5gb_roots_free(found);
    m5gb_roots_free(expected);
    m5gb_system_free(system);
    return planted;
}

TEST(models_are_seen_however_they_are_written)
{
    for (int is_mixed = 0; is_mixed < 2; is_mixed++) {
        CU_ASSERT(check_route(with_constants(1073741789), is_mixed, "model"));
        CU_ASSERT(check_route(key_recovery(1073741789, 6), is_mixed, "model"));
        CU_ASSERT(check_route(two_words(1073741789), is_mixed, "model"));
    }
    CU_ASSERT(check_route(rescue(1073741789), false, "model"));
}

TEST(degenerate_models_lose_no_root)
{
    static const uint64_t primes[] = {3, 5, 7, 11, 13};
    size_t applied = 0;
    for (size_t i = 0; i < 200; i++) {
        uint64_t p = primes[i % 5];
        draft *d = i % 4 == 0    ? rescue(p)
                   : i % 4 == 1  ? with_constants(p)
                   : i % 4 == 2  ? key_recovery(p, 5)
                   : i % 20 == 3 ? two_words(p)
                                 : rescue(p);
        applied += check_route(d, random_below(2), "model");
    }
    CU_ASSERT(applied > 60);
}

static void find_light_model(run *r, void *context)
{
    const m5gb_system *system = context;
    const model *m = model_find(pool_open(r), system->polys, NO_VARIABLE, false);
    REQUIRE(m != NULL);
    CU_ASSERT(m->free_count == 1 && m->solutions <= 3 * 3 * 3 * 3 * 3 * 3 * 3);
}

TEST(a_model_is_entered_from_both_ends)
{
    m5gb_system *system = system_of(key_recovery(1073741789, 14), false);
    CU_ASSERT_EQUAL(run_call(NULL, NULL, find_light_model, system), M5GB_OK);
    m5gb_system_free(system);
}

TEST(bilinear_systems_keep_their_roots)
{
    static const uint64_t primes[] = {2, 3, 7, 65521};
    size_t applied = 0;
    for (size_t i = 0; i < 24; i++)
        applied += check_route(bilinear(primes[i % 4], 1 + i / 4 % 2, 8, i / 8), false, "bilinear");
    CU_ASSERT(applied >= 12);
}

static grid random_grid(dense_ring *ring, uint64_t prime, size_t zeros)
{
    uint32_t degrees[GRID_AXES] = {(uint32_t)random_below(6), 1 + (uint32_t)random_below(6)};
    grid a = grid_new(ring, degrees);
    for (size_t i = 0; i < a.flat.length; i++) {
        uint64_t word =
            i + 1 < a.flat.length && random_below(zeros) ? 0 : 1 + random_below(2) * (prime - 2);
        ring->field->ops->from_words(ring->field, dense_at(ring, a.flat, i), &word, 1);
    }
    return grid_trimmed(ring, a);
}

static uint64_t value_at(dense_ring *ring, dense a, uint64_t x, uint64_t prime)
{
    uint64_t value = 0, word;
    for (size_t i = a.length; i-- > 0; value = (value * x + word) % prime)
        ring->field->ops->to_words(ring->field, &word, dense_at(ring, a, i), 1);
    return value;
}

/* Coefficients of 0 and ±1 make degrees drop at the first points. */
static void compare_resultants(run *r, void *context)
{
    (void)context;
    const uint64_t prime = 1073741789;
    pool *p = pool_open(r);
    dense_ring *ring = dense_ring_new(p, field_word_prime(p, prime));
    for (size_t i = 0; i < 300; i++) {
        uint64_t x = random_below(prime);
        grid pair[2];
        nmod_poly_struct at_x[2];
        for (size_t k = 0; k < 2; k++) {
            pair[k] = random_grid(ring, prime, 1 + i % 3);
            nmod_poly_init(at_x + k, prime);
            for (size_t j = 0; j <= pair[k].degrees[1]; j++)
                nmod_poly_set_coeff_ui(
                    at_x + k, (slong)j,
                    value_at(ring, grid_slice(ring, pair + k, 1, j, 1).flat, x, prime));
        }
        dense resultant;
        REQUIRE(grid_resultant(ring, &resultant, pair, pair + 1));
        CU_ASSERT_EQUAL(value_at(ring, resultant, x, prime), nmod_poly_resultant(at_x, at_x + 1));
        nmod_poly_clear(at_x);
        nmod_poly_clear(at_x + 1);
    }
}

TEST(resultants_are_those_of_flint)
{
    CU_ASSERT_EQUAL(run_call(NULL, NULL, compare_resultants, NULL), M5GB_OK);
}
