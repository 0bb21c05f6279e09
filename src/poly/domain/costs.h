/* What calls into GMP and FLINT cost, from the sizes of their operands. Such a call cannot be
 * interrupted, and aborts the process if it finds no memory, so each is weighed before it is made.
 * The rates are nanoseconds that were measured with GMP 6.2 and FLINT 2.9. */
#ifndef M5GB_POLY_DOMAIN_COSTS_H
#define M5GB_POLY_DOMAIN_COSTS_H

#include "base/pool.h"

typedef struct {
    double work, bytes;
} call_cost;

/* A call may take a tenth of the time limit, but at least and at most this much. */
#define LEAST_CALL_LIMIT 1e9
#define MOST_CALL_LIMIT 1e10
/* A longer or larger call is split or done another way, where there is one. */
#define SHORT_CALL_WORK 5e7
#define SHORT_CALL_BYTES 16e6

static inline bool is_short_call(call_cost cost)
{
    return cost.work <= SHORT_CALL_WORK && cost.bytes <= SHORT_CALL_BYTES;
}

/* Fails with M5GB_OVERFLOW if the call would take too long, and as an allocation does if its memory
 * is not to be had. `what` names it, as in "a product of integers". */
void require_call(pool *p, call_cost cost, const char *what);
/* The same, and then it books the work. */
void book_call(pool *p, call_cost cost, const char *what);

/* ---- Integers, by their limbs ---- */

/* For a call on numbers that have outgrown a word, and for the memory of its result. */
#define LARGE_INTEGER_WORK 32
#define MOST_SCHOOLBOOK_LIMBS 32
/* Integers up to this size in all are taken on trust, so that a small call tests nothing. */
#define TRUSTED_LIMBS 8192

uint64_t long_product_work(size_t longer, size_t shorter);

static inline uint64_t integer_product_work(size_t a, size_t b)
{
    size_t longer = a > b ? a : b, shorter = a > b ? b : a;
    return shorter <= MOST_SCHOOLBOOK_LIMBS ? LARGE_INTEGER_WORK + longer * (shorter + 1) * 5 / 8
                                            : long_product_work(longer, shorter);
}

uint64_t integer_division_work(size_t dividend, size_t divisor);
uint64_t integer_gcd_work(size_t a, size_t b);
/* As require_call() and book_call(), for this work on operands of so many limbs in all. */
void require_integers(pool *p, uint64_t work, size_t limbs);
void book_integers(pool *p, uint64_t work, size_t limbs);

/* ---- Polynomials in the parameters ---- */

typedef struct {
    size_t terms;
    size_t limbs, longest; /* of all values, and of one; no limbs over GF(p) */
    size_t large;          /* the values that have outgrown a word */
    size_t exponent_words; /* of a term */
    size_t denominator;    /* its limbs in a number field, unless it is 1 */
} exact_sizes;

/* How two polynomials lie in one parameter, with their lowest powers divided out and with the
 * stride that their exponents share taken as 1. */
typedef struct {
    uint64_t lowest[2], degree[2], stride;
    uint64_t powers[2]; /* about how many distinct ones occur */
    /* The most terms that a factor has in this parameter alone. It can be far above `powers`, as
     * for t^n - 1. */
    uint64_t factor_powers;
} extent;

size_t exact_bytes(const exact_sizes *a);
/* Between FLINT and pool memory. */
call_cost copying_cost(const exact_sizes *a);
call_cost sum_cost(const exact_sizes *a, const exact_sizes *b);
/* A box of so many `cells` holds the product's terms. */
bool product_is_dense(const exact_sizes *a, const exact_sizes *b, double cells);
call_cost product_cost(const exact_sizes *a, const exact_sizes *b, double cells);
/* What a product or a quotient takes on top, once it is known. */
uint64_t result_work(const exact_sizes *result);
/* A guess that errs on the high side. */
double quotient_terms_bound(const exact_sizes *a, const extent *extents, size_t parameters);
call_cost division_cost(const exact_sizes *a, const exact_sizes *divisor, double quotient_terms);
/* `found` is the gcd, or NULL while it is not known. A single term needs no extents. */
call_cost gcd_cost(const exact_sizes *a, const exact_sizes *b, const extent *extents,
                   size_t parameters, const exact_sizes *found);

/* ---- Number fields, where the terms are all powers up to the degree ---- */

call_cost algebraic_sum_cost(const exact_sizes *a, const exact_sizes *b);
call_cost algebraic_product_cost(const exact_sizes *a, const exact_sizes *b,
                                 const exact_sizes *modulus);
/* For one of the primes that give an inverse with values of so many limbs. */
uint64_t inverse_image_work(size_t degree, size_t limbs);
call_cost algebraic_inverse_cost(size_t degree, size_t limbs);
/* Of a polynomial modulo a prime of one word. */
uint64_t modular_factoring_work(size_t degree);

#endif
