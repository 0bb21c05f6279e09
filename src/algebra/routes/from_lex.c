#include "algebra/routes/from_lex.h"

#include "algebra/fglm/fglm.h"
#include "algebra/structure/leads.h"
#include "base/phase.h"
#include "base/tuning.h"
#include "engine/engine.h"

/* The variable of an input that is a long polynomial in it alone, or else NO_PLACE. */
static size_t variable_of_eliminant(const polys *input)
{
    for (const poly *f = input->at; f < input->at + input->count; f++) {
        if (f->length <= 2 || input->table->total_degree[f->terms[0]] < LEAST_LEX_DEGREE)
            continue;
        size_t v = 0, i = 0;
        while (!terms_exponents(input->table, f->terms[0])[v])
            v++;
        while (i < f->length && terms_exponents(input->table, f->terms[i])[v] ==
                                    input->table->total_degree[f->terms[i]])
            i++;
        if (i == f->length)
            return v;
    }
    return NO_PLACE;
}

bool may_be_lex_basis(const polys *input)
{
    const order *o = input->table->order;
    return o->graded && !o->module.rank && o->variables > 1 && input->count >= o->variables &&
           variable_of_eliminant(input) != NO_PLACE;
}

bool has_last_eliminant(const polys *input)
{
    const order *o = input->table->order;
    return !o->graded && !o->module.rank && o->variables > 1 && input->count > o->variables &&
           variable_of_eliminant(input) == o->variables - 1;
}

/* The product over the variables of their least powers among the leads, or more than `limit`. */
static uint64_t box_of_leads(const polys *system, uint64_t limit)
{
    uint64_t box = 1;
    for (size_t v = 0; v < system->table->variables && box <= limit; v++) {
        uint64_t least = limit + 1;
        for (size_t i = 0; i < system->count; i++) {
            exponent power = system->at[i].length ? leads_exponents(system, i)[v] : 0;
            if (power && power < least &&
                power == system->table->total_degree[system->at[i].terms[0]])
                least = power;
        }
        box *= least;
    }
    return box;
}

static const order *lex_with_last(pool *p, size_t n, size_t last)
{
    int64_t *others = pool_alloc(p, n, sizeof *others);
    for (size_t v = 0; v < n; v++)
        others[v] = v != last;
    const m5gb_order_block blocks[] = {{M5GB_WEIGHTS, n, others}, {M5GB_LEX, n, NULL}};
    return last == n - 1 ? order_new(p, n, blocks + 1, 1) : order_new(p, n, blocks, 2);
}

polys *basis_from_lex(pool *p, const polys *input, basis_goal *goal)
{
    (void)goal;
    run *r = pool_run(p);
    size_t last = variable_of_eliminant(input);
    if (last == NO_PLACE)
        return NULL;
    const order *target = input->table->order;
    pool *work = pool_open(r);
    const polys *start =
        polys_copy(work, input, lex_with_last(work, input->table->variables, last));
    uint64_t limit = (uint64_t)LEX_BOX_PER_TERM * input->table->count;
    polys *basis = NULL;
    if (box_of_leads(start, limit) <= limit) {
        start = engine_basis(work, start, NULL);
        phase_enter(work, PHASE_ORDER_CHANGE);
        basis = leads_hold_under(r, start, target) ? polys_copy(p, start, target)
                                                   : fglm(p, start, target);
    }
    if (basis)
        polys_sort(basis);
    pool_close(work);
    return basis;
}
