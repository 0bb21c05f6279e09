#include "poly/domain/ratio.h"

#include "base/try.h"

typedef struct {
    const exact_context *context;
    size_t count;
    ratio at[];
} ratio_list;

void ratio_clear(const exact_context *c, ratio *a)
{
    exact_clear(c, &a->above);
    exact_clear(c, &a->below);
}

static void clear_list(void *object)
{
    ratio_list *list = object;
    for (size_t i = 0; i < list->count; i++)
        ratio_clear(list->context, &list->at[i]);
}

ratio *ratios_new(exact_context *c, size_t count)
{
    ratio_list *list = pool_zalloc(c->pool, 1, sizeof *list + count * sizeof(ratio));
    list->context = c;
    list->count = count;
    pool_defer(c->pool, clear_list, list);
    return list->at;
}

static void cancel(exact_context *c, ratio *a)
{
    exact both[] = {a->below, a->above};
    if (a->above)
        exact_make_primitive(c, both, 2);
    else
        exact_set_one(c, &a->below);
}

static bool import_uncancelled(exact_context *c, ratio *to, fraction from, ratio *spare)
{
    exact_import(c, &to->above, &to->below, from.numerator ? from.numerator : &(parameter_poly){0});
    if (from.denominator) {
        exact_import(c, &spare->above, &spare->below, from.denominator);
        if (!spare->below)
            return false;
        exact_mul(c, &to->above, to->above, spare->below);
        exact_mul(c, &to->below, to->below, spare->above);
    }
    return to->below;
}

bool ratio_import(exact_context *c, ratio *to, fraction from, ratio *spare)
{
    if (!import_uncancelled(c, to, from, spare))
        return false;
    cancel(c, to);
    return true;
}

typedef struct {
    exact_context *context;
    ratio *value;
} cancelling;

static void try_cancelling(run *r, void *context)
{
    (void)r;
    cancel(((cancelling *)context)->context, ((cancelling *)context)->value);
}

bool ratio_import_within(exact_context *c, ratio *to, fraction from, ratio *spare, uint64_t budget)
{
    if (!from.denominator || c->domain->minimal_polynomial)
        return ratio_import(c, to, from, spare);
    if (!import_uncancelled(c, to, from, spare))
        return false;
    run *r = pool_run(c->pool);
    bool over_budget;
    m5gb_status status =
        run_try_within(r, budget, &over_budget, try_cancelling, &(cancelling){c, to});
    if (status != M5GB_OK && status != M5GB_OVERFLOW && !over_budget)
        run_fail_again(r);
    return status == M5GB_OK || import_uncancelled(c, to, from, spare);
}

fraction ratio_export(const exact_context *c, pool *p, const ratio *a)
{
    return (fraction){exact_export(c, p, a->above),
                      exact_is_one(c, a->below) ? NULL : exact_export(c, p, a->below)};
}

void ratio_add(exact_context *c, ratio *sum, const ratio *addend)
{
    if (!exact_is_one(c, addend->below))
        exact_mul(c, &sum->above, sum->above, addend->below);
    exact_negate(c, sum->above);
    exact_submul(c, &sum->above, sum->below, addend->above);
    exact_negate(c, sum->above);
    exact_mul(c, &sum->below, sum->below, addend->below);
    cancel(c, sum);
}

void ratio_mul(exact_context *c, ratio *product, const ratio *a, const ratio *b)
{
    exact_mul(c, &product->above, a->above, b->above);
    exact_mul(c, &product->below, a->below, b->below);
    cancel(c, product);
}

void ratio_invert(exact_context *c, ratio *a)
{
    *a = (ratio){a->above, a->below};
    cancel(c, a);
}
