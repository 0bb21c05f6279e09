/* Interned terms (power products, as in the paper). A term is an index into its table. */
#ifndef M5GB_POLY_TERMS_H
#define M5GB_POLY_TERMS_H

#include "poly/order.h"

typedef uint32_t term;
#define TERM_ONE ((term)0)
#define TERM_NONE ((term)UINT32_MAX)

typedef struct {
    uint64_t hash;   /* additive: the hash of a product is the sum */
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
    uint32_t *total_degree;
    term_slot *slots;
    unsigned slot_bits;
    uint64_t *hash_weights;
    uint64_t exact_below; /* equal hashes mean equal terms below this total degree */
    unsigned mask_bits;   /* per variable */
    uint64_t mask_starts; /* the first bit of each */
    exponent *buffer;
} term_table;

term_table *terms_new(pool *p, const order *o);

/* Adding a term moves the table: pointers from terms_exponents() do not survive it.
 * A total degree past M5GB_MAX_DEGREE fails with M5GB_OVERFLOW. */
term terms_intern(term_table *table, const exponent *e);
term terms_find(const term_table *table, const exponent *e); /* or TERM_NONE */
term terms_variable(term_table *table, size_t variable);
term terms_mul(term_table *table, term a, term b);
void terms_mul_many(term_table *table, term *products, term factor, const term *terms,
                    size_t count);
term terms_div(term_table *table, term a, term divisor);
/* An lcm may be past that limit, since most pairs are never reduced. It is no factor of a product.
 */
term terms_lcm(term_table *table, term a, term b);
/* a / gcd(a, b) */
term terms_colon(term_table *table, term a, term b);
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

static inline int terms_compare(const term_table *table, term a, term b)
{
    if (table->info[a].key != table->info[b].key)
        return table->info[a].key < table->info[b].key ? -1 : 1;
    if (a == b)
        return 0;
    return order_compare(table->order, terms_exponents(table, a), terms_exponents(table, b));
}

static inline bool terms_divides(const term_table *table, term divisor, term t)
{
    if (table->info[divisor].mask & ~table->info[t].mask)
        return false;
    const exponent *d = terms_exponents(table, divisor), *e = terms_exponents(table, t);
    for (size_t i = 0; i < table->variables; i++)
        if (d[i] > e[i])
            return false;
    return true;
}

/* Whether t divides lcm(a, b). */
static inline bool terms_divides_lcm(const term_table *table, term t, term a, term b)
{
    if (table->info[t].mask & ~(table->info[a].mask | table->info[b].mask))
        return false;
    const exponent *e = terms_exponents(table, t);
    const exponent *left = terms_exponents(table, a), *right = terms_exponents(table, b);
    for (size_t i = 0; i < table->variables; i++)
        if (e[i] > left[i] && e[i] > right[i])
            return false;
    return true;
}

#endif
