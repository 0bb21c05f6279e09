#include "ideals.h"

#include "algebra/lifting/images.h"
#include "algebra/lifting/lift.h"
#include "algebra/lifting/primes.h"
#include "api/handles.h"

#include <stdio.h>
#include <string.h>

static m5gb_stats expect_basis(m5gb_order_kind kind, const char *input, const char *expected,
                               mpz_srcptr number, m5gb_options options)
{
    m5gb_stats stats;
    options.stats = &stats;
    m5gb_system *system = system_of(kind, input, number), *basis;
    REQUIRE(m5gb_basis(&basis, system, &options, NULL) == M5GB_OK);
    if (!system_is(basis, kind, expected, number)) {
        fprintf(stderr, "wrong basis of %s\n", input);
        CU_FAIL("wrong basis");
    }
    CU_ASSERT_EQUAL(m5gb_system_is_truncated(basis), options.degree_bound != 0);
    m5gb_system_free(basis);
    m5gb_system_free(system);
    return stats;
}

static m5gb_options options_with(unsigned threads, bool verify)
{
    m5gb_options options;
    m5gb_options_init(&options);
    options.modular = M5GB_ON;
    options.threads = threads;
    options.verify = verify;
    return options;
}

/* Each goes wrong in its own way modulo the primes that divide N. */
static const struct {
    const char *input, *basis;
    bool unlucky;
} traps[] = {
    {"x+y, x+(1+N)*y+z", "N*y+z, N*x-z", true}, /* other leading terms */
    {"x+y, x+y+N", "1", true},                  /* a solution that Q lacks */
    {"x*y-1, x*y-1+N*z+y", "y+N*z, N*x*z+1", true},
    {"N*x-1, y^2-x", "N*x-1, N*y^2-1", true},                /* a leading coefficient */
    {"x-1/N, y^2-x", "N*x-1, N*y^2-1", true},                /* a denominator */
    {"x-N*z, y^2-x-1", "x-N*z, y^2-N*z-1", false},           /* a coefficient vanishes */
    {"x-1-N, y-x", "y-1-N, x-1-N", false},                   /* all agree on a wrong value */
    {"y+N*(N*x-1), y^3+(N*x-1)*(x-5), y", "y, N*x-1", true}, /* right terms, wrong values */
    {"x+y+z, x+y+(1+N)*z, x*y-1", "z, x+y, y^2+1", true},    /* a reduction gives zero */
};

TEST(unlucky_first_primes_do_no_harm)
{
    static const size_t counts[] = {1, 2, 3, 9, 40, 200};
    mpz_t number;
    mpz_init(number);
    for (size_t c = 0; c < sizeof counts / sizeof *counts; c++) {
        first_primes(number, counts[c]);
        for (size_t i = 0; i < sizeof traps / sizeof *traps; i++) {
            m5gb_stats stats = expect_basis(M5GB_DEGREVLEX, traps[i].input, traps[i].basis, number,
                                            options_with(1 + c % 2, c < 3));
            CU_ASSERT(!traps[i].unlucky || stats.counters[M5GB_UNLUCKY_PRIMES] >= counts[c]);
            CU_ASSERT(stats.counters[M5GB_PRIMES] >= stats.counters[M5GB_UNLUCKY_PRIMES] + 2);
        }
    }
    mpz_clear(number);
}

TEST(unlucky_later_primes_do_no_harm)
{
    mpz_t number, first;
    mpz_inits(number, first, NULL);
    first_primes(number, 6);
    first_primes(first, 1);
    mpz_divexact(number, number, first);
    for (size_t i = 0; i < sizeof traps / sizeof *traps; i++)
        expect_basis(M5GB_DEGREVLEX, traps[i].input, traps[i].basis, number, options_with(1, true));
    mpz_clears(number, first, NULL);
}

/* The results are as long as N, so they take many batches. Some of those have one unlucky prime. */
TEST(unlucky_primes_in_a_batch_do_no_harm)
{
    mpz_t number;
    mpz_init(number);
    for (size_t spacing = 1; spacing < 24; spacing += 11) {
        mpz_ui_pow_ui(number, 3, 900);
        prime_stream batched = lifting_primes_start().batched;
        for (size_t i = 1; i <= 6 * spacing; i++) {
            uint64_t prime = prime_stream_next(&batched);
            mpz_mul_ui(number, number, i % spacing ? 1 : prime);
        }
        for (size_t i = 0; i < sizeof traps / sizeof *traps; i++) {
            m5gb_stats stats = expect_basis(M5GB_DEGREVLEX, traps[i].input, traps[i].basis, number,
                                            options_with(1 + i % 2, false));
            bool is_long = strchr(traps[i].basis, 'N');
            CU_ASSERT(!traps[i].unlucky || !is_long ||
                      stats.counters[M5GB_UNLUCKY_PRIMES] >= BATCH_PRIMES);
        }
    }
    mpz_clear(number);
}

static void lift_from_unlucky_witness(run *r, void *context)
{
    mpz_srcptr witness = context;
    r->strategy = (strategy){ARITHMETIC_MODULAR, ROUTE_DIRECT, REDUCER_ADAPTIVE};
    for (size_t i = 0; i < sizeof traps / sizeof *traps; i++) {
        m5gb_system *system = system_of(M5GB_DEGREVLEX, traps[i].input, witness);
        polys *lifted =
            lift_basis(pool_open(r), system->polys, &(basis_goal){0}, mpz_get_ui(witness));
        m5gb_system *basis = system_adopt(system->ring, lifted);
        CU_ASSERT(system_is(basis, M5GB_DEGREVLEX, traps[i].basis, witness));
        m5gb_system_free(basis);
        m5gb_system_free(system);
    }
}

TEST(an_unlucky_witness_is_replaced)
{
    mpz_t witness;
    mpz_init_set_ui(witness, UINT64_MAX - 58);
    CU_ASSERT_EQUAL(run_call(NULL, NULL, lift_from_unlucky_witness, witness), M5GB_OK);
    mpz_clear(witness);
}

static void lift_with_all_primes_fooled(run *r, void *context)
{
    mpz_srcptr number = context;
    r->strategy = (strategy){ARITHMETIC_MODULAR, ROUTE_DIRECT, REDUCER_ADAPTIVE};
    m5gb_system *system = system_of(M5GB_DEGREVLEX, "x-1-N, y-x", number);
    polys *lifted = lift_basis(pool_open(r), system->polys, &(basis_goal){0}, UINT64_MAX - 58);
    m5gb_system *basis = system_adopt(system->ring, lifted);
    CU_ASSERT(
        system_is(basis, M5GB_DEGREVLEX, r->options.verify ? "y-1-N, x-1-N" : "y-1, x-1", number));
    m5gb_system_free(basis);
    m5gb_system_free(system);
}

/* This input could be written only by someone who knew the witness. */
TEST(verifying_catches_what_a_known_witness_misses)
{
    mpz_t number;
    mpz_init(number);
    first_primes(number, 1);
    mpz_mul_ui(number, number, UINT64_MAX - 58);
    for (int verify = 0; verify < 2; verify++) {
        m5gb_options options = options_with(1, verify);
        CU_ASSERT_EQUAL(run_call(&options, NULL, lift_with_all_primes_fooled, number), M5GB_OK);
    }
    mpz_clear(number);
}

static void write_random_tail(char *text, const char *const *terms, size_t count)
{
    for (size_t j = 0; j < count; j++) {
        unsigned power = (unsigned)random_below(random_below(4) ? 4 : 40);
        text += sprintf(text, "%c%u^%u*%s/%u/%u^%u", "+-"[random_below(2)],
                        (unsigned)random_below(1000), 1 + power, terms[j],
                        1 + (unsigned)random_below(30), 1 + (unsigned)random_below(3), power);
    }
}

/* Polynomials with coprime leading terms are a basis; invertible steps then hide it. */
TEST(planted_bases_are_found)
{
    static const char *const leads[2][3] = {{"z^2", "y^2", "x^2"}, {"z^4", "y", "x"}};
    static const char *const tails[2][4] = {{"x", "y", "z", "1"}, {"z^3", "z^2", "z", "1"}};
    for (unsigned round = 0; round < 60; round++) {
        char g[3][256], basis[1024], input[4096];
        bool lex = round % 2;
        for (size_t i = 0; i < 3; i++)
            write_random_tail(g[i] + sprintf(g[i], "%s", leads[lex][i]), tails[lex], 4);
        sprintf(basis, "%s, %s, %s", g[0], g[1], g[2]);
        sprintf(input, "3*(%s)+(x-2/7)*(%s)+y*(%s), 0, (%s)/5+(y*z+11)*(%s), -(%s)", g[0], g[1],
                g[2], g[1], g[2], g[2]);
        expect_basis(lex ? M5GB_LEX : M5GB_DEGREVLEX, input, basis, NULL,
                     options_with(1 + round % 3, round % 4 < 2));
    }
}

TEST(trivial_ideals_need_no_primes)
{
    static const char *const cases[][2] = {
        {"", ""}, {"0, 0", ""}, {"0, -2/3", "1"}, {"-6*x^2*y+4*z-1/3, 0", "18*x^2*y-12*z+1"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        m5gb_stats stats =
            expect_basis(M5GB_DEGREVLEX, cases[i][0], cases[i][1], NULL, options_with(1, true));
        CU_ASSERT_EQUAL(stats.counters[M5GB_PRIMES], 0);
    }
}

TEST(truncated_bases_are_lifted)
{
    mpz_t number;
    mpz_init(number);
    first_primes(number, 3);
    m5gb_options options = options_with(1, true);
    options.degree_bound = 4;
    expect_basis(M5GB_DEGREVLEX, "x^2*y-N*z^3, x*y^2-z^3", "x*y^2-z^3, x^2*y-N*z^3, x*z^3-N*y*z^3",
                 number, options);

    const char *affine = "x^2*y-N*z, x*y^2-z";
    m5gb_system *system = system_of(M5GB_DEGREVLEX, affine, number), *basis;
    m5gb_error error;
    options.degree_bound = 3;
    CU_ASSERT_EQUAL(m5gb_basis(&basis, system, &options, &error), M5GB_UNSUPPORTED);
    CU_ASSERT_PTR_NOT_NULL(strstr(error.message, "homogeneous"));
    options.verify = false;
    expect_basis(M5GB_DEGREVLEX, affine, "x*y^2-z, x^2*y-N*z", number, options);
    m5gb_system_free(system);
    mpz_clear(number);
}

static void count_prime_reports(void *data, const m5gb_progress *progress)
{
    uint64_t *reports = data;
    bool prime = progress->stage == M5GB_STAGE_PRIME;
    *reports += prime;
    CU_ASSERT_EQUAL(*reports, prime ? progress->done : 0);
}

TEST(each_prime_is_reported_once)
{
    uint64_t reports = 0;
    m5gb_options options = options_with(2, false);
    options.progress = count_prime_reports;
    options.data = &reports;
    m5gb_stats stats =
        expect_basis(M5GB_DEGREVLEX, "x-3^900*y, y^2-x", "x-3^900*y, y^2-3^900*y", NULL, options);
    CU_ASSERT(reports > 10);
    CU_ASSERT_EQUAL(reports, stats.counters[M5GB_PRIMES]);
    CU_ASSERT_EQUAL(stats.counters[M5GB_UNLUCKY_PRIMES], 0);
}

TEST(later_primes_skip_zero_reductions_and_share_threads)
{
    mpz_t number;
    mpz_init(number);
    mpz_ui_pow_ui(number, 3, 60000);
    m5gb_stats stats[2];
    for (unsigned threads = 1; threads <= 2; threads++) {
        m5gb_options options = options_with(threads, false);
        options.signatures = M5GB_OFF;
        stats[threads - 1] = expect_basis(M5GB_DEGREVLEX, "x^2-N*y, x*y-1",
                                          "N*y^2-x, x*y-1, x^2-N*y", number, options);
    }
    CU_ASSERT(stats[0].counters[M5GB_PRIMES] > 1000);
    CU_ASSERT(stats[0].counters[M5GB_ZERO_REDUCTIONS] > 0);
    CU_ASSERT(stats[0].counters[M5GB_ZERO_REDUCTIONS] < 10);
    CU_ASSERT_EQUAL(stats[0].threads, 1);
    CU_ASSERT_EQUAL(stats[1].threads, 2);
    mpz_clear(number);
}

TEST(primes_are_prime_and_witnesses_vary)
{
    mpz_t number;
    mpz_init(number);
    uint64_t prime = 0, witness = 0;
    for (int i = 0; i < 100; i++) {
        uint64_t next = next_lifting_prime(prime), drawn = random_prime(&(uint64_t){next});
        CU_ASSERT((!prime || next < prime) && drawn != witness && drawn >> 63 && !(next >> 63));
        mpz_set_ui(number, prime = next);
        CU_ASSERT(mpz_probab_prime_p(number, 25));
        mpz_set_ui(number, witness = drawn);
        CU_ASSERT(mpz_probab_prime_p(number, 25));
    }
    mpz_clear(number);
}
