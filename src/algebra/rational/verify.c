#include "algebra/rational/verify.h"

#include "algebra/rational/division.h"
#include "algebra/structure/grading.h"

typedef struct {
    term factor; /* lcm / the leading term of the later element */
    size_t partner;
} pair;

/* The pairs of element j with earlier ones whose factors are minimal: their syzygies generate. */
static size_t minimal_pairs(pair *pairs, term_table *table, const integer_poly *basis, size_t j)
{
    size_t count = 0;
    for (size_t i = 0; i < j; i++) {
        term factor = terms_colon(table, basis[i].terms[0], basis[j].terms[0]);
        run_spend(pool_run(table->pool), 5 * (count + table->variables));
        size_t k = 0, kept = 0;
        while (k < count && !terms_divides(table, pairs[k].factor, factor))
            k++;
        if (k < count)
            continue;
        for (k = 0; k < count; k++)
            if (!terms_divides(table, factor, pairs[k].factor))
                pairs[kept++] = pairs[k];
        pairs[kept] = (pair){factor, i};
        count = kept + 1;
    }
    return count;
}

static bool pairs_vanish(division *d, term_table *table, const integer_poly *basis, size_t count,
                         uint64_t bound)
{
    pair *pairs = pool_alloc(table->pool, count, sizeof *pairs);
    for (size_t j = 1; j < count; j++) {
        for (size_t k = minimal_pairs(pairs, table, basis, j); k-- > 0;) {
            const integer_poly *partner = &basis[pairs[k].partner];
            bool coprime = pairs[k].factor == partner->terms[0];
            uint64_t degree =
                terms_degree(table, pairs[k].factor) + terms_degree(table, basis[j].terms[0]);
            if (!coprime && degree <= bound &&
                !division_is_exact(d, &basis[j], pairs[k].factor, partner))
                return false;
        }
    }
    return true;
}

bool verify_basis(run *r, const polys *input, const polys *basis, uint64_t degree_bound)
{
    if (degree_bound && !grading_fits_order(input))
        run_fail(r, M5GB_UNSUPPORTED,
                 "a truncated basis can be verified only if the input is homogeneous: drop the "
                 "degree bound or the option verify");
    uint64_t bound = degree_bound ? degree_bound : UINT64_MAX;
    pool *work = pool_open(r);
    term_table *table = terms_new(work, basis->table->order);
    const integer_poly *divisors = integer_polys(work, table, basis);
    const integer_poly *generators = integer_polys(work, table, input);
    division *d = division_new(work, table, divisors, basis->count);
    bool holds = true;
    for (size_t i = 0; holds && i < input->count; i++)
        holds = generators[i].length == 0 || terms_degree(table, generators[i].terms[0]) > bound ||
                division_is_exact(d, &generators[i], TERM_ONE, NULL);
    holds = holds && pairs_vanish(d, table, divisors, basis->count, bound);
    pool_close(work);
    return holds;
}
