/* Between two degrees, a shortcut may finish the basis in the engine's place. */
#include "algebra/routes/shortcuts.h"

#include "algebra/routes/leading_forms.h"
#include "algebra/routes/shape_proof.h"
#include "base/try.h"
#include "base/tuning.h"

/* Returns the reduced basis or NULL. It sets `is_spent` if another try would be in vain. */
typedef polys *shortcut(pool *p, const polys *input, const engine_pause *at, bool *is_spent);

typedef struct {
    pool *pool; /* of the result */
    const polys *input;
    bool spent_leading_forms, spent_shape_proof;
    polys *basis;

    /* Of the present try: */
    shortcut *way;
    const engine_pause *at;
    bool *is_spent;
} shortcuts;

static void follow(run *r, void *context)
{
    (void)r;
    shortcuts *s = context;
    s->basis = s->way(s->pool, s->input, s->at, s->is_spent);
}

static void follow_silently(run *r, void *context)
{
    run_silently(r, follow, context);
}

static bool try_shortcut(shortcuts *s, shortcut *way, bool *is_spent)
{
    if (*is_spent)
        return false;
    run *r = pool_run(s->pool);
    s->way = way;
    s->is_spent = is_spent;
    m5gb_status status = run_try(r, follow_silently, s);
    if (is_memory_failure(status))
        *is_spent = true;
    else if (status != M5GB_OK)
        run_fail_again(r);
    return s->basis;
}

static bool takes_shortcut(void *context, const engine_pause *at)
{
    shortcuts *s = context;
    s->at = at;
    return (at->work_left >= LEAST_WORK_TO_SPARE &&
            try_shortcut(s, basis_by_shape_proof, &s->spent_shape_proof)) ||
           (at->is_steady && at->work >= LEAST_STEADY_WORK &&
            try_shortcut(s, basis_by_leading_forms, &s->spent_leading_forms));
}

polys *basis_with_shortcuts(pool *p, const polys *input, engine_goal *goal)
{
    const order *o = input->table->order;
    if (!o->graded || o->module.rank || pool_run(p)->options.signatures != M5GB_AUTO ||
        goal->degree_bound || goal->learn || goal->replay || !wants_whole_basis(goal->use))
        return engine_basis(p, input, goal);
    shortcuts s = {.pool = p, .input = input};
    engine_goal own = *goal;
    own.ends_early = takes_shortcut;
    own.context = &s;
    polys *basis = engine_basis(p, input, &own);
    return basis ? basis : s.basis;
}
