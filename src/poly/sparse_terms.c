#include "poly/sparse_terms.h"

#include <stdlib.h>
#include <string.h>

#define GOLDEN UINT64_C(0x9e3779b97f4a7c15)

/* The slot that holds a term with these factors, or the free one where it belongs. */
static term *probe(const sparse_terms *table, const sparse_term *wanted)
{
    size_t last = ((size_t)1 << table->slot_bits) - 1;
    for (size_t i = wanted->hash >> (64 - table->slot_bits);; i = (i + 1) & last) {
        term t = table->slots[i];
        if (t == TERM_NONE ||
            (table->terms.at[t].hash == wanted->hash &&
             table->terms.at[t].length == wanted->length &&
             !memcmp(sparse_terms_factors(table, t), table->factors.at + wanted->first,
                     wanted->length * sizeof(variable_power))))
            return &table->slots[i];
    }
}

static void grow(sparse_terms *table)
{
    size_t count = (size_t)2 << table->slot_bits;
    table->slots = pool_resize(table->pool, table->slots, count, sizeof(term));
    table->slot_bits++;
    memset(table->slots, 0xff, count * sizeof(term));
    for (term t = 0; t < table->terms.count; t++)
        *probe(table, &table->terms.at[t]) = t;
}

/* A candidate is written past the last term's factors, and stays there only if it is new. */
static variable_power *room_for_candidate(sparse_terms *table, size_t length)
{
    LIST_RESERVE(table->pool, table->factors, table->factors.count + length + 1);
    return table->factors.at + table->factors.count;
}

static term intern_candidate(sparse_terms *table, size_t length)
{
    sparse_term candidate = {table->factors.count, (uint32_t)length, 0, 0};
    const variable_power *factors = table->factors.at + candidate.first;
    for (size_t i = 0; i < length; i++) {
        uint64_t word = (uint64_t)factors[i].variable << 32 | factors[i].power;
        candidate.hash = ((candidate.hash ^ candidate.hash >> 29) + word) * GOLDEN;
        candidate.degree += factors[i].power;
    }
    if (2 * table->terms.count >= (size_t)1 << table->slot_bits)
        grow(table);
    term *slot = probe(table, &candidate);
    if (*slot == TERM_NONE) {
        LIST_PUSH(table->pool, table->terms, candidate);
        table->factors.count += length;
        *slot = (term)table->terms.count - 1;
    }
    return *slot;
}

sparse_terms *sparse_terms_new(pool *p)
{
    sparse_terms *table = pool_alloc(p, 1, sizeof *table);
    *table = (sparse_terms){p, .slot_bits = 4};
    grow(table);
    sparse_terms_intern(table, NULL, 0);
    return table;
}

static int by_variable(const void *left, const void *right)
{
    const variable_power *a = left, *b = right;
    return (a->variable > b->variable) - (a->variable < b->variable);
}

term sparse_terms_intern(sparse_terms *table, const variable_power *factors, size_t count)
{
    variable_power *own = room_for_candidate(table, count);
    bool is_sorted = true;
    for (size_t i = 0; i < count; i++) {
        own[i] = factors[i];
        is_sorted &= !i || factors[i - 1].variable <= factors[i].variable;
    }
    if (!is_sorted)
        qsort(own, count, sizeof *own, by_variable);
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        if (length && own[length - 1].variable == own[i].variable)
            own[length - 1].power += own[i].power;
        else if (own[i].power)
            own[length++] = own[i];
    }
    return intern_candidate(table, length);
}

term sparse_terms_mul(sparse_terms *table, term a, term b)
{
    size_t m = table->terms.at[a].length, n = table->terms.at[b].length, length = 0;
    variable_power *product = room_for_candidate(table, m + n);
    const variable_power *left = sparse_terms_factors(table, a),
                         *right = sparse_terms_factors(table, b);
    for (size_t i = 0, j = 0; i < m || j < n; length++) {
        int side = i == m ? 1 : j == n ? -1 : by_variable(left + i, right + j);
        product[length] = side <= 0 ? left[i++] : right[j++];
        if (!side)
            product[length].power += right[j++].power;
    }
    return intern_candidate(table, length);
}

int sparse_terms_compare(const sparse_terms *table, term a, term b)
{
    const sparse_term *s = &table->terms.at[a], *t = &table->terms.at[b];
    if (s->degree != t->degree)
        return s->degree < t->degree ? -1 : 1;
    /* With equal degrees, neither runs out of factors before they differ. */
    const variable_power *left = sparse_terms_factors(table, a),
                         *right = sparse_terms_factors(table, b);
    for (size_t i = s->length, j = t->length; i-- > 0 && j-- > 0;) {
        if (left[i].variable != right[j].variable)
            return left[i].variable > right[j].variable ? -1 : 1;
        if (left[i].power != right[j].power)
            return left[i].power > right[j].power ? -1 : 1;
    }
    return 0;
}

void sparse_terms_exponents(const sparse_terms *table, term t, exponent *e, size_t variables)
{
    const variable_power *factors = sparse_terms_factors(table, t);
    memset(e, 0, variables * sizeof *e);
    for (size_t i = 0; i < table->terms.at[t].length; i++)
        e[factors[i].variable] = factors[i].power;
}

term_table *sparse_terms_expand(pool *p, const sparse_terms *table, const order *o)
{
    term_table *full = terms_new(p, o);
    terms_reserve(full, table->terms.count);
    for (term t = 1; t < table->terms.count; t++) {
        run_spend(pool_run(p), 40 + 4 * o->variables);
        sparse_terms_exponents(table, t, full->buffer, o->variables);
        terms_intern(full, full->buffer);
    }
    return full;
}
