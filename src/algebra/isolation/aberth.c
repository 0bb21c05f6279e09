/* Each approximation takes a Newton step on f divided by the factors of all others, of the
 * conjugates and of the real roots. Some root lies within degree * |f / f'| of it. Once those disks
 * are disjoint and off the axis, each has exactly one. */
#include "algebra/isolation/aberth.h"

#include "base/phase.h"

#include <math.h>

#define STEP_BITS 50
/* The distance to a real root is known to so many bits. */
#define DISTANCE_BITS 20
#define GOLDEN_RATIO 0.6180339887498949

typedef struct {
    pool *pool;
    isolated_root *real, *upper;
    size_t real_count, count;
    acb_ptr sum, term, value, slope;
    arb_ptr nearest, size, errors;
} iteration;

static double log_of(const fmpz_t value)
{
    slong exponent;
    double mantissa = fmpz_get_d_2exp(&exponent, value);
    return log2(fabs(mantissa)) + (double)exponent;
}

/* Base 2 logarithms near those of the roots' sizes, increasing: the slopes of the Newton polygon.
 */
static double *sizes_of_roots(pool *p, const fmpz_poly_t f)
{
    size_t d = (size_t)fmpz_poly_degree(f), *hull = pool_alloc(p, d + 1, sizeof *hull), top = 0;
    double *sizes = pool_alloc(p, d, sizeof *sizes);
    hull[0] = 0;
    for (size_t i = 1; i <= d; i++) {
        for (; !fmpz_is_zero(f->coeffs + i); top--) {
            size_t last = hull[top];
            double size = (log_of(f->coeffs + last) - log_of(f->coeffs + i)) / (double)(i - last);
            if (top && size <= sizes[last - 1])
                continue;
            run_spend(pool_run(p), 100 + i - last);
            while (last < i)
                sizes[last++] = size;
            hull[++top] = i;
            break;
        }
    }
    return sizes;
}

/* Each real root takes away the size that is nearest to its own. The rest go in pairs. */
static void start(iteration *it)
{
    const fmpz_poly_struct *f = it->upper->f->f;
    double *sizes = sizes_of_roots(it->pool, f);
    size_t left = (size_t)fmpz_poly_degree(f);
    for (const isolated_root *x = it->real; x < it->real + it->real_count; x++) {
        double own = (double)complex_magnitude(x->ball);
        size_t i = 0;
        while (i + 1 < left && sizes[i] + sizes[i + 1] < 2 * own)
            i++;
        run_spend(pool_run(it->pool), left);
        for (left--; i < left; i++)
            sizes[i] = sizes[i + 1];
    }
    for (size_t i = 0; i < it->count; i++) {
        double size = sizes[2 * i], scale = exp2(size - floor(size)),
               angle = M_PI * fmod((double)(i + 1) * GOLDEN_RATIO, 1);
        acb_set_d_d(it->upper[i].centre, scale * cos(angle), scale * sin(angle));
        acb_mul_2exp_si(it->upper[i].centre, it->upper[i].centre, (slong)floor(size));
        arb_pos_inf(it->errors + i);
    }
}

static void add_pole(iteration *it, const acb_t z, const acb_t pole, bool is_conjugate)
{
    arb_sub(acb_realref(it->term), acb_realref(z), acb_realref(pole), STEP_BITS);
    (is_conjugate ? arb_add : arb_sub)(acb_imagref(it->term), acb_imagref(z), acb_imagref(pole),
                                       STEP_BITS);
    acb_get_mag_lower(arb_radref(it->size), it->term);
    mag_min(arb_radref(it->nearest), arb_radref(it->nearest), arb_radref(it->size));
    acb_inv(it->term, it->term, STEP_BITS);
    acb_add(it->sum, it->sum, it->term, STEP_BITS);
}

/* Sums 1 / (z - w) over all other approximations w. The disk reaches a quarter of the way to the
 * nearest. */
static void look_around(iteration *it, isolated_root *own)
{
    book_balls(it->pool, 8 * (it->real_count + 2 * it->count), STEP_BITS, STEP_BITS);
    acb_zero(it->sum);
    mag_inf(arb_radref(it->nearest));
    for (isolated_root *x = it->real; x < it->real + it->real_count; x++) {
        acb_sub(it->term, own->centre, x->ball, STEP_BITS);
        if (acb_rel_accuracy_bits(it->term) < DISTANCE_BITS)
            root_refine(x, 2 * acb_rel_accuracy_bits(x->ball));
        add_pole(it, own->centre, x->ball, false);
    }
    for (const isolated_root *other = it->upper; other < it->upper + it->count; other++) {
        if (other != own)
            add_pole(it, own->centre, other->centre, false);
        add_pole(it, own->centre, other->centre, true);
    }
    arf_set_mag(arb_midref(own->radius), arb_radref(it->nearest));
    arb_mul_2exp_si(own->radius, own->radius, -2);
}

/* Returns true if it is isolated, and so near its root that Newton's method converges. */
static bool improve(iteration *it, size_t i)
{
    isolated_root *own = it->upper + i;
    acb_ptr z = own->centre;
    arb_ptr error = it->errors + i;
    look_around(it, own);
    if (arb_lt(error, own->radius))
        return true;
    evaluate(own->f, it->value, z, STEP_BITS);
    evaluate(own->derivative, it->slope, z, STEP_BITS);
    acb_div(it->term, it->value, it->slope, STEP_BITS);
    acb_abs(error, it->term, STEP_BITS);
    slong d = fmpz_poly_degree(own->f->f);
    arb_mul_si(error, error, 4 * d * d, STEP_BITS);
    if (arb_lt(error, own->radius))
        return true;

    arb_pos_inf(error);
    acb_submul(it->slope, it->value, it->sum, STEP_BITS);
    acb_div(it->term, it->value, it->slope, STEP_BITS);
    bool is_apart = !arb_is_zero(own->radius);
    slong near = is_apart ? magnitude(own->radius) : complex_magnitude(z) - STEP_BITS,
          bits = FLINT_MAX(complex_magnitude(z) - near, 0) + STEP_BITS;
    if (acb_is_finite(it->term))
        acb_sub(z, z, it->term, bits);
    acb_get_mid(z, z);
    arb_abs(acb_imagref(z), acb_imagref(z));
    if (!acb_is_finite(it->term) || acb_is_real(z)) {
        acb_onei(it->term);
        acb_mul_2exp_si(it->term, it->term, near);
        acb_add(z, z, it->term, ARF_PREC_EXACT);
    }
    return false;
}

/* A sweep skips those that were isolated. The others may since have come near them, so the last
 * sweep looks at all, and moves none. */
static void iterate(iteration *it, size_t found_before)
{
    bool *is_isolated = pool_zalloc(it->pool, it->count, sizeof *is_isolated);
    for (size_t isolated = 0;;) {
        bool looks_at_all = isolated == it->count;
        isolated = 0;
        for (size_t i = 0; i < it->count; i++)
            isolated += is_isolated[i] = (is_isolated[i] && !looks_at_all) || improve(it, i);
        if (looks_at_all && isolated == it->count)
            return;
        phase_advance(pool_run(it->pool), found_before + 2 * isolated, 0);
    }
}

void isolate_complex_roots(isolated_roots *roots, size_t first_real, evaluator *f)
{
    size_t first = roots->count, real_count = first - first_real,
           count = ((size_t)fmpz_poly_degree(f->f) - real_count) / 2;
    if (!count)
        return;
    fmpz_poly_struct *slope = integer_polys_temporary(f->pool, 1);
    integer_poly_charge(f->pool, f->f);
    fmpz_poly_derivative(slope, f->f);
    evaluator *derivative = evaluator_new(f->pool, slope);
    for (size_t i = 0; i < count; i++)
        roots_append_isolated(roots, f, derivative, false);
    for (isolated_root *x = roots->at + first_real; x < roots->at + first; x++)
        root_refine(x, STEP_BITS);

    pool *p = pool_open(pool_run(f->pool));
    acb_ptr scratch = complex_balls(p, 4);
    arb_ptr reals = real_balls(p, count + 2);
    iteration it = {.pool = p,
                    .real = roots->at + first_real,
                    .upper = roots->at + first,
                    .real_count = real_count,
                    .count = count,
                    .sum = scratch,
                    .term = scratch + 1,
                    .value = scratch + 2,
                    .slope = scratch + 3,
                    .nearest = reals,
                    .size = reals + 1,
                    .errors = reals + 2};
    start(&it);
    iterate(&it, first);
    pool_close(p);
}
