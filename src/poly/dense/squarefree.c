#include "poly/dense/squarefree.h"

#include "poly/dense/divide.h"
#include "poly/dense/euclid.h"
#include "poly/dense/product.h"

dense dense_derivative(dense_ring *ring, dense a)
{
    const field *f = ring->field;
    dense result = dense_new(ring, a.length - 1);
    scalar i = {0};
    for (size_t j = 1; j < a.length; j++) {
        f->ops->add(f, &i, &i, f->one);
        f->ops->mul(f, dense_at(ring, result, j - 1), dense_at(ring, a, j), &i);
    }
    run_spend(pool_run(ring->pool), a.length * (10 + f->size));
    return dense_trimmed(ring, result);
}

static void raise(const field *f, void *value, uint64_t power)
{
    scalar base;
    scalar_copy(f, &base, value);
    for (int bit = 63 - __builtin_clzll(power); bit-- > 0;) {
        f->ops->mul(f, value, value, value);
        if (power >> bit & 1)
            f->ops->mul(f, value, value, &base);
    }
}

/* Of a polynomial in x^p. In GF(p^k), the p-th root of c is c^(p^(k - 1)). */
static dense pth_root(dense_ring *ring, dense a)
{
    const field *f = ring->field;
    uint64_t p = f->characteristic[0];
    dense root = dense_new(ring, (a.length - 1) / p + 1);
    for (size_t i = 0; i < root.length; i++) {
        scalar_copy(f, dense_at(ring, root, i), dense_at(ring, a, i * p));
        for (size_t j = 1; j < f->degree; j++)
            raise(f, dense_at(ring, root, i), p);
        run_spend(pool_run(ring->pool), 100 * f->degree * f->size);
    }
    return root;
}

/* a / gcd(a, a') has the factors whose multiplicity p does not divide. The others are a p-th power.
 */
dense dense_squarefree_part(dense_ring *ring, dense a)
{
    if (a.length == 1)
        return dense_monic(ring, a);
    dense repeated = dense_gcd(ring, a, dense_derivative(ring, a)),
          part = dense_quotient(ring, a, repeated);
    for (dense common = dense_copy(ring, part); common.length > 1;) {
        dense_replace(ring, &common, dense_gcd(ring, repeated, common));
        dense_replace(ring, &repeated, dense_quotient(ring, repeated, common));
    }
    if (repeated.length > 1)
        part = dense_mul(ring, part, dense_squarefree_part(ring, pth_root(ring, repeated)));
    return dense_monic(ring, part);
}
