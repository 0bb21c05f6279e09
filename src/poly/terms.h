/* Interned terms (power products, as in the paper). A term is an index into its table. */
#ifndef M5GB_POLY_TERMS_H
#define M5GB_POLY_TERMS_H

#include "poly/order.h"

typedef uint32_t term;
#define TERM_ONE ((term)0)
#define TERM_NONE ((term)UINT32_MAX)

typedef struct {
    uint64_t key;    /* order_key() */
    uint64_t mask;   /* a divisor's mask is a subset */
    uint64_t degree; /* order_degree() */
} term_info;

typedef struct {
    uint64_t hash;
    term t;
    uint32_t total_degree;
} term_slot;

typedef struct {
    pool *pool;
    const order *order;
    size_t variables, count, capacity;
    exponent *exponents;
    term_info *info;
    uint64_t *hashes; /* additive: the hash of a product is the sum */
    uint32_t *total_degree;
    term_slot *slots;
    unsigned slot_bits;
    uint64_t *hash_weights;
    uint64_t exact_below; /* equal hashes mean equal terms below this total degree */
    unsigned mask_bits;   /* per variable */
    exponent *buffer;
} term_table;

term_table *terms_new(pool *p, const order *o);
/* The same terms under the same numbers. */
term_table *terms_copy(pool *p, const term_table *from);
/* Makes room for so many terms in all. */
void terms_reserve(term_table *table, size_t count);

/* Adding a term moves the table: pointers from terms_exponents() do not survive it.
 * A total degree past M5GB_MAX_DEGREE fails with M5GB_OVERFLOW. */
term terms_intern(term_table *table, const exponent *e);
term terms_find(const term_table *table, const exponent *e); /* or TERM_NONE */
term terms_variable(term_table *table, size_t variable);
term terms_mul(term_table *table, term a, term b);
/* Replaces each term by its product with `factor`, or by TERM_NONE if the table lacks that. */
void terms_find_products(const term_table *table, term factor, term *terms, size_t count);
term terms_div(term_table *table, term a, term divisor);

term terms_lcm(term_table *table, term a, term b);
/* The same without the table, and so without the limit. */
void terms_lcm_exponents(const term_table *table, exponent *lcm, term a, term b);
/* a / variable if the table has it, else TERM_NONE */
term terms_find_quotient(term_table *table, term a, size_t variable);

void terms_sort(const term_table *table, pool *p, term *terms, size_t count); /* increasing */

static inline const exponent *terms_exponents(const term_table *table, term t)
{
    return table->exponents + (size_t)t * table->variables;
}

static inline uint64_t terms_degree(const term_table *table, term t)
{
    return table->info[t].degree;
}

static inline uint32_t terms_component(const term_table *table, term t)
{
    return order_component(table->order, terms_exponents(table, t));
}

static inline int terms_compare(const term_table *table, term a, term b)
{
    if (table->info[a].key != table->info[b].key)
        return table->info[a].key < table->info[b].key ? -1 : 1;
    if (a == b)
        return 0;
    bool same_degree = table->order->graded && table->info[a].degree == table->info[b].degree;
    return order_compare_from(table->order, same_degree, terms_exponents(table, a),
                              terms_exponents(table, b));
}

/* Whether t divides lcm(a, b). With many variables, it looks only at those in t's mask. */
static inline bool terms_divides_lcm(const term_table *table, term t, term a, term b)
{
    uint64_t mask = table->info[t].mask;
    if (mask & ~(table->info[a].mask | table->info[b].mask))
        return false;
    const exponent *e = terms_exponents(table, t);
    const exponent *left = terms_exponents(table, a), *right = terms_exponents(table, b);
    if (table->mask_bits > 1) {
        for (size_t i = 0; i < table->variables; i++)
            if (e[i] > left[i] && e[i] > right[i])
                return false;
        return true;
    }
    for (; mask; mask &= mask - 1)
        for (size_t i = (size_t)__builtin_ctzll(mask); i < table->variables; i += 64)
            if (e[i] > left[i] && e[i] > right[i])
                return false;
    return true;
}

static inline bool terms_divides(const term_table *table, term divisor, term t)
{
    return terms_divides_lcm(table, divisor, t, t);
}

#endif
