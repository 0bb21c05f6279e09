#include "algebra/operations/horner.h"

#include "algebra/structure/leads.h"
#include "base/sort.h"
#include "base/tuning.h"
#include "poly/sums.h"

#include <string.h>

/* A term of the target with this number is its `factor` times a term that stays in `rest`. */
typedef struct {
    uint32_t target;
    term factor;
    poly rest;
} summand;

typedef struct {
    pool *pool;
    term_table *table;     /* of the factors, and of the rests that wait */
    LIST(summand) waiting; /* by increasing degree of the factor */
} scheme;

static polys *reduced_as_they_stand(pool *p, engine *e, const polys *targets)
{
    pool *work = pool_open(pool_run(p));
    polys *with_leads = polys_new_like(work, targets);
    for (size_t i = 0; i < targets->count; i++) {
        polys_append_alike(with_leads, &targets->at[i]);
        polys_add_dummy_lead(with_leads);
    }
    polys *forms = engine_reduce_tails(p, e, with_leads);
    polys_drop_dummy_leads(forms);
    pool_close(work);
    return forms;
}

/* A monomial or a binomial takes a term far down in one step. */
static bool has_long_reductor(run *r, const polys *basis, const exponent *e)
{
    bool found = false;
    run_spend(r, 5 * basis->count);
    for (size_t i = 0; i < basis->count; i++) {
        size_t v = 0, n = basis->table->variables;
        while (basis->at[i].length && v < n && leads_exponents(basis, i)[v] <= e[v])
            v++;
        if (v == n && basis->at[i].length <= 2)
            return false;
        found |= v == n;
    }
    return found;
}

/* The degree above which terms go by Horner's rule, or UINT32_MAX. The rule takes a reduction for
 * each degree of each term, and a reduction about a reductor for each element. */
static uint32_t least_high_degree(const polys *basis, const polys *targets)
{
    uint32_t of_leads = 0, highest = 0;
    for (term t = 0; t < targets->table->count; t++)
        highest =
            targets->table->total_degree[t] > highest ? targets->table->total_degree[t] : highest;
    if (highest < LEAST_HORNER_DEGREE || highest > MOST_HORNER_DEGREE)
        return UINT32_MAX;
    for (size_t i = 0; basis->table->order->graded && i < basis->count; i++)
        if (basis->at[i].length && basis->table->total_degree[basis->at[i].terms[0]] > of_leads)
            of_leads = basis->table->total_degree[basis->at[i].terms[0]];
    double steps = 0, reachable = 1;
    for (size_t i = 0; i < targets->count; i++) {
        size_t high = 0;
        for (size_t j = 0; j < targets->at[i].length; j++)
            high += targets->table->total_degree[targets->at[i].terms[j]] > of_leads;
        steps += high ? (double)(high + highest) : 0;
    }
    for (size_t v = 1; v <= order_ring_variables(basis->table->order) && reachable < 1e18; v++)
        reachable *= (double)(highest + v) / (double)v;
    bool pays = highest >= of_leads + HORNER_EXCESS &&
                HORNER_FAVOUR * steps * (double)basis->count < reachable;
    return pays ? of_leads + 1 : UINT32_MAX;
}

static int by_degree_of_factor(const void *context, uint32_t a, uint32_t b)
{
    const scheme *s = context;
    return compare_numbers(s->table->total_degree[s->waiting.at[a].factor],
                           s->table->total_degree[s->waiting.at[b].factor]);
}

static void split_terms(scheme *s, const polys *basis, const polys *targets, uint32_t least)
{
    size_t n = order_ring_variables(s->table->order), size = polys_coefficient_size(targets);
    for (uint32_t i = 0; i < targets->count; i++) {
        const poly *f = &targets->at[i];
        term *rests = pool_alloc(s->pool, f->length, sizeof *rests);
        for (size_t j = 0; j < f->length; j++) {
            const exponent *e = terms_exponents(targets->table, f->terms[j]);
            bool is_high = targets->table->total_degree[f->terms[j]] >= least &&
                           has_long_reductor(pool_run(s->pool), basis, e);
            for (size_t v = 0; v < s->table->variables; v++)
                s->table->buffer[v] = is_high && v < n ? e[v] : 0;
            term factor = terms_intern(s->table, s->table->buffer);
            rests[j] = terms_div(s->table, terms_intern(s->table, e), factor);
            LIST_PUSH(s->pool, s->waiting,
                      (summand){i, factor, {1, rests + j, (char *)f->coefficients + j * size}});
        }
    }
    uint32_t *sorted = sorted_indices(s->pool, s->waiting.count, by_degree_of_factor, s);
    permute(s->pool, s->waiting.at, s->waiting.count, sizeof(summand), sorted);
}

typedef LIST(summand) summand_list;

static int by_target_and_factor(const void *context, uint32_t a, uint32_t b)
{
    const summand *all = context;
    int sign = compare_numbers(all[a].target, all[b].target);
    return sign ? sign : compare_numbers(all[a].factor, all[b].factor);
}

/* Adds up the summands of each target and factor, and leaves one of each in the list. */
static void add_alike(polys *sums, summand_list *level)
{
    pool *p = sums->pool;
    size_t size = polys_coefficient_size(sums), kept = 0;
    permute(p, level->at, level->count, sizeof(summand),
            sorted_indices(p, level->count, by_target_and_factor, level->at));
    for (uint32_t first = 0, end = 0; first < level->count; first = end) {
        size_t length = 0;
        for (; end < level->count && !by_target_and_factor(level->at, first, end); end++)
            length += level->at[end].rest.length;
        poly *sum = polys_append(sums, length);
        for (const summand *a = level->at + first; a < level->at + end; a++) {
            length -= a->rest.length;
            memcpy(sum->terms + length, a->rest.terms, a->rest.length * sizeof(term));
            memcpy((char *)sum->coefficients + length * size, a->rest.coefficients,
                   a->rest.length * size);
        }
        polys_normalise(sums, sum);
        run_spend(pool_run(p), 30 * sum->length);
        level->at[kept++] = level->at[first];
    }
    level->count = kept;
}

/* Moves the last variable of each factor to its rest, which is the form of the same number. */
static void step_down(polys *rests, summand_list *level, const polys *forms)
{
    term_table *table = rests->table;
    for (size_t i = 0; i < level->count; i++) {
        summand *a = &level->at[i];
        size_t v = table->variables - 1;
        while (!terms_exponents(table, a->factor)[v])
            v--;
        term variable = terms_variable(table, v);
        polys_append_from(rests, forms, i, 1);
        polys_multiply_last(rests, variable);
        *a = (summand){a->target, terms_div(table, a->factor, variable), rests->at[i]};
    }
}

static polys *by_horners_rule(pool *p, engine *e, const polys *basis, const polys *targets,
                              uint32_t least)
{
    run *r = pool_run(p);
    pool *work = pool_open(r), *previous = NULL;
    const polys *empty = polys_empty(work, targets, targets->table->order);
    scheme s = {.pool = work, .table = empty->table};
    summand_list level = {0};
    for (uint32_t i = 0; i < targets->count; i++)
        LIST_PUSH(work, s.waiting,
                  (summand){i, TERM_ONE, {0, pool_alloc(work, 0, 1), pool_alloc(work, 0, 1)}});
    split_terms(&s, basis, targets, least);
    for (uint32_t degree = s.table->total_degree[s.waiting.at[s.waiting.count - 1].factor];;
         degree--) {
        while (s.waiting.count &&
               s.table->total_degree[s.waiting.at[s.waiting.count - 1].factor] == degree)
            LIST_PUSH(work, level, s.waiting.at[--s.waiting.count]);
        polys sums = *empty, rests = *empty;
        sums.pool = rests.pool = pool_open(r);
        add_alike(&sums, &level);
        polys *forms = reduced_as_they_stand(degree ? sums.pool : p, e, &sums);
        pool_close(previous);
        previous = sums.pool;
        if (!degree) {
            pool_close(previous);
            pool_close(work);
            return forms;
        }
        step_down(&rests, &level, forms);
    }
}

polys *normal_forms(pool *p, engine *e, const polys *basis, const polys *targets)
{
    uint32_t least = least_high_degree(basis, targets);
    return least == UINT32_MAX ? reduced_as_they_stand(p, e, targets)
                               : by_horners_rule(p, e, basis, targets, least);
}
