#include "poly/terms.h"

#include "base/sort.h"

#include <inttypes.h>
#include <string.h>

#define GOLDEN UINT64_C(0x9e3779b97f4a7c15)

static uint64_t scramble(uint64_t x)
{
    x = (x + 1) * GOLDEN;
    x = (x ^ x >> 29) * GOLDEN;
    return x ^ x >> 32;
}

/* With few variables the hash is the exponent vector read as digits in an odd base, which is
 * injective at low degree, so that a look-up need not touch the exponents. */
static void choose_hash(term_table *table)
{
    size_t n = table->variables;
    unsigned bits = n < 2 ? 32 : (unsigned)(64 / n);
    table->exact_below = bits < 3 ? 0 : (UINT64_C(1) << bits) - 1;
    for (size_t i = 0; i < n; i++) {
        if (!table->exact_below)
            table->hash_weights[i] = scramble(i);
        else
            table->hash_weights[i] = i ? table->hash_weights[i - 1] * table->exact_below : GOLDEN;
    }
}

static size_t home_slot(const term_table *table, uint64_t hash)
{
    return (size_t)((hash ^ hash >> 31) * GOLDEN >> (64 - table->slot_bits));
}

static void grow(term_table *table)
{
    pool *p = table->pool;
    unsigned bits = table->slot_bits ? table->slot_bits + (table->slot_bits < 9 ? 2 : 1) : 5;
    if (bits > 32)
        run_fail(pool_run(p), M5GB_NO_MEMORY, "more than 2^31 terms at degree %" PRIu64,
                 pool_run(p)->degree);
    size_t slot_count = (size_t)1 << bits, capacity = slot_count / 2;
    table->exponents =
        pool_resize(p, table->exponents, capacity * table->variables, sizeof(exponent));
    table->info = pool_resize(p, table->info, capacity, sizeof *table->info);
    table->total_degree = pool_resize(p, table->total_degree, capacity, sizeof(uint32_t));
    term_slot *slots = pool_alloc(p, slot_count, sizeof *slots);
    memset(slots, 0xff, slot_count * sizeof *slots);
    pool_free(p, table->slots);
    table->slots = slots;
    table->slot_bits = bits;
    table->capacity = capacity;
    for (term t = 0; t < table->count; t++) {
        size_t i = home_slot(table, table->info[t].hash);
        while (slots[i].t != TERM_NONE)
            i = (i + 1) & (slot_count - 1);
        slots[i] = (term_slot){table->info[t].hash, t, table->total_degree[t]};
    }
}

term_table *terms_new(pool *p, const order *o)
{
    size_t n = o->variables;
    term_table *table =
        pool_zalloc(p, 1, sizeof *table + n * (sizeof(uint64_t) + sizeof(exponent)));
    table->pool = p;
    table->order = o;
    table->variables = n;
    table->hash_weights = (uint64_t *)(table + 1);
    table->buffer = (exponent *)(table->hash_weights + n);
    table->mask_bits = n > 64 ? 1 : n < 2 ? 32 : (unsigned)(64 / n);
    choose_hash(table);
    grow(table);
    terms_intern(table, table->buffer);
    return table;
}

/* How many of its bits a variable sets: one per unit at first, and where there are bits to spare,
 * later ones ever further apart. */
static unsigned mask_level(exponent e, unsigned bits)
{
    unsigned level = bits < 10 ? bits : bits / 2;
    if (e <= level)
        return e;
    for (uint64_t threshold = level + 1; level < bits && e >= threshold; threshold += threshold / 2)
        level++;
    return level;
}

/* Past 64 variables, they share bits. */
static uint64_t mask_of(const term_table *table, const exponent *e)
{
    uint64_t mask = 0;
    unsigned bits = table->mask_bits;
    for (size_t i = 0; i < table->variables; i++)
        if (e[i])
            mask |= ((UINT64_C(1) << mask_level(e[i], bits)) - 1) << (i * bits % 64);
    return mask;
}

static void measure(const term_table *table, const exponent *e, uint64_t *hash, uint64_t *degree)
{
    *hash = *degree = 0;
    for (size_t i = 0; i < table->variables; i++) {
        *hash += table->hash_weights[i] * e[i];
        *degree += e[i];
    }
}

/* The slot that holds the term, or the free one where it belongs. */
static inline term_slot *probe(const term_table *table, const exponent *e, uint64_t hash,
                               uint64_t degree)
{
    size_t last = ((size_t)1 << table->slot_bits) - 1;
    for (size_t i = home_slot(table, hash);; i = (i + 1) & last) {
        term_slot *slot = &table->slots[i];
        if (slot->t == TERM_NONE ||
            (slot->hash == hash && slot->total_degree == degree &&
             (degree < table->exact_below ||
              !memcmp(terms_exponents(table, slot->t), e, table->variables * sizeof *e))))
            return slot;
    }
}

static term intern_buffer(term_table *table, uint64_t hash, uint64_t degree)
{
    if (degree > M5GB_MAX_DEGREE)
        run_fail(pool_run(table->pool), M5GB_OVERFLOW,
                 "a term of degree %" PRIu64 " arose, and the limit is %u", degree,
                 M5GB_MAX_DEGREE);
    const exponent *e = table->buffer;
    term_slot *slot = probe(table, e, hash, degree);
    if (slot->t != TERM_NONE)
        return slot->t;
    if (table->count == table->capacity) {
        grow(table);
        slot = probe(table, e, hash, degree);
    }
    term t = (term)table->count++;
    memcpy(table->exponents + (size_t)t * table->variables, e, table->variables * sizeof *e);
    const order *o = table->order;
    table->info[t] = (term_info){hash, order_key(o, e), mask_of(table, e),
                                 o->forms[0].weights ? order_degree(o, e) : degree};
    table->total_degree[t] = (uint32_t)degree;
    *slot = (term_slot){hash, t, (uint32_t)degree};
    return t;
}

term terms_intern(term_table *table, const exponent *e)
{
    uint64_t hash, degree;
    measure(table, e, &hash, &degree);
    if (e != table->buffer && table->variables)
        memcpy(table->buffer, e, table->variables * sizeof *e);
    return intern_buffer(table, hash, degree);
}

term terms_find(const term_table *table, const exponent *e)
{
    uint64_t hash, degree;
    measure(table, e, &hash, &degree);
    return probe(table, e, hash, degree)->t;
}

term terms_variable(term_table *table, size_t variable)
{
    memset(table->buffer, 0, table->variables * sizeof(exponent));
    table->buffer[variable] = 1;
    return intern_buffer(table, table->hash_weights[variable], 1);
}

static inline term multiply(term_table *table, term a, term b)
{
    uint64_t hash = table->info[a].hash + table->info[b].hash;
    uint64_t degree = (uint64_t)table->total_degree[a] + table->total_degree[b];
    if (degree < table->exact_below) {
        term found = probe(table, table->buffer, hash, degree)->t;
        if (found != TERM_NONE)
            return found;
    }
    const exponent *left = terms_exponents(table, a), *right = terms_exponents(table, b);
    exponent *restrict sum = table->buffer;
    for (size_t i = 0, n = table->variables; i < n; i++)
        sum[i] = left[i] + right[i];
    return intern_buffer(table, hash, degree);
}

term terms_mul(term_table *table, term a, term b)
{
    return multiply(table, a, b);
}

void terms_mul_many(term_table *table, term *products, term factor, const term *terms, size_t count)
{
    if (factor == TERM_ONE) {
        memmove(products, terms, count * sizeof *terms);
        return;
    }
    /* The slots are all over memory, so ask for them ahead. */
    const size_t ahead = 16;
    uint64_t hash = table->info[factor].hash;
    for (size_t i = 0; i < count + ahead; i++) {
        if (i < count)
            __builtin_prefetch(&table->slots[home_slot(table, hash + table->info[terms[i]].hash)]);
        if (i >= ahead)
            products[i - ahead] = multiply(table, factor, terms[i - ahead]);
    }
}

term terms_div(term_table *table, term a, term divisor)
{
    const exponent *e = terms_exponents(table, a), *d = terms_exponents(table, divisor);
    for (size_t i = 0; i < table->variables; i++)
        table->buffer[i] = e[i] - d[i];
    return intern_buffer(table, table->info[a].hash - table->info[divisor].hash,
                         table->total_degree[a] - table->total_degree[divisor]);
}

void terms_lcm_exponents(const term_table *table, exponent *restrict lcm, term a, term b)
{
    const exponent *left = terms_exponents(table, a), *right = terms_exponents(table, b);
    for (size_t i = 0, n = table->variables; i < n; i++)
        lcm[i] = left[i] > right[i] ? left[i] : right[i];
}

term terms_lcm(term_table *table, term a, term b)
{
    terms_lcm_exponents(table, table->buffer, a, b);
    return terms_intern(table, table->buffer);
}

term terms_find_quotient(term_table *table, term a, size_t variable)
{
    if (!terms_exponents(table, a)[variable])
        return TERM_NONE;
    memcpy(table->buffer, terms_exponents(table, a), table->variables * sizeof(exponent));
    table->buffer[variable]--;
    return probe(table, table->buffer, table->info[a].hash - table->hash_weights[variable],
                 table->total_degree[a] - 1)
        ->t;
}

static int compare_terms(const void *table, uint32_t a, uint32_t b)
{
    return terms_compare(table, a, b);
}

void terms_sort(const term_table *table, pool *p, term *terms, size_t count)
{
    sort_ids(p, terms, count, compare_terms, table);
}
