/* Roots from a lex basis, one variable at a time from the last. By the theorem of Gianni and
 * Kalkbrener, the first element in a variable that does not vanish on a partial root has just
 * the values that extend it: no gcd is needed, and no element has to be checked. */
#include "algebra/roots/find.h"

#include "algebra/roots/elements.h"
#include "algebra/roots/univariate.h"
#include "algebra/routes/finite.h"
#include "algebra/routes/routes.h"
#include "algebra/structure/leads.h"

typedef struct {
    size_t first;      /* the first basis element that has this variable */
    root_list *values; /* that extend the current partial root and are yet to be tried */
} level;

typedef struct {
    pool *pool;
    const polys *basis;
    level *levels;
    void *point;     /* scalars */
    univariate part; /* with room for the longest element */
} search;

/* Puts the partial root into g, which leaves `part`. Terms that agree in `variable` are adjacent,
 * as it is the largest one that occurs. */
static void specialise(search *s, const poly *g, size_t variable)
{
    const field *f = s->basis->field;
    size_t n = s->basis->table->variables;
    univariate *part = &s->part;
    scalar value;
    part->length = 0;
    for (size_t i = 0; i < g->length; i++) {
        const exponent *e = terms_exponents(s->basis->table, g->terms[i]);
        scalar_copy(f, &value, scalar_at(f, g->coefficients, i));
        for (size_t v = variable + 1; v < n; v++)
            if (e[v])
                scalar_mul_power(f, &value, scalar_at(f, s->point, v), e[v]);
        if (part->length > 0 && part->exponents[part->length - 1] == e[variable])
            f->ops->add(f, &value, &value, scalar_at(f, part->coefficients, --part->length));
        if (!scalar_is_zero(f, &value)) {
            part->exponents[part->length] = e[variable];
            scalar_copy(f, scalar_at(f, part->coefficients, part->length++), &value);
        }
        run_spend(pool_run(s->pool), n + 20 * f->size);
    }
}

static bool find_values(search *s, size_t variable, bool on_worker)
{
    level *here = &s->levels[variable];
    s->part.length = 0;
    for (size_t i = here->first; s->part.length == 0; i++)
        specialise(s, &s->basis->at[i], variable);
    if (!univariate_roots(here->values, s->basis->field, s->part, on_worker))
        return false;
    roots_sort(here->values);
    return true;
}

static search search_new(pool *p, const polys *basis)
{
    size_t n = basis->table->variables, longest = 0;
    const field *f = basis->field;
    search s = {p, basis, pool_alloc(p, n, sizeof(level)), pool_alloc(p, n, f->size), {0}};
    for (size_t i = 0, v = n; i < basis->count; i++) {
        if (v > 0 && leads_exponents(basis, i)[v - 1])
            s.levels[--v] = (level){i, roots_new(p, f, 1)};
        longest = basis->at[i].length > longest ? basis->at[i].length : longest;
    }
    s.part.exponents = pool_alloc(p, longest, sizeof(exponent));
    s.part.coefficients = pool_alloc(p, longest, f->size);
    return s;
}

static roots_outcome substitute_back(pool *p, root_list *roots, const polys *basis, roots_goal goal)
{
    const field *f = basis->field;
    size_t n = basis->table->variables, before = roots->count;
    if (basis->at[0].terms[0] == TERM_ONE)
        return ROOTS_FOUND;
    search s = search_new(p, basis);
    for (size_t v = n;;) {
        if (v == 0) {
            f->ops->to_words(f, roots_append(roots), s.point, n);
            run_spend(pool_run(p), 4 * n * f->size);
            if (goal.first)
                return ROOTS_FOUND;
        } else if (!find_values(&s, --v, goal.on_worker)) {
            roots->count = before;
            return ROOTS_NEED_CALLER;
        }
        while (v < n && s.levels[v].values->count == 0)
            v++;
        if (v == n)
            return ROOTS_FOUND;
        root_list *values = s.levels[v].values;
        f->ops->from_words(f, scalar_at(f, s.point, v), roots_at(values, --values->count), 1);
    }
}

/* Returns the lex basis. In positive dimension it may return NULL or another basis. Under degrevlex
 * the engine goes first and alone: most systems then show one root or none, and need no race. */
static const polys *triangular_basis(pool *p, const polys *system, const polys *known)
{
    size_t n = system->table->variables;
    route_request request = {.only_zero_dimensional = true, .goal = &(basis_goal){0}};
    if (system->table->order->degrevlex) {
        request.start = known ? known : basis_over_finite_field(p, system, &(basis_goal){0});
        if (!leads_are_zero_dimensional(request.start) || leads_are_linear(request.start))
            return request.start;
    }
    request.input =
        polys_copy(p, system, order_new(p, n, &(m5gb_order_block){M5GB_LEX, n, NULL}, 1));
    return route_fastest(p, request);
}

roots_outcome roots_find(run *r, root_list *roots, const polys *system, roots_goal goal)
{
    pool *p = pool_open(r);
    const polys *basis = triangular_basis(p, system, goal.basis);
    roots_outcome outcome = basis && leads_are_zero_dimensional(basis)
                                ? substitute_back(p, roots, basis, goal)
                                : ROOTS_POSITIVE_DIMENSION;
    pool_close(p);
    return outcome;
}
