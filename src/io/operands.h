/* The arithmetic behind expressions: a stack of terms. An operand is a polynomial: a run of terms
 * in any order. It is named by the index of its first term, and reaches to the next operand or the
 * top. So adding two operands takes no work, until operands_collect() adds up their repeats. */
#ifndef M5GB_IO_OPERANDS_H
#define M5GB_IO_OPERANDS_H

#include "io/source.h"
#include "poly/domain/ratio.h"
#include "poly/polys.h"
#include "poly/sparse_terms.h"

typedef struct {
    source *source;
    const char *where; /* the place to blame when a limit is passed */
    polys *list;
    sparse_terms *table; /* of the terms, here and in the list */
    const field *field;
    exact_context *context; /* with parameters; over Q both are NULL */

    size_t top, capacity;
    term *terms;
    /* Scalars, mpq_t or ratios. Of the last two, all `capacity` are initialised. */
    char *coefficients;
    size_t coefficient_size;

    LIST(size_t) place; /* for each monomial, its index on the stack when last seen */
    uint64_t *words;    /* scratch for one element in the form of m5gb.h */
    mpz_t integer, characteristic;
    ratio *spare;
} operands;

/* The stack lives in the source's pool; finished polynomials go to `list`. */
operands *operands_new(source *s, polys *list, sparse_terms *table);

void operands_push_one(operands *o);
void operands_push_integer(operands *o, span digits);
/* The element of GF(2^k) with these hexadecimal digits; false if it has more than k bits. */
bool operands_push_hexadecimal(operands *o, span digits);
/* That of a finite field has the number 0. */
void operands_push_parameter(operands *o, size_t number);

/* These replace the top operand, or the top two, by the result. */
void operands_collect(operands *o, size_t first); /* adds up repeats and drops zeros */
void operands_negate(operands *o, size_t first);
void operands_invert(operands *o, size_t first); /* refuses all but non-zero constants */
void operands_power(operands *o, size_t first, uint32_t power);
void operands_multiply(operands *o, size_t left, size_t right);
void operands_times_monomial(operands *o, size_t first, const variable_power *factors,
                             size_t count);

/* Empties the stack into a new polynomial of the list. */
void operands_finish(operands *o);

/* These are shared by operands.c and expand.c. */
size_t operands_push(operands *o, term t); /* the coefficient is left to the caller */

static inline void *operands_coefficient(const operands *o, size_t i)
{
    return o->coefficients + i * o->coefficient_size;
}

#endif
