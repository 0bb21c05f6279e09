#include "algebra/roots/find.h"

#include "algebra/model/find.h"
#include "algebra/planner/planner.h"
#include "algebra/roots/of_model.h"
#include "algebra/roots/triangular.h"
#include "algebra/routes/candidates.h"
#include "algebra/routes/convert.h"
#include "algebra/routes/model.h"
#include "algebra/routes/routes.h"
#include "algebra/structure/leads.h"
#include "algebra/structure/staircase.h"
#include "base/phase.h"

typedef struct {
    const polys *system;
    const order *lex;
    shared_start start;
} request;

/* What the roots are read from. In positive dimension both are NULL. */
typedef struct {
    const eliminated_model *eliminated;
    const polys *lex_basis;
} triangular_form;

static const eliminated_model *by_model(pool *p, const polys *system)
{
    run *r = pool_run(p);
    const model *m = model_find(p, system, NO_VARIABLE, true);
    if (!m)
        planner_decline(r,
                        "no three variables were found from which the equations define the rest");
    run_expect(r, outlook_of_model(m));
    const eliminated_model *eliminated = model_eliminate(p, m);
    if (!eliminated)
        planner_decline(r, "the model does not bound its free variables");
    return eliminated;
}

/* The degrevlex basis already shows a positive dimension. */
static const polys *by_conversion(pool *p, request *asked)
{
    basis_goal goal = {.start = &asked->start};
    conversion c = conversion_start(p, asked->system, &goal);
    return leads_are_zero_dimensional(&c.start) ? conversion_finish(p, &c, asked->lex, &goal)
                                                : NULL;
}

static void *follow_strategy(pool *p, void *context)
{
    request *asked = context;
    route_kind route = pool_run(p)->strategy.route;
    triangular_form *form = pool_zalloc(p, 1, sizeof *form);
    if (route == ROUTE_MODEL)
        form->eliminated = by_model(p, asked->system);
    else if (route == ROUTE_FGLM || route == ROUTE_HILBERT)
        form->lex_basis = by_conversion(p, asked);
    else
        form->lex_basis =
            route_follow(p, polys_copy(p, asked->system, asked->lex), &(basis_goal){0});
    if (form->lex_basis && !leads_are_zero_dimensional(form->lex_basis))
        form->lex_basis = NULL;
    return form;
}

static const triangular_form *triangular_form_of(pool *p, const polys *system, const polys *known)
{
    run *r = pool_run(p);
    size_t n = system->table->variables;
    request asked = {system,
                     order_new(p, n, &(m5gb_order_block){M5GB_LEX, n, NULL}, 1),
                     {pool_open(r), known, known, NULL}};
    candidate room[MOST_CANDIDATES];
    problem posed = {follow_strategy, &asked, .is_main = true, .candidates = room};
    candidates_for_order(r, &posed, system, asked.lex, &(basis_goal){.start = &asked.start});
    /* Most systems show one root or none under degrevlex, so the engine under lex waits for that.
     */
    for (candidate *c = room; c < room + posed.count; c++) {
        route_kind route = c->strategy.route;
        if (system->table->order->degrevlex &&
            (route == ROUTE_DIRECT || route == ROUTE_HOMOGENISED))
            c->waits_for = &asked.start.is_known;
    }
    if (known)
        posed.opening = 0;
    const triangular_form *form = planner_solve(p, &posed);
    pool_close(asked.start.pool);
    return form;
}

bool roots_find(run *r, root_list *roots, const polys *system, roots_goal goal)
{
    pool *p = pool_open(r);
    const triangular_form form = *triangular_form_of(p, system, goal.basis);
    if (form.lex_basis)
        phase_count_solutions(r, staircase_size(r, form.lex_basis));
    if (form.lex_basis || form.eliminated)
        phase_enter(p, PHASE_ROOTS);
    if (form.lex_basis)
        triangular_roots(roots, (triangular_set){form.lex_basis, .first = goal.first});
    else if (form.eliminated)
        model_roots(roots, form.eliminated, goal.first);
    pool_close(p);
    return form.lex_basis || form.eliminated;
}
