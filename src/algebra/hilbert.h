/* Hilbert series of monomial ideals, which tell a homogeneous computation when a degree is done. */
#ifndef M5GB_ALGEBRA_HILBERT_H
#define M5GB_ALGEBRA_HILBERT_H

#include "poly/terms.h"

/* The recursion is as deep as there are variables, so callers keep below this. */
#define HILBERT_MAX_VARIABLES 1024

/* Coefficients may wrap: only the lowest difference of two series is ever read, and that counts
 * leading terms. */
typedef struct {
    uint64_t degree, coefficient;
} series_term;

/* A polynomial in t, by increasing degree and without zero terms. */
typedef struct {
    series_term *at;
    size_t count;
} series;

/* sum += factor * t^shift * other, which may be `sum` itself. */
void series_addmul(pool *p, series *sum, series other, int64_t factor, uint64_t shift);

/* The numerator of the series of the ring modulo `count` exponent vectors, which are scratch. */
series hilbert_numerator(pool *p, exponent *generators, size_t count, size_t variables,
                         const int64_t *weights);

typedef struct hilbert_driver hilbert_driver;

/* Drives towards the series that `leads` have. `weights` has one entry per variable of the driven
 * computation; variables past those of the table do not occur in the leads. */
hilbert_driver *hilbert_driver_new(pool *p, const term_table *table, const term *leads,
                                   size_t count, const int64_t *weights, const order *driven);
/* An engine_goal.missing_leads, for an ideal within the one that has those leading terms. */
int64_t hilbert_missing_leads(void *driver, const term_table *table, const term *leads,
                              size_t count, uint64_t degree);

#endif
