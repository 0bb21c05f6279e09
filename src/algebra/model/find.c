#include "algebra/model/find.h"

#include "algebra/model/combinations.h"
#include "algebra/model/prepare.h"
#include "algebra/model/search.h"
#include "base/tuning.h"

#include <math.h>

typedef struct {
    pool *pool;
    combiner *combiner;
    size_t variables, wanted;
    uint64_t start;
    const model *best;
    uint32_t free_variables[MOST_FREE_VARIABLES];
} finder;

static bool may_go_on(const finder *s)
{
    double budget = s->best ? s->best->work / MODEL_WORK_PER_SEARCH : INFINITY;
    return (double)(pool_run(s->pool)->work - s->start) < fmin(budget, MOST_MODEL_SEARCH_WORK);
}

/* Tries every set of `count` free variables that starts with the first `chosen`. */
static void try_free_variables(finder *s, size_t chosen, size_t count)
{
    if (chosen < count) {
        for (uint32_t v = chosen ? s->free_variables[chosen - 1] + 1 : 0;
             v < s->variables && may_go_on(s); v++) {
            s->free_variables[chosen] = v;
            try_free_variables(s, chosen + 1, count);
        }
        return;
    }
    const polys *rewritten = combiner_define_from(s->combiner, s->free_variables, count);
    const model *m =
        rewritten ? model_search(s->pool, with_constants_put_in(s->pool, rewritten), s->wanted)
                  : NULL;
    if (m && (!s->best || m->work < s->best->work))
        s->best = m;
}

const model *model_find(pool *p, const polys *system, size_t wanted, bool is_racing)
{
    run *r = pool_run(p);
    system = with_linear_forms_named(p, with_constants_put_in(p, system));
    finder s = {p, NULL, system->table->variables, wanted, .best = model_search(p, system, wanted)};
    s.start = r->work;
    if ((s.best && s.best->work < LEAST_MODEL_WORK_TO_IMPROVE) ||
        (double)system->count * (double)system->table->count > MOST_COMBINED_CELLS)
        return s.best;
    if (is_racing && !s.best)
        run_expect(r, OUTLOOK_FAIR);
    s.combiner = combiner_new(p, system);
    for (size_t count = 1; count <= MOST_FREE_VARIABLES; count++)
        if (!s.best || count <= s.best->free_count)
            try_free_variables(&s, 0, count);
    return s.best;
}
