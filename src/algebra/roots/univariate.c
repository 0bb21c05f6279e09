#include "algebra/roots/univariate.h"

#define MAX_SEARCHED_FIELD 65536
/* Up to this size, trying every element beats FLINT whatever the polynomial. */
#define ALWAYS_SEARCHED_FIELD 256

void scalar_mul_power(const field *f, void *value, const void *base, exponent power)
{
    scalar square;
    for (; power; power >>= 1) {
        if (power & 1)
            f->ops->mul(f, value, value, base);
        if (power > 1) {
            f->ops->mul(f, &square, base, base);
            base = &square;
        }
    }
}

/* The number of elements, or 0 if there are too many to try. */
static uint64_t small_size(const field *f)
{
    if (f->prime_words > 1 || f->characteristic[0] > MAX_SEARCHED_FIELD)
        return 0;
    uint64_t size = 1;
    for (size_t i = 0; i < f->degree && size <= MAX_SEARCHED_FIELD; i++)
        size *= f->characteristic[0];
    return size <= MAX_SEARCHED_FIELD ? size : 0;
}

static void try_every_element(root_list *roots, const field *f, univariate g, uint64_t size)
{
    uint64_t words[16], base = f->words == 1 ? size : f->characteristic[0];
    scalar x, value;
    size_t found = 0;
    for (uint64_t number = 0; number < size && found < g.exponents[0]; number++) {
        for (uint64_t i = 0, rest = number; i < f->words; i++, rest /= base)
            words[i] = rest % base;
        f->ops->from_words(f, &x, words, 1);
        memset(&value, 0, f->size);
        for (size_t i = 0; i < g.length; i++) {
            f->ops->add(f, &value, &value, scalar_at(f, g.coefficients, i));
            exponent next = i + 1 < g.length ? g.exponents[i + 1] : 0;
            scalar_mul_power(f, &value, &x, g.exponents[i] - next);
        }
        if (scalar_is_zero(f, &value)) {
            memcpy(roots_append(roots), words, f->words * sizeof *words);
            found++;
        }
        run_spend(pool_run(roots->pool), 20 * f->degree * g.length);
    }
}

bool univariate_roots(root_list *roots, const field *f, univariate g, bool on_worker)
{
    uint64_t size = small_size(f);
    if (g.exponents[0] == 0)
        return true;
    if (g.length == 1) {
        memset(roots_append(roots), 0, f->words * sizeof(uint64_t));
    } else if (g.exponents[0] == 1) {
        scalar root;
        f->ops->inv(f, &root, g.coefficients);
        f->ops->mul(f, &root, &root, scalar_at(f, g.coefficients, 1));
        f->ops->neg(f, &root, &root);
        f->ops->to_words(f, roots_append(roots), &root, 1);
    } else if (size && (on_worker || size <= ALWAYS_SEARCHED_FIELD ||
                        size * g.length / 64 < g.exponents[0])) {
        try_every_element(roots, f, g, size);
    } else if (on_worker) {
        return false;
    } else {
        univariate_roots_by_flint(roots, f, g);
    }
    return true;
}
