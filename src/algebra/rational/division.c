#include "algebra/rational/division.h"

#include "base/heap.h"

typedef struct {
    mpz_t value;
    bool queued;
} slot;

struct division {
    pool *pool;
    term_table *table;
    const integer_poly *divisors;
    size_t divisor_count;
    LIST(slot) slots; /* the dividend's coefficient of each term of the table */
    LIST(term) heap;  /* its terms, the largest first */
    mpz_t quotient, scale;
    size_t limbs;        /* a bound on the dividend's coefficients */
    size_t checked_size; /* in limbs: GMP's allocator has been seen to have so many */
};

static void release(void *object)
{
    division *d = object;
    for (size_t t = 0; t < d->slots.count; t++)
        mpz_clear(d->slots.at[t].value);
    mpz_clears(d->quotient, d->scale, NULL);
}

division *division_new(pool *p, term_table *table, const integer_poly *divisors, size_t count)
{
    division *d = pool_alloc(p, 1, sizeof *d);
    *d = (division){.pool = p, .table = table, .divisors = divisors, .divisor_count = count};
    mpz_inits(d->quotient, d->scale, NULL);
    pool_defer(p, release, d);
    return d;
}

static bool is_above(const void *table, const void *a, const void *b)
{
    return terms_compare(table, *(const term *)a, *(const term *)b) > 0;
}

static mpz_ptr coefficient_of(division *d, term t)
{
    LIST_RESERVE(d->pool, d->slots, d->table->count);
    for (; d->slots.count <= t; d->slots.count++) {
        mpz_init(d->slots.at[d->slots.count].value);
        d->slots.at[d->slots.count].queued = false;
    }
    if (!d->slots.at[t].queued) {
        HEAP_PUSH(d->pool, d->heap, &t, is_above, d->table);
        d->slots.at[t].queued = true;
    }
    return d->slots.at[t].value;
}

/* Removes the largest term, and moves its coefficient to `quotient`. */
static term take_largest(division *d)
{
    term top = d->heap.at[0];
    HEAP_POP(d->heap, is_above, d->table);
    slot *taken = &d->slots.at[top];
    mpz_swap(d->quotient, taken->value);
    mpz_clear(taken->value);
    mpz_init(taken->value);
    taken->queued = false;
    return top;
}

/* Before the dividend gains `terms` terms and its coefficients grow to `limbs`. */
static void make_room(division *d, size_t terms, size_t limbs)
{
    d->limbs = limbs > d->limbs ? limbs : d->limbs;
    size_t size = (d->heap.count + terms + 16) * (d->limbs + 4);
    if (size > d->checked_size) {
        d->checked_size = size + size / 4;
        pool_require(d->pool, d->checked_size * sizeof(mp_limb_t));
    }
}

/* dividend -= quotient * factor * (f from its term `first` on) */
static void subtract(division *d, const integer_poly *f, size_t first, term factor)
{
    size_t limbs = mpz_size(d->quotient);
    make_room(d, f->length, limbs + f->limbs);
    for (size_t j = first; j < f->length; j++) {
        mpz_submul(coefficient_of(d, terms_mul(d->table, factor, f->terms[j])), d->quotient,
                   f->coefficients + j);
        run_spend(pool_run(d->pool), 50 + limbs * f->limbs);
    }
}

/* Divides `quotient` by `lead`, after scaling the whole dividend as little as that needs. */
static void divide_coefficient(division *d, mpz_srcptr lead)
{
    if (mpz_divisible_p(d->quotient, lead)) {
        mpz_divexact(d->quotient, d->quotient, lead);
        return;
    }
    mpz_gcd(d->scale, d->quotient, lead);
    mpz_divexact(d->quotient, d->quotient, d->scale);
    mpz_divexact(d->scale, lead, d->scale);
    make_room(d, 0, d->limbs + mpz_size(d->scale));
    d->limbs = 0;
    for (size_t i = 0; i < d->heap.count; i++) {
        mpz_ptr value = d->slots.at[d->heap.at[i]].value;
        mpz_mul(value, value, d->scale);
        d->limbs = mpz_size(value) > d->limbs ? mpz_size(value) : d->limbs;
        run_spend(pool_run(d->pool), 20 + mpz_size(value) * mpz_size(d->scale));
    }
}

/* The one with the smallest leading term, which tends to be short and to have small numbers. */
static const integer_poly *divisor_of(const division *d, term t)
{
    run_spend(pool_run(d->pool), d->divisor_count);
    for (size_t i = 0; i < d->divisor_count; i++)
        if (terms_divides(d->table, d->divisors[i].terms[0], t))
            return &d->divisors[i];
    return NULL;
}

bool division_is_exact(division *d, const integer_poly *f, term factor, const integer_poly *first)
{
    d->limbs = 0;
    mpz_set_si(d->quotient, -1);
    subtract(d, f, 0, factor);
    for (; d->heap.count > 0; first = NULL) {
        term t = take_largest(d);
        if (mpz_sgn(d->quotient) == 0)
            continue;
        const integer_poly *divisor = first ? first : divisor_of(d, t);
        if (!divisor)
            return false;
        divide_coefficient(d, divisor->coefficients);
        subtract(d, divisor, 1, terms_div(d->table, t, divisor->terms[0]));
    }
    return true;
}
