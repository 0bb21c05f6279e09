#include "algebra/guess/all.h"
#include "algebra/roots/find.h"
#include "api/handles.h"

struct m5gb_roots {
    root_list list;
};

typedef struct {
    const polys *system;
    m5gb_roots *roots;
} solve_call;

static void solve(run *r, void *context)
{
    solve_call *call = context;
    const polys *system = call->system;
    if (!system->field)
        run_fail(r, M5GB_UNSUPPORTED,
                 "roots are found over finite fields only, not over the rationals: compute a lex "
                 "basis instead");
    pool *p = pool_open(r);
    m5gb_roots *roots = pool_alloc(p, 1, sizeof *roots);
    root_list *list = roots_new(p, system->field, system->table->variables);
    roots_goal goal = {.first = r->options.first_root};
    if (r->options.guess)
        roots_by_guessing(r, list, system);
    else if (roots_find(r, list, system, goal) == ROOTS_POSITIVE_DIMENSION)
        run_fail(r, M5GB_POSITIVE_DIMENSION,
                 "the system has positive dimension: add equations, such as the field equations, "
                 "to make it zero-dimensional");
    roots_sort(list);
    roots->list = *list;
    pool_detach(p);
    call->roots = roots;
}

m5gb_status m5gb_solve(m5gb_roots **roots, const m5gb_system *system, const m5gb_options *options,
                       m5gb_error *error)
{
    if (!roots)
        return error_set(error, M5GB_INVALID, "the place for the roots is NULL");
    solve_call call = {system ? system->polys : NULL, NULL};
    m5gb_status status = system ? run_call(options, error, solve, &call)
                                : error_set(error, M5GB_INVALID, "the system is NULL");
    *roots = call.roots;
    return status;
}

void m5gb_roots_free(m5gb_roots *roots)
{
    if (roots)
        pool_close(roots->list.pool);
}

size_t m5gb_roots_count(const m5gb_roots *roots)
{
    return roots->list.count;
}

const uint64_t *m5gb_roots_get(const m5gb_roots *roots, size_t root)
{
    return root < roots->list.count ? roots_at(&roots->list, root) : NULL;
}
