#include "poly/domain/products.h"

#include "poly/domain/extents.h"

#include <math.h>

/* With fewer pairs of terms, the degrees are not worth a look. */
#define FEW_PAIRS 4096

void exact_subtract(exact_context *c, exact *a, exact b)
{
    const domain *d = c->domain;
    const exact_sizes *own = *a ? &(*a)->sizes : &(exact_sizes){0};
    exact_context_book(
        c, (d->minimal_polynomial && *a ? algebraic_sum_cost : sum_cost)(own, &b->sizes),
        "a sum of coefficients");
    d->exact->sub(d->context, exact_target(c, a), b->value);
    exact_changed(c, a);
}

void exact_part(exact_context *c, exact *to, exact a, size_t first, size_t count)
{
    call_cost all = sum_cost(&a->sizes, &(exact_sizes){0});
    double share = (double)count / (double)a->sizes.terms;
    exact_context_book(c, (call_cost){share * all.work, share * all.bytes},
                       "a copy of a coefficient");
    c->domain->exact->part(c->domain->context, exact_target(c, to), a->value, first, count);
    exact_changed(c, to);
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static void multiply_in_halves(exact_context *c, exact *product, exact longer, exact shorter)
{
    pool *p = pool_open(pool_run(c->pool));
    exact *halves = exacts_temporary(c, p, 2);
    size_t terms = longer->sizes.terms, middle = terms / 2;
    exact_part(c, &halves[0], longer, 0, middle);
    exact_part(c, &halves[1], longer, middle, terms - middle);
    c->domain->exact->negate(c->domain->context, halves[1]->value);
    for (size_t i = 0; i < 2; i++)
        exact_multiply(c, &halves[i], halves[i], shorter);
    exact_subtract(c, &halves[0], halves[1]);
    exact_set_one(c, product);
    exact_swap(c, *product, halves[0]);
    pool_close(p);
}

void exact_multiply(exact_context *c, exact *product, exact a, exact b) // NOLINT(misc-no-recursion)
{
    const domain *d = c->domain;
    const exact_sizes *left = &a->sizes, *right = &b->sizes;
    if (d->minimal_polynomial) {
        exact_context_book(c, algebraic_product_cost(left, right, &c->modulus),
                           "a product of algebraic numbers");
    } else {
        bool is_small =
            left->terms == 1 || right->terms == 1 || left->terms * right->terms < FEW_PAIRS;
        double cells = is_small ? INFINITY : product_cells(c, a, b);
        call_cost cost = product_cost(left, right, cells);
        /* Halves of a dense product would together take longer, and soon be multiplied as sparse.
         */
        if (!is_short_call(cost) && !product_is_dense(left, right, cells) &&
            left->terms + right->terms > 2) {
            bool splits_first = left->terms > right->terms;
            multiply_in_halves(c, product, splits_first ? a : b, splits_first ? b : a);
            return;
        }
        exact_context_book(c, cost, "a product of polynomials in the parameters");
    }
    d->exact->mul(d->context, exact_target(c, product), a->value, b->value);
    exact_changed(c, product);
    if (!d->minimal_polynomial) {
        require_word_exponents(c, *product);
        run_spend(pool_run(c->pool), result_work(&(*product)->sizes));
    }
}
