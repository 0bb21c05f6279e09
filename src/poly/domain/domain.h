/* The infinite fields: Q, number fields Q[a]/(m), and rational functions over Q or GF(p). */
#ifndef M5GB_POLY_DOMAIN_DOMAIN_H
#define M5GB_POLY_DOMAIN_DOMAIN_H

#include "poly/domain/rational.h"
#include "poly/order.h"

/* FLINT passes exponents as words, and those of one term are put on the stack. */
#define MOST_PARAMETERS 1024
/* A number field's images may be extension fields of this degree, over a prime of 64 bits. */
#define MOST_FIELD_DEGREE 128

/* A polynomial in the parameters, of which a number field's generator is one. Terms decrease under
 * lex. Over GF(p) the values are residues. It never changes, and any thread may read it. */
typedef struct {
    size_t length;
    exponent *exponents;
    rational *values;
} parameter_poly;

/* A coefficient with parameters. NULL stands for the numerator 0, and for the denominator 1. In a
 * number field the numerator is reduced and there is no denominator. Elsewhere both have integer
 * values, but may have a common factor. */
typedef struct {
    const parameter_poly *numerator, *denominator;
} fraction;

typedef struct domain domain;

/* On coefficients as lists of polynomials hold them: in pool memory. */
typedef struct {
    bool (*is_zero)(const void *value);
    void (*copy)(const domain *d, pool *p, void *to, const void *from, size_t count);
    void (*negate)(const domain *d, pool *p, void *value);
    /* This one is for the caller's thread. */
    void (*add)(const domain *d, pool *p, void *sum, const void *addend);
} domain_ops;

struct domain {
    m5gb_field_type type;
    const domain_ops *ops;
    size_t size; /* of a coefficient: a rational, or else a fraction */
    const void *one;
    uint64_t characteristic;
    size_t parameters;
    const parameter_poly *minimal_polynomial; /* with integer values; NULL unless a number field */
    const struct exact_ops *exact;            /* see context.h; NULL for Q */
    void *context;                            /* theirs */
};

const domain *domain_rationals(void);
bool domains_equal(const domain *a, const domain *b);

/* With room for its terms. */
parameter_poly *parameter_poly_new(pool *p, size_t parameters, size_t length);
bool parameter_polys_equal(size_t parameters, const parameter_poly *a, const parameter_poly *b);

static inline size_t domain_degree(const domain *d)
{
    return d->minimal_polynomial ? d->minimal_polynomial->exponents[0] : 1;
}

#endif
