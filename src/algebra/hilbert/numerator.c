/* The numerator N is found by splitting at a monomial m, the pivot: N(I) = N(I + m) + t^deg(m) N(I
 * : m). Generators that share no variable with the rest split off as a factor, without which sparse
 * ideals in many variables take exponential time. */
#include "algebra/hilbert/numerator.h"

#include <string.h>

typedef struct {
    pool *pool;
    size_t variables;
    const int64_t *weights;
    uint64_t modulus;
    uint32_t *per_variable; /* the generators of the last component that have each variable */
} workspace;

typedef struct {
    exponent *at;
    size_t count;
} monomials;

static uint64_t add_product(uint64_t sum, int64_t factor, uint64_t value, uint64_t modulus)
{
    if (!modulus)
        return sum + (uint64_t)factor * value;
    uint64_t positive = (uint64_t)factor + (factor < 0 ? modulus : 0);
    return (uint64_t)((sum + (unsigned __int128)positive * value) % modulus);
}

void series_addmul(pool *p, series *sum, series other, int64_t factor, uint64_t shift)
{
    series merged = {pool_alloc(p, sum->count + other.count, sizeof *merged.at), 0, other.modulus,
                     sum->bound + other.bound};
    for (size_t i = 0, j = 0; i < sum->count || j < other.count;) {
        uint64_t mine = i < sum->count ? sum->at[i].degree : UINT64_MAX;
        uint64_t theirs = j < other.count ? other.at[j].degree + shift : UINT64_MAX;
        series_term next = {mine < theirs ? mine : theirs, 0};
        if (i < sum->count && mine <= theirs)
            next.coefficient += sum->at[i++].coefficient;
        if (j < other.count && theirs <= mine)
            next.coefficient =
                add_product(next.coefficient, factor, other.at[j++].coefficient, other.modulus);
        if (next.coefficient)
            merged.at[merged.count++] = next;
    }
    pool_free(p, sum->at);
    *sum = merged;
    run_spend(pool_run(p), 60 + 4 * merged.count);
}

static void series_multiply(pool *p, series *product, series factor)
{
    series result = {.modulus = factor.modulus};
    for (size_t i = 0; i < factor.count; i++)
        series_addmul(p, &result, *product, (int64_t)factor.at[i].coefficient, factor.at[i].degree);
    result.bound = product->bound * factor.bound;
    pool_free(p, product->at);
    *product = result;
}

static exponent *monomial(const workspace *w, monomials ideal, size_t i)
{
    return ideal.at + i * w->variables;
}

static void move_monomial(const workspace *w, exponent *to, const exponent *from)
{
    memmove(to, from, w->variables * sizeof *to);
}

static bool divides(const workspace *w, const exponent *a, const exponent *b)
{
    for (size_t v = 0; v < w->variables; v++)
        if (a[v] > b[v])
            return false;
    return true;
}

static void minimalise(const workspace *w, monomials *ideal)
{
    size_t kept = 0;
    for (size_t i = 0; i < ideal->count; i++) {
        const exponent *m = monomial(w, *ideal, i);
        size_t j = 0;
        while (j < kept && !divides(w, monomial(w, *ideal, j), m))
            j++;
        run_spend(pool_run(w->pool), (j + 1) * (6 + w->variables / 4));
        if (j < kept)
            continue;
        while (j-- > 0)
            if (divides(w, m, monomial(w, *ideal, j)))
                move_monomial(w, monomial(w, *ideal, j), monomial(w, *ideal, --kept));
        move_monomial(w, monomial(w, *ideal, kept++), m);
    }
    ideal->count = kept;
}

/* Moves to a list of their own the last generator and those linked to it by shared variables. */
static monomials take_component(const workspace *w, monomials *ideal)
{
    monomials part = {pool_alloc(w->pool, ideal->count * w->variables, sizeof(exponent)), 0};
    uint32_t *linked = memset(w->per_variable, 0, w->variables * sizeof *linked);
    for (size_t before = SIZE_MAX; before != part.count;) {
        before = part.count;
        run_spend(pool_run(w->pool), 40 + ideal->count * w->variables);
        for (size_t i = ideal->count; i-- > 0;) {
            exponent *m = monomial(w, *ideal, i);
            bool joins = part.count == 0;
            for (size_t v = 0; v < w->variables && !joins; v++)
                joins = m[v] && linked[v];
            if (!joins)
                continue;
            for (size_t v = 0; v < w->variables; v++)
                linked[v] += m[v] > 0;
            move_monomial(w, monomial(w, part, part.count++), m);
            move_monomial(w, m, monomial(w, *ideal, --ideal->count));
        }
    }
    return part;
}

/* The most frequent variable by the counts that take_component() left. Of equals it is the middle
 * one, which halves a chain. */
static size_t pivot_variable(const workspace *w)
{
    uint32_t most = 0;
    size_t ties = 0, v = 0;
    for (size_t i = 0; i < w->variables; i++) {
        if (w->per_variable[i] > most) {
            most = w->per_variable[i];
            ties = 0;
        }
        ties += w->per_variable[i] == most;
    }
    for (size_t skip = ties / 2; w->per_variable[v] != most || skip-- > 0;)
        v++;
    return v;
}

/* The mean of the variable's exponents, rounded down. If a power of it is a generator, that has the
 * largest exponent, so the pivot is never in the ideal. */
static exponent pivot_power(const workspace *w, monomials ideal, size_t variable)
{
    uint64_t sum = 0, occurrences = 0;
    for (size_t i = 0; i < ideal.count; i++) {
        exponent e = monomial(w, ideal, i)[variable];
        sum += e;
        occurrences += e > 0;
    }
    return occurrences ? (exponent)(sum / occurrences) : 0;
}

static series numerator(const workspace *w, monomials ideal);

/* For two or more minimal generators that are all linked. */
static series pivot_numerator(const workspace *w, monomials ideal)
{
    size_t variable = pivot_variable(w);
    exponent power = pivot_power(w, ideal, variable);
    monomials colon = {pool_alloc(w->pool, ideal.count * w->variables, sizeof(exponent)),
                       ideal.count};
    size_t kept = 0;
    for (size_t i = 0; i < ideal.count; i++) {
        const exponent *m = monomial(w, ideal, i);
        exponent e = m[variable];
        move_monomial(w, monomial(w, colon, i), m);
        monomial(w, colon, i)[variable] = e > power ? e - power : 0;
        if (e < power)
            move_monomial(w, monomial(w, ideal, kept++), m);
    }
    memset(monomial(w, ideal, kept), 0, w->variables * sizeof(exponent));
    monomial(w, ideal, kept)[variable] = power;
    ideal.count = kept + 1;

    minimalise(w, &colon);
    series of_colon = numerator(w, colon);
    pool_free(w->pool, colon.at);
    series sum = numerator(w, ideal);
    series_addmul(w->pool, &sum, of_colon, 1, power * (uint64_t)w->weights[variable]);
    pool_free(w->pool, of_colon.at);
    return sum;
}

static series numerator(const workspace *w, monomials ideal)
{
    series product = {pool_alloc(w->pool, 1, sizeof(series_term)), 1, w->modulus, 1};
    product.at[0] = (series_term){0, 1};
    while (ideal.count > 0) {
        monomials part = take_component(w, &ideal);
        if (part.count == 1) {
            uint64_t degree = 0;
            for (size_t v = 0; v < w->variables; v++)
                degree += part.at[v] * (uint64_t)w->weights[v];
            series_addmul(w->pool, &product, product, -1, degree);
        } else {
            series factor = pivot_numerator(w, part);
            series_multiply(w->pool, &product, factor);
            pool_free(w->pool, factor.at);
        }
        pool_free(w->pool, part.at);
    }
    return product;
}

series hilbert_numerator(pool *p, exponent *generators, size_t count, size_t variables,
                         const int64_t *weights, uint64_t modulus)
{
    workspace w = {p, variables, weights, modulus, pool_alloc(p, variables, sizeof(uint32_t))};
    monomials ideal = {generators, count};
    minimalise(&w, &ideal);
    series result = numerator(&w, ideal);
    pool_free(p, w.per_variable);
    return result;
}
