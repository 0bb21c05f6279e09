#include "poly/domain/costs.h"

#include <math.h>

/* So much memory is taken on trust, so that a small computation tests nothing. */
#define TRUSTED_BYTES 65536
/* No machine has more, and it still fits a size_t. */
#define MOST_BYTES 1e18

#define LIMB_BYTES 8.0
/* What GMP and its allocator need for an integer besides its limbs. */
#define LARGE_INTEGER_BYTES 48
/* Fast products and gcds take scratch space of a few times their operands. */
#define SCRATCH_FACTOR 8

/* The rates of polynomials: for a call, a pair of terms in a sparse product, a limb of a dense
 * product, and a term of a result. */
#define CALL_WORK 200.0
#define PAIR_WORK 5.5
#define CELL_WORK 80.0
#define TERM_WORK 8.0
/* FLINT multiplies densely if a cell gets PAIRS_PER_DENSE_CELL pairs. */
#define PAIRS_PER_DENSE_CELL 32

/* The rates of a gcd: for a parameter, for reading a limb or an exponent, for a step of the
 * half-gcd, for a cell in dense interpolation, and for a term at one point in sparse interpolation.
 */
#define GCD_CALL_WORK 2000.0
#define GCD_LIMB_WORK 120.0
#define GCD_EXPONENT_WORK 20.0
#define HALF_GCD_WORK 15.0
#define GCD_CELL_WORK 500.0
#define GCD_POINT_WORK 3.0
#define GCD_CELL_BYTES 24.0
#define HALF_GCD_BYTES 200.0

static double call_limit(const run *r)
{
    double tenth = r->options.timeout * 1e8;
    return tenth > 0 ? fmin(fmax(tenth, LEAST_CALL_LIMIT), MOST_CALL_LIMIT) : MOST_CALL_LIMIT;
}

void require_call(pool *p, call_cost cost, const char *what)
{
    if (cost.work > LEAST_CALL_LIMIT && cost.work > call_limit(pool_run(p)))
        run_fail(pool_run(p), M5GB_OVERFLOW,
                 "%s would take about %.3g s in one step that cannot be interrupted, and the limit "
                 "is %.3g s",
                 what, cost.work / 1e9, call_limit(pool_run(p)) / 1e9);
    if (cost.bytes > TRUSTED_BYTES)
        pool_require(p, (size_t)fmin(cost.bytes, MOST_BYTES));
}

/* Booked beforehand, a call that would end its strategy's turn waits for a later one. */
void book_call(pool *p, call_cost cost, const char *what)
{
    require_call(p, cost, what);
    run_spend(pool_run(p), (uint64_t)cost.work);
}

/* The lesser and the greater, without the call that fmin() and fmax() make for the sake of NaN. */
static double least(double a, double b)
{
    return a < b ? a : b;
}

static double most(double a, double b)
{
    return a > b ? a : b;
}

static double bits_of(uint64_t value)
{
    return 64 - __builtin_clzll(value | 1);
}

/* Toom's methods, and then Fourier transforms. */
uint64_t long_product_work(size_t longer, size_t shorter)
{
    return (uint64_t)((double)longer * least(3.6 * sqrt((double)shorter), 19 * bits_of(shorter)));
}

uint64_t integer_division_work(size_t dividend, size_t divisor)
{
    return 2 * integer_product_work(dividend > divisor ? dividend - divisor + 1 : 1, divisor);
}

/* One division, and then Lehmer's steps or the half-gcd on the shorter. */
uint64_t integer_gcd_work(size_t a, size_t b)
{
    size_t longer = a > b ? a : b, shorter = a > b ? b : a;
    if (shorter <= 1)
        return LARGE_INTEGER_WORK + longer;
    return integer_division_work(longer, shorter) + 130 * shorter +
           (integer_product_work(shorter, shorter) - LARGE_INTEGER_WORK) *
               (uint64_t)bits_of(shorter);
}

void require_integers(pool *p, uint64_t work, size_t limbs)
{
    require_call(p, (call_cost){(double)work, SCRATCH_FACTOR * LIMB_BYTES * (double)limbs},
                 "arithmetic on very long integers");
}

void book_integers(pool *p, uint64_t work, size_t limbs)
{
    require_integers(p, work, limbs);
    run_spend(pool_run(p), work);
}

size_t exact_bytes(const exact_sizes *a)
{
    size_t words = a->terms * (a->exponent_words + 1) + (a->large ? a->limbs : 0) + a->denominator;
    return sizeof(mp_limb_t) * words + LARGE_INTEGER_BYTES * (a->large + 2);
}

static size_t mean_limbs(const exact_sizes *a)
{
    return a->large ? (a->limbs + a->terms / 2) / a->terms : 1;
}

static double pass_work(const exact_sizes *a)
{
    return TERM_WORK / 2 * (double)(a->terms * a->exponent_words) +
           LARGE_INTEGER_WORK * (double)a->large + (double)a->limbs;
}

call_cost copying_cost(const exact_sizes *a)
{
    return (call_cost){CALL_WORK + 6 * TERM_WORK * (double)a->terms + pass_work(a),
                       (double)exact_bytes(a)};
}

call_cost sum_cost(const exact_sizes *a, const exact_sizes *b)
{
    return (call_cost){CALL_WORK + pass_work(a) + pass_work(b),
                       (double)(exact_bytes(a) + exact_bytes(b))};
}

uint64_t result_work(const exact_sizes *result)
{
    return (uint64_t)(2 * pass_work(result));
}

static double pair_work(const exact_sizes *a, const exact_sizes *b)
{
    double values = (double)integer_product_work(mean_limbs(a), mean_limbs(b));
    /* The pairs of one term add up in place, which saves much of a call. */
    return PAIR_WORK * (double)a->exponent_words +
           (a->large || b->large ? values - 0.5 * LARGE_INTEGER_WORK : 0);
}

/* Of a term that a term of each gives. Integers may outgrow their word. */
static double product_term_bytes(const exact_sizes *a, const exact_sizes *b)
{
    return LIMB_BYTES * (double)(a->exponent_words + 1) +
           (a->limbs ? LARGE_INTEGER_BYTES + LIMB_BYTES * (double)(mean_limbs(a) + mean_limbs(b))
                     : 0);
}

bool product_is_dense(const exact_sizes *a, const exact_sizes *b, double cells)
{
    return PAIRS_PER_DENSE_CELL * cells < (double)a->terms * (double)b->terms;
}

call_cost product_cost(const exact_sizes *a, const exact_sizes *b, double cells)
{
    double pairs = (double)a->terms * (double)b->terms;
    if (!product_is_dense(a, b, cells))
        return (call_cost){CALL_WORK + pairs * pair_work(a, b),
                           least(pairs, cells) * product_term_bytes(a, b)};
    double limbs = cells * (a->large || b->large ? (double)(a->longest + b->longest) : 1);
    return (call_cost){CALL_WORK + CELL_WORK * limbs,
                       cells * product_term_bytes(a, b) + SCRATCH_FACTOR * LIMB_BYTES * limbs};
}

/* By how much a factor with so many powers of a parameter may be longer than its multiple. */
static double fill_in(uint64_t factor_powers, uint64_t powers)
{
    return most(1, (double)factor_powers / (double)powers);
}

double quotient_terms_bound(const exact_sizes *a, const extent *extents, size_t parameters)
{
    double cells = 1, terms = (double)a->terms;
    for (const extent *e = extents; e < extents + parameters; e++) {
        uint64_t powers = e->degree[0] > e->degree[1] ? e->degree[0] - e->degree[1] + 1 : 1;
        cells *= (double)powers;
        terms *= e->degree[1] ? fill_in(powers, e->powers[0]) : 1;
    }
    return least(cells, terms);
}

call_cost division_cost(const exact_sizes *a, const exact_sizes *divisor, double quotient_terms)
{
    double pairs = quotient_terms * (double)divisor->terms;
    return (call_cost){CALL_WORK + pass_work(a) + pairs * pair_work(a, divisor),
                       quotient_terms * product_term_bytes(a, divisor)};
}

static double half_gcd_work(uint64_t degree)
{
    return HALF_GCD_WORK * (double)degree * bits_of(degree) * bits_of(degree);
}

/* Reading both, and the gcd of their values, which is soon short. */
static call_cost content_cost(const exact_sizes *a, const exact_sizes *b)
{
    double values = a->large || b->large ? (double)integer_gcd_work(a->longest, b->longest) : 0;
    return (call_cost){CALL_WORK + 2 * (pass_work(a) + pass_work(b)) + values,
                       SCRATCH_FACTOR * LIMB_BYTES * (double)(a->longest + b->longest)};
}

/* FLINT interpolates from images in one or two parameters, densely as Brown does or sparsely as
 * Zippel does, and for each limb of the values again. */
static call_cost interpolation_cost(const exact_sizes *a, const exact_sizes *b,
                                    const extent *extents, size_t parameters)
{
    double cells = 1, fill = 1, degrees = 0, highest = 1, second = 1;
    for (const extent *e = extents; e < extents + parameters; e++) {
        if (!e->degree[0] || !e->degree[1])
            continue;
        double powers = 1 + most((double)e->degree[0], (double)e->degree[1]);
        cells *= powers;
        degrees += powers;
        fill *= fill_in(e->factor_powers, e->powers[e->powers[1] > e->powers[0]]);
        second = most(second, least(highest, powers));
        highest = most(highest, powers);
    }
    if (second == 1)
        return (call_cost){0, 0};
    double terms = least(cells, fill * (double)(a->terms + b->terms)), plane = highest * second;
    double points = degrees * sqrt(least((double)a->terms, (double)b->terms));
    double primes = most(1, least((double)a->longest, (double)b->longest));
    return (call_cost){primes * least(GCD_CELL_WORK * cells,
                                      GCD_CELL_WORK * plane + GCD_POINT_WORK * points * terms),
                       GCD_CELL_BYTES * plane + terms * product_term_bytes(a, b)};
}

call_cost gcd_cost(const exact_sizes *a, const exact_sizes *b, const extent *extents,
                   size_t parameters, const exact_sizes *found)
{
    call_cost cost = content_cost(a, b);
    if (a->terms == 1 || b->terms == 1)
        return cost;
    cost.work += GCD_CALL_WORK * (double)parameters +
                 GCD_LIMB_WORK * (double)(a->limbs + b->limbs) +
                 GCD_EXPONENT_WORK * (double)((a->terms + b->terms) * parameters);
    cost.bytes += 2 * (double)(exact_bytes(a) + exact_bytes(b));
    if (found && found->terms == (a->terms < b->terms ? a->terms : b->terms))
        return cost;
    /* Images in each parameter alone tell coprime polynomials. Others need one for each limb. */
    bool is_coprime = found && found->terms == 1;
    double primes = is_coprime ? 1 : most(1, least((double)a->longest, (double)b->longest));
    double limbs = most(1, (double)(a->longest + b->longest)), longest_image = 0;
    for (const extent *e = extents; e < extents + parameters; e++) {
        uint64_t lower = e->degree[e->degree[1] < e->degree[0]];
        double higher = lower ? (double)(e->degree[0] + e->degree[1] - lower) : 0;
        cost.work += primes * (half_gcd_work(lower) + CELL_WORK * higher);
        longest_image = most(longest_image, higher);
    }
    cost.bytes += longest_image * (HALF_GCD_BYTES + SCRATCH_FACTOR * LIMB_BYTES * (limbs - 1));
    call_cost more = is_coprime ? (call_cost){0, 0} : interpolation_cost(a, b, extents, parameters);
    return (call_cost){cost.work + more.work, cost.bytes + more.bytes};
}

/* FLINT puts each result in lowest terms. */
static double cancelling_work(size_t terms, size_t limbs, size_t denominator)
{
    return denominator ? (double)(integer_gcd_work(limbs, denominator) +
                                  terms * integer_division_work(limbs, denominator))
                       : 0;
}

call_cost algebraic_sum_cost(const exact_sizes *a, const exact_sizes *b)
{
    size_t terms = a->terms > b->terms ? a->terms : b->terms;
    size_t limbs = a->longest > b->longest ? a->longest : b->longest;
    size_t denominator = a->denominator > b->denominator ? a->denominator : b->denominator;
    return (call_cost){CALL_WORK + pass_work(a) + pass_work(b) +
                           1.5 * cancelling_work(terms, limbs, denominator),
                       2 * LIMB_BYTES * (double)((terms + SCRATCH_FACTOR) * (limbs + denominator))};
}

call_cost algebraic_product_cost(const exact_sizes *a, const exact_sizes *b,
                                 const exact_sizes *modulus)
{
    size_t terms = a->terms + b->terms - 1, limbs = a->longest + b->longest;
    size_t steps = terms < modulus->terms ? 0 : terms - modulus->terms + 1;
    size_t denominator = a->denominator + b->denominator;
    if (!a->large && !b->large && !modulus->large)
        return (call_cost){CALL_WORK * (steps ? 3 : 1) + CALL_WORK * (double)denominator +
                               PAIR_WORK * (double)(a->terms * b->terms + steps * modulus->terms),
                           0};
    double product =
        least((double)(a->terms * b->terms * integer_product_work(a->longest, b->longest)),
              CELL_WORK * (double)(terms * limbs));
    /* Each step of the division may add the length of the modulus's values. */
    size_t growth = modulus->large ? steps * modulus->longest : 0;
    double division = 0.5 * (double)(steps * modulus->terms) *
                      (double)integer_product_work(limbs + growth, modulus->longest);
    return (call_cost){3 * CALL_WORK + product + division +
                           (steps ? 2.5 : 1) *
                               cancelling_work(terms, limbs + growth, denominator + growth),
                       SCRATCH_FACTOR * LIMB_BYTES * (double)(terms * (limbs + growth))};
}

uint64_t inverse_image_work(size_t degree, size_t limbs)
{
    return 8000 + 5 * degree * degree + degree * limbs;
}

call_cost algebraic_inverse_cost(size_t degree, size_t limbs)
{
    return (call_cost){(double)limbs * (double)inverse_image_work(degree, limbs),
                       4 * LIMB_BYTES * (double)((degree + SCRATCH_FACTOR) * limbs)};
}

uint64_t modular_factoring_work(size_t degree)
{
    return 5000 * degree + 800 * degree * degree;
}
