/* The hybrid attack against a search of all points. */
#include "../unit.h"
#include "algebra/guess/all.h"
#include "algebra/guess/replay.h"
#include "api/handles.h"
#include "field/row.h"

#include <stdlib.h>
#include <string.h>

static m5gb_system *parse(const char *text)
{
    m5gb_system *system;
    REQUIRE(m5gb_read(&system, text, strlen(text), "f", NULL) == M5GB_OK);
    return system;
}

static m5gb_options guessing(size_t guess, unsigned threads, bool first_root)
{
    m5gb_options options;
    m5gb_options_init(&options);
    options.guess = guess;
    options.threads = threads;
    options.first_root = first_root;
    return options;
}

enum { N = 4 };

typedef struct {
    const char *text;
    uint64_t size, p;
} small_field;

static m5gb_system *random_system(const small_field *f, size_t equations)
{
    char text[2000];
    int at = sprintf(text, "w,x,y,z\n%s\n", f->text);
    for (size_t i = 0; i < equations; i++) {
        for (uint64_t terms = 1 + random_below(8); terms--;)
            at += sprintf(text + at, "+%c^%d*%c^%d*%c^%d", f->size > f->p ? 'a' : '3',
                          (int)random_below(9), 'w' + (int)random_below(N), (int)random_below(3),
                          'w' + (int)random_below(N), (int)random_below(2));
        at += sprintf(text + at, ",");
    }
    return parse(text);
}

static bool vanishes(const polys *system, const uint64_t *point)
{
    const field *f = system->field;
    scalar values, sum, product;
    f->ops->from_words(f, &values, point, N);
    for (const poly *g = system->at; g < system->at + system->count; g++) {
        memset(&sum, 0, f->size);
        for (size_t i = 0; i < g->length; i++) {
            scalar_copy(f, &product, scalar_at(f, g->coefficients, i));
            for (size_t v = 0; v < N; v++)
                for (exponent e = terms_exponents(system->table, g->terms[i])[v]; e--;)
                    f->ops->mul(f, &product, &product, scalar_at(f, &values, v));
            f->ops->add(f, &sum, &sum, &product);
        }
        if (!scalar_is_zero(f, &sum))
            return false;
    }
    return true;
}

static size_t count_by_search(const polys *system, const small_field *f)
{
    size_t words = system->field->words, count = 0;
    uint64_t base = words > 1 ? f->p : f->size, point[2 * N];
    for (uint64_t number = 0; number < f->size * f->size * f->size * f->size; number++) {
        uint64_t rest = number;
        for (size_t i = 0; i < N * words; i++, rest /= base)
            point[i] = rest % base;
        count += vanishes(system, point);
    }
    return count;
}

static void check_all_roots(const m5gb_system *system, size_t expected, m5gb_options options)
{
    m5gb_roots *roots;
    REQUIRE(m5gb_solve(&roots, system, &options, NULL) == M5GB_OK);
    CU_ASSERT_EQUAL(m5gb_roots_count(roots), expected);
    size_t bytes = N * system->polys->field->words * sizeof(uint64_t);
    for (size_t i = 0; i < m5gb_roots_count(roots); i++) {
        const uint64_t *root = m5gb_roots_get(roots, i);
        CU_ASSERT(vanishes(system->polys, root));
        CU_ASSERT(i == 0 || memcmp(root, m5gb_roots_get(roots, i - 1), bytes) != 0);
    }
    m5gb_roots_free(roots);
}

TEST(guessing_finds_the_roots_of_a_full_search_in_any_dimension)
{
    static const small_field fields[] = {{"2", 2, 2},
                                         {"5", 5, 5},
                                         {"7", 7, 7},
                                         {"GF(2)[a]/a^2+a+1", 4, 2},
                                         {"GF(3)[a]/a^2+1", 9, 3}};
    for (size_t round = 0; round < 100; round++) {
        const small_field *f = &fields[round % 5];
        m5gb_system *system = random_system(f, 2 + random_below(4));
        size_t expected = count_by_search(system->polys, f), guess = 1 + random_below(N + 1);
        check_all_roots(system, expected, guessing(guess, 1 + round % 3, false));
        check_all_roots(system, expected > 0, guessing(guess, 1 + round % 3, true));
        m5gb_system_free(system);
    }
}

static void check_only_root(const char *text, m5gb_options options, const uint64_t *expected)
{
    m5gb_system *system = parse(text);
    m5gb_roots *roots;
    REQUIRE(m5gb_solve(&roots, system, &options, NULL) == M5GB_OK);
    REQUIRE(m5gb_roots_count(roots) == 1);
    size_t words = system->polys->table->variables * system->polys->field->words;
    CU_ASSERT(memcmp(m5gb_roots_get(roots, 0), expected, words * sizeof *expected) == 0);
    m5gb_roots_free(roots);
    m5gb_system_free(system);
}

TEST(the_first_root_is_that_of_the_lowest_guess)
{
    for (unsigned threads = 1; threads <= 4; threads++) {
        m5gb_options options = guessing(1, threads, true);
        check_only_root("x,y\n101\nx+y,(y-40)*(y-41)*(y-42)", options, (uint64_t[]){61, 40});
        /* These need FLINT, and so the caller's thread. */
        check_only_root("x,y\n2147483647\n(x-y)^2,(y-90)*(y-91)", options, (uint64_t[]){90, 90});
        check_only_root("x,y\n170141183460469231731687303715884105727\n(x-y-1)^2,y-70", options,
                        (uint64_t[]){71, 0, 70, 0});
        check_only_root("x,y\nGF(2)[a]/a^64+a^4+a^3+a+1\nx^2+y^2+1,y+a^5", options,
                        (uint64_t[]){33, 32});
    }
}

static m5gb_status count_guesses(uint64_t *count, const char *text, size_t guess, bool first_root)
{
    m5gb_system *system = parse(text);
    m5gb_options options = guessing(guess, 1, first_root);
    m5gb_status status = m5gb_guess_count(count, system, &options, NULL);
    m5gb_system_free(system);
    return status;
}

TEST(guesses_are_counted_or_refused)
{
    uint64_t count;
    CU_ASSERT(count_guesses(&count, "x,y,z\n31\nx", 2, false) == M5GB_OK && count == 961);
    CU_ASSERT(count_guesses(&count, "x,y,z\n31\nx", 9, false) == M5GB_OK && count == 29791);
    CU_ASSERT(count_guesses(&count, "x,y,z\n2147483647\nx", 3, true) == M5GB_OK &&
              count == UINT64_MAX);
    CU_ASSERT_EQUAL(count_guesses(&count, "x,y,z\n2147483647\nx", 3, false), M5GB_INVALID);
    CU_ASSERT_EQUAL(count_guesses(&count, "x\n31\nx", 0, false), M5GB_INVALID);
    CU_ASSERT_EQUAL(count_guesses(&count, "x\n0\nx", 1, false), M5GB_UNSUPPORTED);
}

typedef struct {
    uint64_t next, end, x_of[100];
    size_t finished;
} tally;

static bool hand_out_odd(void *data, uint64_t *guess)
{
    tally *t = data;
    *guess = t->next += 2;
    return *guess < t->end;
}

static void note(void *data, uint64_t guess, const uint64_t *roots, size_t count)
{
    tally *t = data;
    t->finished++;
    t->x_of[guess] = count == 1 && roots[1] * 7 + roots[2] == guess ? roots[0] : 99;
}

TEST(guesses_are_solved_by_number)
{
    m5gb_system *system = parse("x,y,z\n7\nx-2*y-z");
    m5gb_options options = guessing(2, 3, false);
    tally t = {.next = 1, .end = 49};
    CU_ASSERT_EQUAL(m5gb_solve_guesses(system, &options, hand_out_odd, note, &t, NULL), M5GB_OK);
    CU_ASSERT_EQUAL(t.finished, 23);
    for (uint64_t guess = 3; guess < 49; guess += 2)
        CU_ASSERT_EQUAL(t.x_of[guess], (2 * (guess / 7) + guess) % 7);
    t = (tally){.next = 47, .end = 51};
    CU_ASSERT_EQUAL(m5gb_solve_guesses(system, &options, hand_out_odd, note, &t, NULL),
                    M5GB_INVALID);
    m5gb_system_free(system);
}

static bool is_one(const polys *basis)
{
    return basis && basis->count == 1 && basis->at[0].terms[0] == TERM_ONE;
}

static void refute_in_turn(run *r, void *context)
{
    m5gb_system *const *systems = context;
    replayer s = {.run = r};
    pool *p = pool_open(r);
    CU_ASSERT(is_one(replayer_basis(&s, p, systems[0]->polys)));
    uint64_t zeros = r->stats.counters[M5GB_ZERO_REDUCTIONS];
    CU_ASSERT(is_one(replayer_basis(&s, p, systems[0]->polys)));
    CU_ASSERT(zeros > 0 && r->stats.counters[M5GB_ZERO_REDUCTIONS] < 2 * zeros);
    /* The replay fails here, and what the engine then finds is handed on: the root 0. */
    const polys *basis = replayer_basis(&s, p, systems[1]->polys);
    REQUIRE(basis && basis->count == 7);
    for (size_t i = 0; i < basis->count; i++)
        CU_ASSERT(basis->at[i].length == 1 &&
                  basis->table->total_degree[basis->at[i].terms[0]] == 1);
}

/* Dense quadratics in 7 variables. With no constant terms, 0 is a root. */
static m5gb_system *overdetermined(bool constants)
{
    char text[8000];
    int at = sprintf(text, "a,b,c,d,e,f,g\n32003\n");
    for (int k = 0; k < 8; k++) {
        for (int i = 0; i < 7; i++)
            for (int j = i; j <= 7; j++)
                at += sprintf(text + at, "%d*%c*%c+", (int)random_below(32003), 'a' + i,
                              j < 7 ? 'a' + j : '1');
        at += sprintf(text + at, "%d,", constants * (k + 1));
    }
    return parse(text);
}

TEST(a_replay_skips_work_and_refutes_no_system_with_a_root)
{
    m5gb_system *systems[] = {overdetermined(true), overdetermined(false)};
    m5gb_options options = guessing(1, 1, false);
    CU_ASSERT_EQUAL(run_call(&options, NULL, refute_in_turn, systems), M5GB_OK);
    m5gb_system_free(systems[0]);
    m5gb_system_free(systems[1]);
}

static void guess_all(run *r, void *system)
{
    const polys *input = ((m5gb_system *)system)->polys;
    pool *p = pool_open(r);
    root_list *roots = roots_new(p, input->field, 3);
    roots_by_guessing(r, roots, input);
    CU_ASSERT_EQUAL(roots->count, 4);
    pool_close(p);
}

static void fail_each_allocation(run *r, void *system)
{
    long n = 0;
    do {
        r->ledger->allocations_until_failure = ++n;
        m5gb_status status = run_try(r, guess_all, system);
        CU_ASSERT(status == M5GB_OK || status == M5GB_NO_MEMORY);
        CU_ASSERT_EQUAL(r->ledger->bytes, 0);
    } while (r->ledger->allocations_until_failure <= 0);
    CU_ASSERT(n > 20);
}

TEST(guessing_survives_a_failure_of_any_allocation)
{
    m5gb_system *system = parse("x,y,z\n3\nz^2-z,x*z-z,y-z");
    for (unsigned threads = 1; threads <= 2; threads++) {
        m5gb_options options = guessing(1, threads, false);
        CU_ASSERT_EQUAL(run_call(&options, NULL, fail_each_allocation, system), M5GB_OK);
    }
    m5gb_system_free(system);
}

static bool cancel_at_last(void *polls_left)
{
    return --*(int *)polls_left < 0;
}

TEST(an_endless_attack_can_be_cancelled)
{
    m5gb_system *system = parse("x,y,z\n2147483647\nx,x+1");
    m5gb_options options = guessing(3, 2, true);
    options.cancel = cancel_at_last;
    options.data = &(int){3};
    m5gb_roots *roots;
    CU_ASSERT_EQUAL(m5gb_solve(&roots, system, &options, NULL), M5GB_CANCELLED);
    m5gb_system_free(system);
}
