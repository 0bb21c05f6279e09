#include "poly/terms.h"

#include "base/sort.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define GOLDEN UINT64_C(0x9e3779b97f4a7c15)
#define MOST_VARIABLES_AS_DIGITS 16

static uint64_t least_prime_above(uint64_t x)
{
    for (uint64_t candidate = x + 1;; candidate++) {
        bool is_prime = candidate > 1;
        for (uint64_t divisor = 2; is_prime && divisor * divisor <= candidate; divisor++)
            is_prime = candidate % divisor;
        if (is_prime)
            return candidate;
    }
}

/* A term of degree d is a multiset of d numbers of variables. By Newton's identities, their first d
 * power sums modulo a prime above the numbers and d tell it from all others. The hash has those
 * sums as digits, as many as fit. */
static void hash_by_power_sums(term_table *table)
{
    uint64_t prime = least_prime_above(table->variables), sums = 1;
    while (pow((double)((sums + 1) * prime), (double)(sums + 1)) < 0x1p64)
        sums++;
    table->exact_below = sums + 1;
    for (size_t i = 0; i < table->variables; i++) {
        uint64_t digits = 0;
        for (uint64_t k = 0, power = 1; k < sums; k++)
            digits = digits * sums * prime + (power = power * (i + 1) % prime);
        table->hash_weights[i] = digits * GOLDEN;
    }
}

/* The hash is injective at low degree, so that a look-up need not touch the exponents. With few
 * variables it is the exponent vector, read as digits in an odd base. */
static void choose_hash(term_table *table)
{
    size_t n = table->variables;
    if (n > MOST_VARIABLES_AS_DIGITS) {
        hash_by_power_sums(table);
        return;
    }
    table->exact_below = (UINT64_C(1) << (n < 2 ? 32 : 64 / n)) - 1;
    for (size_t i = 0; i < n; i++)
        table->hash_weights[i] = i ? table->hash_weights[i - 1] * table->exact_below : GOLDEN;
}

static size_t home_slot(const term_table *table, uint64_t hash)
{
    return (size_t)((hash ^ hash >> 31) * GOLDEN >> (64 - table->slot_bits));
}

static void grow(term_table *table, size_t wanted)
{
    pool *p = table->pool;
    unsigned bits = table->slot_bits ? table->slot_bits + (table->slot_bits < 9 ? 2 : 1) : 5;
    while ((size_t)1 << bits < 2 * wanted)
        bits++;
    if (bits > 32)
        run_fail(pool_run(p), M5GB_NO_MEMORY, "more than 2^31 terms %s",
                 run_place_of(pool_run(p)).text);
    size_t slot_count = (size_t)1 << bits, capacity = slot_count / 2;
    table->exponents =
        pool_resize(p, table->exponents, capacity * table->variables, sizeof(exponent));
    table->info = pool_resize(p, table->info, capacity, sizeof *table->info);
    table->hashes = pool_resize(p, table->hashes, capacity, sizeof *table->hashes);
    table->total_degree = pool_resize(p, table->total_degree, capacity, sizeof(uint32_t));
    term_slot *slots = pool_alloc(p, slot_count, sizeof *slots);
    memset(slots, 0xff, slot_count * sizeof *slots);
    pool_free(p, table->slots);
    table->slots = slots;
    table->slot_bits = bits;
    table->capacity = capacity;
    for (term t = 0; t < table->count; t++) {
        size_t i = home_slot(table, table->hashes[t]);
        while (slots[i].t != TERM_NONE)
            i = (i + 1) & (slot_count - 1);
        slots[i] = (term_slot){table->hashes[t], t, table->total_degree[t]};
    }
}

void terms_reserve(term_table *table, size_t count)
{
    if (table->capacity < count)
        grow(table, count);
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
    grow(table, 1);
    terms_intern(table, table->buffer);
    return table;
}

static void *copy_of(pool *p, const void *items, size_t count, size_t capacity, size_t size)
{
    return memcpy(pool_alloc(p, capacity, size), items, count * size);
}

term_table *terms_copy(pool *p, const term_table *from)
{
    size_t n = from->variables, count = from->count, room = from->capacity;
    term_table *table =
        copy_of(p, from, 1, 1, sizeof *table + n * (sizeof(uint64_t) + sizeof(exponent)));
    table->pool = p;
    table->hash_weights = (uint64_t *)(table + 1);
    table->buffer = (exponent *)(table->hash_weights + n);
    table->exponents = copy_of(p, from->exponents, count * n, room * n, sizeof(exponent));
    table->info = copy_of(p, from->info, count, room, sizeof *table->info);
    table->hashes = copy_of(p, from->hashes, count, room, sizeof *table->hashes);
    table->total_degree = copy_of(p, from->total_degree, count, room, sizeof(uint32_t));
    table->slots = copy_of(p, from->slots, 2 * room, 2 * room, sizeof *table->slots);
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
        mask |= ((UINT64_C(1) << mask_level(e[i], bits)) - 1) << (i * bits % 64);
    uint32_t component = order_component(table->order, e);
    if (component != NO_COMPONENT && bits > 1) {
        /* Unit vectors divide only if they are equal, so one bit for each tells more. */
        size_t first = table->order->module.first * bits;
        mask &= ~(UINT64_MAX >> (64 - 2 * bits) << first);
        mask |= UINT64_C(1) << (first + component % (2 * bits));
    }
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

static bool is_product(const term_table *table, term t, const exponent *left, const exponent *right)
{
    const exponent *e = terms_exponents(table, t);
    typedef exponent four __attribute__((vector_size(4 * sizeof(exponent)), aligned(4), may_alias));
    four differences = {0};
    size_t i = 0, n = table->variables;
    for (; i + 4 <= n; i += 4)
        differences |=
            *(const four *)(e + i) ^ (*(const four *)(left + i) + *(const four *)(right + i));
    exponent rest = differences[0] | differences[1] | differences[2] | differences[3];
    for (; i < n; i++)
        rest |= e[i] ^ (left[i] + right[i]);
    return !rest;
}

/* The slot that holds the term e * factor, or the free one where it belongs. */
static inline term_slot *probe_product(const term_table *table, const exponent *e, term factor,
                                       uint64_t hash, uint64_t degree)
{
    size_t last = ((size_t)1 << table->slot_bits) - 1;
    for (size_t i = home_slot(table, hash);; i = (i + 1) & last) {
        term_slot *slot = &table->slots[i];
        if (slot->t == TERM_NONE ||
            (slot->hash == hash && slot->total_degree == degree &&
             (degree < table->exact_below ||
              is_product(table, slot->t, e, terms_exponents(table, factor)))))
            return slot;
    }
}

static inline term_slot *probe(const term_table *table, const exponent *e, uint64_t hash,
                               uint64_t degree)
{
    return probe_product(table, e, TERM_ONE, hash, degree);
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
        grow(table, table->count + 1);
        slot = probe(table, e, hash, degree);
    }
    term t = (term)table->count++;
    memcpy(table->exponents + (size_t)t * table->variables, e, table->variables * sizeof *e);
    const order *o = table->order;
    table->info[t] = (term_info){order_key(o, e), mask_of(table, e),
                                 o->forms[0].weights ? order_degree(o, e) : degree};
    table->hashes[t] = hash;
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
    /* Hashes are always exact at degree 1. */
    term known = probe(table, table->buffer, table->hash_weights[variable], 1)->t;
    if (known != TERM_NONE)
        return known;
    memset(table->buffer, 0, table->variables * sizeof(exponent));
    table->buffer[variable] = 1;
    return intern_buffer(table, table->hash_weights[variable], 1);
}

static term find_product(const term_table *table, term a, term b)
{
    return probe_product(table, terms_exponents(table, a), b, table->hashes[a] + table->hashes[b],
                         (uint64_t)table->total_degree[a] + table->total_degree[b])
        ->t;
}

term terms_mul(term_table *table, term a, term b)
{
    term found = find_product(table, a, b);
    if (found != TERM_NONE)
        return found;
    const exponent *left = terms_exponents(table, a), *right = terms_exponents(table, b);
    exponent *restrict sum = table->buffer;
    for (size_t i = 0, n = table->variables; i < n; i++)
        sum[i] = left[i] + right[i];
    return intern_buffer(table, table->hashes[a] + table->hashes[b],
                         (uint64_t)table->total_degree[a] + table->total_degree[b]);
}

void terms_find_products(const term_table *table, term factor, term *terms, size_t count)
{
    /* The slots are all over memory, so a batch of them is asked for first. */
    enum { BATCH = 32 };
    uint64_t hash = table->hashes[factor], degree = table->total_degree[factor];
    for (size_t first = 0; first < count && factor != TERM_ONE; first += BATCH) {
        size_t batch = count - first < BATCH ? count - first : BATCH, missed = 0;
        const term_slot *homes[BATCH];
        uint8_t misses[BATCH];
        term *at = terms + first;
        for (size_t i = 0; i < batch; i++) {
            homes[i] = &table->slots[home_slot(table, hash + table->hashes[at[i]])];
            __builtin_prefetch(homes[i]);
        }
        /* Most products are known and at home. No branch tells them from the others. */
        for (size_t i = 0; i < batch; i++) {
            bool hit = (homes[i]->hash == hash + table->hashes[at[i]]) &
                       (homes[i]->total_degree == degree + table->total_degree[at[i]]) &
                       (homes[i]->total_degree < table->exact_below);
            at[i] = hit ? homes[i]->t : at[i];
            misses[missed] = (uint8_t)i;
            missed += !hit;
        }
        /* Past `exact_below`, only the exponents can confirm a product. */
        for (size_t i = 0; i < missed; i++) {
            const term_slot *home = homes[misses[i]];
            if (home->t != TERM_NONE && home->hash == hash + table->hashes[at[misses[i]]]) {
                __builtin_prefetch(terms_exponents(table, home->t));
                __builtin_prefetch(terms_exponents(table, home->t + 1) - 1);
            }
        }
        for (size_t i = 0; i < missed; i++)
            at[misses[i]] = find_product(table, factor, at[misses[i]]);
    }
}

term terms_div(term_table *table, term a, term divisor)
{
    const exponent *e = terms_exponents(table, a), *d = terms_exponents(table, divisor);
    for (size_t i = 0; i < table->variables; i++)
        table->buffer[i] = e[i] - d[i];
    return intern_buffer(table, table->hashes[a] - table->hashes[divisor],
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
    if (table->total_degree[a] > table->exact_below) {
        memcpy(table->buffer, terms_exponents(table, a), table->variables * sizeof(exponent));
        table->buffer[variable]--;
    }
    return probe(table, table->buffer, table->hashes[a] - table->hash_weights[variable],
                 table->total_degree[a] - 1)
        ->t;
}

static int compare_terms(const void *table, uint32_t a, uint32_t b)
{
    return terms_compare(table, a, b);
}

static uint64_t key_of(const void *table, uint32_t t)
{
    return ((const term_table *)table)->info[t].key;
}

void terms_sort(const term_table *table, pool *p, term *terms, size_t count)
{
    sort_keyed_ids(p, terms, count, key_of, compare_terms, table);
}
