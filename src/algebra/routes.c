#include "algebra/routes.h"

#include "algebra/copy.h"
#include "algebra/fglm/fglm.h"
#include "algebra/homogeneous.h"
#include "algebra/leads.h"
#include "algebra/race.h"

/* The rivals' first budget, in work: enough for most inputs that are a basis already. */
#define STAKE 40000
#define STAKE_PER_TERM 100
/* With so few terms to a polynomial, or with leads like those of a basis, any route may win: the
 * race then stays even for about 0.1 s. */
#define SPARSE_TERMS 5
#define EVEN_ROUNDS 10
/* FGLM is dense: it pays while the staircase grows slowly with the degree. */
#define MAX_UNBOUNDED_FOR_FGLM 3

typedef struct {
    pool *pool;
    route_request request;
    const route *replay;
    route_kind favourite;
    grading degrees; /* found at first need */
    pool *degrees_pool;
    const polys *converting; /* the favourite's degrevlex basis, while both ways on are open */
    trace *start_trace;      /* and how it got that */
    polys *result;
} journey;

route *route_new(pool *p)
{
    route *way = pool_alloc(p, 1, sizeof *way);
    *way = (route){.pool = p, .kind = ROUTE_DIRECT};
    return way;
}

static engine_goal stage_goal(const journey *j, size_t stage)
{
    const basis_goal *goal = j->request.goal;
    return (engine_goal){.degree_bound = goal->degree_bound,
                         .learn = goal->learn ? trace_new(goal->learn->pool) : NULL,
                         .replay = j->replay ? j->replay->traces[stage] : NULL};
}

static void arrive(journey *j, polys *result, route_kind kind, trace *first, engine_goal last)
{
    basis_goal *goal = j->request.goal;
    j->result = result;
    goal->truncated = last.truncated;
    if (goal->learn)
        *goal->learn = (route){goal->learn->pool, kind, {first, last.learn}};
}

static grading degrees_of(journey *j)
{
    if (!j->degrees.weights)
        j->degrees = grading_find(j->degrees_pool, j->request.input);
    return j->degrees;
}

static const polys *start_basis(pool *p, journey *j)
{
    const polys *input = j->request.input;
    if (j->request.start)
        return j->request.start;
    size_t n = input->table->variables;
    grading degrees = degrees_of(j);
    m5gb_order_block block = {M5GB_DEGREVLEX, n, degrees.plain ? NULL : degrees.weights};
    engine_goal goal = stage_goal(j, 0);
    j->start_trace = goal.learn;
    return engine_basis(p, polys_copy(p, input, order_new(p, n, &block, 1)), &goal);
}

static bool is_binomial(const polys *system)
{
    for (size_t i = 0; i < system->count; i++)
        if (system->at[i].length > 2)
            return false;
    return true;
}

static polys *change_order(journey *j, const polys *start, route_kind kind, engine_goal *goal)
{
    const polys *input = j->request.input;
    grading degrees = j->request.start ? grading_total(j->degrees_pool, start) : degrees_of(j);
    size_t unbounded = leads_unbounded_variables(start);
    bool fglm_applies = unbounded == 0 || !degrees.homogeneous;
    if (kind == j->favourite && fglm_applies)
        j->converting = start;
    polys *result = NULL;
    bool fglm_looks_better = unbounded <= (is_binomial(input) ? 0 : MAX_UNBOUNDED_FOR_FGLM);
    if (fglm_applies && fglm_looks_better == (kind == ROUTE_CONVERT))
        result = fglm(j->pool, start, input->table->order);
    if (!result) {
        const polys *generators = degrees.homogeneous && !j->request.start ? input : start;
        result =
            basis_by_homogenising(j->pool, generators, input->table->order, degrees, start, goal);
    }
    j->converting = NULL;
    return result;
}

static void convert(run *r, journey *j, route_kind kind)
{
    pool *scratch = pool_open(r);
    const order *target = j->request.input->table->order;
    const polys *start = j->converting ? j->converting : start_basis(scratch, j);
    engine_goal goal = stage_goal(j, 1);
    polys *result = NULL;
    if (leads_hold_under(r, start, target)) {
        result = polys_copy(j->pool, start, target);
        polys_sort(result);
    } else if (!j->request.only_zero_dimensional || leads_are_zero_dimensional(start)) {
        run_report(r, &(m5gb_progress){.stage = M5GB_STAGE_ORDER_CHANGE});
        result = change_order(j, start, kind, &goal);
    }
    arrive(j, result, kind, j->start_trace, goal);
    pool_close(scratch);
}

static void follow(run *r, journey *j, route_kind kind)
{
    if (kind == ROUTE_CONVERT || kind == ROUTE_CONVERT_OTHERWISE) {
        convert(r, j, kind);
        return;
    }
    const polys *input = j->request.input;
    engine_goal goal = stage_goal(j, 1);
    polys *result = kind == ROUTE_DIRECT
                        ? engine_basis(j->pool, input, &goal)
                        : basis_by_homogenising(j->pool, input, input->table->order, degrees_of(j),
                                                NULL, &goal);
    arrive(j, result, kind, NULL, goal);
}

polys *route_follow(pool *p, route_request request, route_kind kind)
{
    journey j = {.pool = p, .request = request};
    if (request.goal->replay && request.goal->replay->kind == kind)
        j.replay = request.goal->replay;
    if (kind != ROUTE_DIRECT)
        j.degrees_pool = pool_open(pool_run(p));
    follow(pool_run(p), &j, kind);
    pool_close(j.degrees_pool);
    return j.result;
}

/* The favourite and the first route trade places. */
static route_kind kind_of(const journey *j, unsigned contestant)
{
    return contestant == 0 ? j->favourite : contestant == j->favourite ? 0 : contestant;
}

static bool enter(run *r, void *context, unsigned contestant)
{
    journey *j = context;
    route_kind kind = kind_of(j, contestant);
    if (kind == ROUTE_CONVERT_OTHERWISE && !j->converting)
        return false;
    follow(r, j, kind);
    return true;
}

static bool has_minimal_leads(run *r, const polys *system)
{
    const poly *end = system->at + system->count;
    for (const poly *f = system->at; f < end; f++) {
        for (const poly *g = system->at; f->length && g < end; g++)
            if (g != f && g->length && terms_divides(system->table, g->terms[0], f->terms[0]))
                return false;
        run_spend(r, 2 * system->count);
    }
    return true;
}

static race_rules rules_for(run *r, const polys *input)
{
    size_t terms = 0;
    for (size_t i = 0; i < input->count; i++)
        terms += input->at[i].length;
    bool even = terms <= SPARSE_TERMS * input->count || has_minimal_leads(r, input);
    return (race_rules){ROUTE_KINDS, STAKE + STAKE_PER_TERM * terms, even ? EVEN_ROUNDS : 0};
}

polys *route_fastest(pool *p, route_request request)
{
    run *r = pool_run(p);
    journey j = {.pool = p, .request = request, .degrees_pool = pool_open(r)};
    /* Binomials stay binomials, so no order makes them swell. */
    j.favourite = is_binomial(request.input) && !request.start ? ROUTE_DIRECT : ROUTE_CONVERT;
    unsigned winner = race(r, enter, &j, rules_for(r, request.input));
    pool_close(j.degrees_pool);
    /* A rival ran in silence, and was short next to the race: once more, for those who watch. */
    if (winner != 0 && r->options.progress) {
        pool *scratch = pool_open(r);
        route_follow(scratch, request, kind_of(&j, winner));
        pool_close(scratch);
    }
    return j.result;
}
