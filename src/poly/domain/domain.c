#include "poly/domain/domain.h"

#include <string.h>

static bool is_zero(const void *value)
{
    return !((const rational *)value)->numerator_size;
}

static void copy(const domain *d, pool *p, void *to, const void *from, size_t count)
{
    (void)d;
    for (size_t i = 0; i < count; i++) {
        mpq_t view;
        ((rational *)to)[i] = rational_from_mpq(p, rational_view(view, (const rational *)from + i));
    }
}

static void negate(const domain *d, pool *p, void *value)
{
    (void)d;
    (void)p;
    ((rational *)value)->numerator_size *= -1;
}

static void add(const domain *d, pool *p, void *sum, const void *addend)
{
    (void)d;
    pool *work = pool_open(pool_run(p));
    mpq_ptr total = rational_temporary(work);
    mpq_t views[2];
    mpq_srcptr a = rational_view(views[0], sum), b = rational_view(views[1], addend);
    book_rational_sum(p, a, b);
    mpq_add(total, a, b);
    *(rational *)sum = rational_from_mpq(p, total);
    pool_close(work);
}

const domain *domain_rationals(void)
{
    static const mp_limb_t ones[] = {1, 1};
    static const rational one = {ones, 1, 1};
    static const domain_ops ops = {is_zero, copy, negate, add};
    static const domain rationals = {M5GB_RATIONALS, &ops, sizeof(rational), .one = &one};
    return &rationals;
}

parameter_poly *parameter_poly_new(pool *p, size_t parameters, size_t length)
{
    size_t term_bytes = sizeof(rational) + parameters * sizeof(exponent);
    parameter_poly *f = pool_alloc(p, 1, sizeof *f + length * term_bytes);
    f->length = length;
    f->values = (rational *)(f + 1);
    f->exponents = (exponent *)(f->values + length);
    return f;
}

bool parameter_polys_equal(size_t parameters, const parameter_poly *a, const parameter_poly *b)
{
    if (a == b || !a || !b || a->length != b->length)
        return a == b;
    for (size_t i = 0; i < a->length; i++) {
        mpq_t views[2];
        if (!mpq_equal(rational_view(views[0], a->values + i),
                       rational_view(views[1], b->values + i)))
            return false;
    }
    return !memcmp(a->exponents, b->exponents, a->length * parameters * sizeof(exponent));
}

bool domains_equal(const domain *a, const domain *b)
{
    return a->type == b->type && a->characteristic == b->characteristic &&
           a->parameters == b->parameters &&
           parameter_polys_equal(1, a->minimal_polynomial, b->minimal_polynomial);
}
