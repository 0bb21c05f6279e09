/* A degree falls only where a syzygy of the leading forms does not lift to the polynomials.
 * Koszul's always do, and so do those of the degrees that are done. If F5 finds no others, G is an
 * H-basis (Macaulay): its leading forms generate those of the whole ideal. Their basis, which is
 * far cheaper, then has the same leads as ours, and its trace names all pairs that give zero. */
#include "algebra/routes/leading_forms.h"

#include "algebra/structure/leads.h"
#include "base/try.h"
#include "base/tuning.h"

#include <string.h>

typedef struct {
    pool *pool; /* of the result */
    const polys *input;
    bool was_tried; /* where F5 finds syzygies once, it tends to in every degree */
    polys *basis;

    /* Of the present try: */
    const engine_pause *at;
    uint64_t start, known_zeros;
} shortcut;

/* NULL unless they are much shorter than the polynomials. */
static const polys *leading_forms_of(pool *p, const polys *list)
{
    polys *forms = pool_alloc(p, 1, sizeof *forms);
    *forms = *list;
    forms->at = pool_alloc(p, list->count, sizeof *forms->at);
    size_t terms = 0, kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        poly f = list->at[i];
        uint64_t degree = terms_degree(list->table, f.terms[0]);
        terms += f.length;
        while (terms_degree(list->table, f.terms[f.length - 1]) < degree)
            f.length--;
        kept += f.length;
        forms->at[i] = f;
    }
    run_spend(pool_run(p), 2 * terms);
    return kept * TERMS_PER_LEADING_TERM <= terms ? forms : NULL;
}

/* At huge degrees even F5 drops its signatures, and then proves nothing. That counts as a zero. */
static uint64_t zeros_so_far(const shortcut *s)
{
    const uint64_t *counters = pool_run(s->pool)->stats.counters;
    return counters[M5GB_ZERO_REDUCTIONS] + counters[M5GB_SIGNATURE_DROPS];
}

/* F5 can also be slow. The work of a degree of ours grows at least as the square of the leads, so
 * it may take that much. */
static bool is_f5_in_vain(void *context, const engine_pause *f5)
{
    shortcut *s = context;
    if (f5->degree <= s->at->degree)
        s->known_zeros = zeros_so_far(s);
    double growth = (double)f5->leads / (double)s->at->leads;
    return zeros_so_far(s) > s->known_zeros || (double)(pool_run(s->pool)->work - s->start) >
                                                   (1 + growth * growth) * (double)s->at->work;
}

static bool have_same_leads(const polys *a, const polys *b)
{
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++)
        same = !memcmp(leads_exponents(a, i), leads_exponents(b, i),
                       a->table->variables * sizeof(exponent));
    return same;
}

/* Elements that were redundant are left behind, and might have been needed to generate. */
static bool holds_inputs(pool *p, const polys *basis, const polys *input)
{
    uint64_t highest = 0;
    for (const poly *f = input->at; f < input->at + input->count; f++)
        if (f->length && terms_degree(input->table, f->terms[0]) > highest)
            highest = terms_degree(input->table, f->terms[0]);
    size_t count = 0;
    while (count < basis->count && terms_degree(basis->table, *basis->at[count].terms) <= highest)
        count++;
    const polys low = polys_part(basis, 0, count);
    return !engine_remainders(p, &low, input)->count;
}

static void follow_leading_forms(run *r, void *context)
{
    shortcut *s = context;
    pool *work = pool_open(r);
    const polys *elements = engine_elements(work, s->at->engine),
                *forms = leading_forms_of(work, elements);
    s->was_tried = forms;
    s->start = r->work;
    s->known_zeros = zeros_so_far(s);
    engine_goal f5 = {
        .needs_matrices = true, .is_incremental = true, .ends_early = is_f5_in_vain, .context = s};
    const polys *leads = forms ? engine_basis(work, forms, &f5) : NULL;
    if (leads && zeros_so_far(s) == s->known_zeros) {
        trace *zeros = trace_new(work);
        zeros->avoids_signatures = true;
        engine_basis(work, forms, &(engine_goal){.needs_matrices = true, .learn = zeros});
        pool *home = pool_open(r);
        polys *basis =
            engine_basis(home, elements, &(engine_goal){.needs_matrices = true, .replay = zeros});
        if (have_same_leads(basis, leads) && holds_inputs(work, basis, s->input)) {
            pool_join(s->pool, home);
            s->basis = basis;
        } else {
            pool_close(home);
        }
    }
    pool_close(work);
}

static void follow_silently(run *r, void *context)
{
    run_silently(r, follow_leading_forms, context);
}

static bool takes_shortcut(void *context, const engine_pause *at)
{
    shortcut *s = context;
    if (!at->is_steady || at->work < LEAST_STEADY_WORK || s->was_tried)
        return false;
    run *r = pool_run(s->pool);
    s->at = at;
    m5gb_status status = run_try(r, follow_silently, s);
    if (is_memory_failure(status))
        s->was_tried = true;
    else if (status != M5GB_OK)
        run_fail_again(r);
    return s->basis;
}

polys *basis_with_leading_forms(pool *p, const polys *input, engine_goal *goal)
{
    const order *o = input->table->order;
    if (!o->graded || o->module.rank || pool_run(p)->options.signatures != M5GB_AUTO ||
        goal->degree_bound || goal->learn || goal->replay || !wants_whole_basis(goal->use))
        return engine_basis(p, input, goal);
    shortcut s = {.pool = p, .input = input};
    engine_goal own = *goal;
    own.ends_early = takes_shortcut;
    own.context = &s;
    polys *basis = engine_basis(p, input, &own);
    return basis ? basis : s.basis;
}
