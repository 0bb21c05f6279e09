/* Module terms and their orders. */
#ifndef M5GB_ENGINE_STATE_SIGNATURE_H
#define M5GB_ENGINE_STATE_SIGNATURE_H

#include "base/sort.h"
#include "poly/terms.h"

/* u * e_index is stored as u * LT(f_index), which is what the Schreyer order compares. */
typedef struct {
    term term;
    uint32_t index;
} signature;

typedef struct {
    const term_table *table;
    m5gb_module_order kind;
    exponent *left, *right; /* room for two products */
} signature_order;

void signature_order_init(signature_order *o, const term_table *table, m5gb_module_order kind);

/* What a module order compares before it looks at the terms. Signatures that it cannot tell apart
 * by degree and index alone give 0. */
static inline int signature_compare_coarsely(const signature_order *o, uint64_t a_degree,
                                             uint32_t a_index, uint64_t b_degree, uint32_t b_index)
{
    int by_degree = compare_numbers(a_degree, b_degree),
        by_index = compare_numbers(a_index, b_index);
    if (o->kind == M5GB_SCHREYER)
        return by_degree;
    if (o->kind == M5GB_POSITION)
        return by_index ? by_index : by_degree;
    return by_degree ? by_degree : by_index;
}

static inline int signature_compare(const signature_order *o, signature a, signature b)
{
    int sign = signature_compare_coarsely(o, terms_degree(o->table, a.term), a.index,
                                          terms_degree(o->table, b.term), b.index);
    if (!sign)
        sign = terms_compare(o->table, a.term, b.term);
    return sign ? sign : compare_numbers(a.index, b.index);
}

/* Compares a * u with b * v, and adds neither product to the table. */
int signature_compare_products(const signature_order *o, signature a, term u, signature b, term v);

/* A round is the signatures of one degree. None of them is a multiple of another, so Update can
 * wait for its end. */
static inline bool signature_same_round(const signature_order *o, signature a, signature b)
{
    return terms_degree(o->table, a.term) == terms_degree(o->table, b.term) &&
           (o->kind != M5GB_POSITION || a.index == b.index);
}

static inline bool signature_equal(signature a, signature b)
{
    return a.term == b.term && a.index == b.index;
}

static inline signature signature_times(term_table *table, term u, signature s)
{
    return (signature){terms_mul(table, u, s.term), s.index};
}

#endif
