/* Interned terms that list only the variables that occur in them. A term_table spends 4 bytes on
 * every variable, which for a short file with thousands of variables would be gigabytes. */
#ifndef M5GB_POLY_SPARSE_TERMS_H
#define M5GB_POLY_SPARSE_TERMS_H

#include "poly/terms.h"

typedef struct {
    uint32_t variable;
    exponent power;
} variable_power;

typedef struct {
    size_t first; /* of its factors, which go by increasing variable */
    uint32_t length, degree;
    uint64_t hash;
} sparse_term;

/* Term 0 is TERM_ONE. */
typedef struct {
    pool *pool;
    LIST(sparse_term) terms;
    LIST(variable_power) factors;
    term *slots;
    unsigned slot_bits;
} sparse_terms;

sparse_terms *sparse_terms_new(pool *p);
/* The factors may come in any order, repeat, or have the power 0. The caller sees to it that no
 * degree passes M5GB_MAX_DEGREE. */
term sparse_terms_intern(sparse_terms *table, const variable_power *factors, size_t count);
term sparse_terms_mul(sparse_terms *table, term a, term b);
/* Under degrevlex. */
int sparse_terms_compare(const sparse_terms *table, term a, term b);

/* Writes an exponent for each of so many variables. */
void sparse_terms_exponents(const sparse_terms *table, term t, exponent *e, size_t variables);
/* The same terms under the same numbers. */
term_table *sparse_terms_expand(pool *p, const sparse_terms *table, const order *o);

static inline const variable_power *sparse_terms_factors(const sparse_terms *table, term t)
{
    return table->factors.at + table->terms.at[t].first;
}

#endif
