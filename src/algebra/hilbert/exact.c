#include "algebra/hilbert/exact.h"

#include "algebra/hilbert/numerator.h"
#include "algebra/structure/leads.h"
#include "base/sort.h"

#include <flint/ulong_extras.h>
#include <string.h>

typedef struct {
    const polys *monomials;
    const int64_t *weights;
    const uint32_t *shifts;
    const uint32_t *by_component; /* the numbers of the monomials */
} module_of_monomials;

static uint32_t component_of(const polys *monomials, size_t i)
{
    const order *o = monomials->table->order;
    return o->module.rank ? order_component(o, leads_exponents(monomials, i)) : 0;
}

static int compare_components(const void *monomials, uint32_t a, uint32_t b)
{
    return compare_numbers(component_of(monomials, a), component_of(monomials, b));
}

static series numerator_modulo(pool *p, const module_of_monomials *m, uint64_t modulus)
{
    const order *o = m->monomials->table->order;
    size_t n = order_ring_variables(o), next = 0;
    exponent *generators = pool_alloc(p, m->monomials->count * n, sizeof *generators);
    series sum = {.modulus = modulus};
    for (uint32_t c = 0; c < (o->module.rank ? o->module.rank : 1); c++) {
        size_t count = 0;
        for (; next < m->monomials->count && component_of(m->monomials, m->by_component[next]) == c;
             next++)
            memcpy(generators + n * count++, leads_exponents(m->monomials, m->by_component[next]),
                   n * sizeof *generators);
        series part = hilbert_numerator(p, generators, count, n, m->weights, modulus);
        series_addmul(p, &sum, part, 1, m->shifts ? m->shifts[c] : 0);
        pool_free(p, part.at);
    }
    pool_free(p, generators);
    return sum;
}

/* By term of the table, the coefficient modulo the product of the moduli so far. */
typedef struct {
    pool *pool;
    term_table *table;
    LIST(mpq_ptr) values;
    mpz_ptr product;
} remainders;

static void add_modulus(remainders *known, series s)
{
    term_table *table = known->table;
    LIST(uint64_t) residues = {0};
    for (size_t i = 0; i < s.count; i++) {
        if (s.at[i].degree > M5GB_MAX_DEGREE)
            run_fail(pool_run(known->pool), M5GB_OVERFLOW,
                     "the Hilbert series has a degree past %u", M5GB_MAX_DEGREE);
        term t = terms_intern(table, &(exponent){(exponent)s.at[i].degree});
        while (residues.count <= t)
            LIST_PUSH(known->pool, residues, 0);
        residues.at[t] = s.at[i].coefficient;
    }
    while (known->values.count < table->count)
        LIST_PUSH(known->pool, known->values, rational_temporary(known->pool));
    uint64_t inverse = s.modulus ? n_invmod(mpz_fdiv_ui(known->product, s.modulus), s.modulus) : 0;
    for (term t = 0; t < table->count; t++) {
        mpz_ptr value = mpq_numref(known->values.at[t]);
        uint64_t step = t < residues.count ? residues.at[t] : 0;
        if (s.modulus)
            step = n_mulmod2(n_submod(step, mpz_fdiv_ui(value, s.modulus), s.modulus), inverse,
                             s.modulus);
        mpz_addmul_ui(value, known->product, step);
        run_spend(pool_run(known->pool), 100 + 4 * mpz_size(known->product));
    }
    if (s.modulus)
        mpz_mul_ui(known->product, known->product, s.modulus);
    else
        mpz_mul_2exp(known->product, known->product, 64);
}

polys *hilbert_exact_numerator(pool *p, const polys *monomials, const uint32_t *weights,
                               const uint32_t *shifts, const order *o)
{
    pool *work = pool_open(pool_run(p));
    size_t n = order_ring_variables(monomials->table->order);
    if (n > HILBERT_MAX_VARIABLES)
        run_fail(pool_run(p), M5GB_UNSUPPORTED, "a Hilbert series may have at most %d variables",
                 HILBERT_MAX_VARIABLES);
    int64_t *wide = pool_alloc(work, n, sizeof *wide);
    for (size_t v = 0; v < n; v++)
        if (!(wide[v] = weights ? weights[v] : 1))
            run_fail(pool_run(p), M5GB_INVALID, "variable %zu has the weight 0 in a Hilbert series",
                     v);
    const module_of_monomials m = {
        monomials, wide, shifts,
        sorted_indices(work, monomials->count, compare_components, monomials)};
    polys *result = polys_new_over(p, NULL, domain_rationals(), o);
    remainders known = {work, result->table, .product = mpq_numref(rational_temporary(work))};
    mpz_set_ui(known.product, 1);
    const series first = numerator_modulo(work, &m, 0);
    add_modulus(&known, first);
    /* The first modulus has 64 bits, and the further ones more than 61. */
    uint64_t prime = UINT64_C(1) << 61;
    long double reach = 0x1p62L;
    while (reach <= first.bound) {
        add_modulus(&known, numerator_modulo(work, &m, prime = n_nextprime(prime, 1)));
        reach *= 0x1p61L;
    }

    poly *f = polys_append(result, known.values.count);
    for (term t = 0; t < known.values.count; t++) {
        mpz_ptr value = mpq_numref(known.values.at[t]);
        mpz_ptr twice = mpq_denref(known.values.at[t]);
        mpz_mul_2exp(twice, value, 1);
        if (mpz_cmp(twice, known.product) > 0)
            mpz_sub(value, value, known.product);
        mpz_set_ui(twice, 1);
        f->terms[t] = t;
        ((rational *)f->coefficients)[t] = rational_from_mpq(p, known.values.at[t]);
    }
    polys_normalise(result, f);
    pool_close(work);
    return result;
}
