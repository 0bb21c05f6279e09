#include "algebra/routes/routes.h"

#include "algebra/planner/planner.h"
#include "algebra/routes/bilinear.h"
#include "algebra/routes/convert.h"
#include "algebra/routes/from_lex.h"
#include "algebra/routes/homogeneous.h"
#include "algebra/routes/linear.h"
#include "algebra/routes/model.h"
#include "algebra/routes/shortcuts.h"

static polys *directly(pool *p, const polys *input, basis_goal *goal)
{
    engine_goal stage = goal_of_last_stage(goal);
    polys *basis = basis_with_shortcuts(p, input, &stage);
    /* Once the input is homogenised, a degree bound holds for every term. */
    if (stage.ran_away) {
        stage = goal_of_last_stage(goal);
        basis = basis_by_homogenising(p, input, input->table->order, grading_total(p, input), NULL,
                                      &stage);
    }
    goal_take_outcome(goal, &stage);
    return basis;
}

static polys *homogenised(pool *p, const polys *input, basis_goal *goal)
{
    pool *work = pool_open(pool_run(p));
    const order *o = input->table->order;
    const grading degrees = grading_find(work, input);
    /* Under degrevlex it gains just if there are weights under which no degree falls. */
    if (goal->start && (o->degrevlex || o->module.is_degrevlex) && !degrees.shifts) {
        if (degrees.homogeneous)
            planner_take_over(pool_run(p), "weights make the input homogeneous");
        else
            run_expect(pool_run(p), OUTLOOK_RESERVE);
    }
    engine_goal stage = goal_of_last_stage(goal);
    polys *basis = basis_by_homogenising(p, input, o, degrees, NULL, &stage);
    goal_take_outcome(goal, &stage);
    pool_close(work);
    return basis;
}

static polys *converted(pool *p, const polys *input, basis_goal *goal)
{
    pool *work = pool_open(pool_run(p));
    conversion c = conversion_start(work, input, goal);
    polys *basis = conversion_finish(p, &c, input->table->order, goal);
    pool_close(work);
    return basis;
}

static const struct {
    polys *(*follow)(pool *p, const polys *input, basis_goal *goal);
    /* If it can return NULL: why, and the route for a later image on which it does. */
    const char *obstacle;
    polys *(*otherwise)(pool *p, const polys *input, basis_goal *goal);
} routes[] = {
    [ROUTE_DIRECT] = {directly},
    [ROUTE_LINEAR] = {basis_by_substituting},
    [ROUTE_FROM_LEX] = {basis_from_lex, "the input is far from a lex basis", directly},
    [ROUTE_FGLM] = {converted},
    [ROUTE_HILBERT] = {converted},
    [ROUTE_HOMOGENISED] = {homogenised},
    [ROUTE_MODEL] = {basis_by_model, "no model in shape position was found", converted},
    [ROUTE_BILINEAR] = {basis_of_bilinear, "there are infinitely many solutions", homogenised},
};

polys *route_follow(pool *p, const polys *input, basis_goal *goal)
{
    run *r = pool_run(p);
    route_kind kind = r->strategy.route;
    polys *basis = routes[kind].follow(p, input, goal);
    if (!basis && goal->start)
        planner_decline(r, routes[kind].obstacle);
    return basis ? basis : routes[kind].otherwise(p, input, goal);
}
