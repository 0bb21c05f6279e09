#include "algebra/isolation/root.h"

isolated_root *roots_append_isolated(isolated_roots *roots, evaluator *f, evaluator *derivative,
                                     bool is_real)
{
    acb_ptr balls = complex_balls(f->pool, 5);
    LIST_PUSH(f->pool, *roots,
              (isolated_root){f, derivative, is_real, .ball = balls, .ends = balls + 1,
                              .values = balls + 3, .stride = 1, .centre = balls + 1,
                              .radius = acb_realref(balls + 2)});
    return roots->at + roots->count - 1;
}

static arb_ptr end_of(const isolated_root *root, int side)
{
    return acb_realref(root->ends + side);
}

/* Makes the point an end if it lies strictly between them. Returns which, or else -1. */
static int cut_at(isolated_root *root, acb_t point, acb_t value, slong accuracy)
{
    if (!arb_lt(end_of(root, 0), acb_realref(point)) ||
        !arb_lt(acb_realref(point), end_of(root, 1)))
        return -1;
    evaluate(root->f, value, point, accuracy);
    int side = arb_is_positive(acb_realref(value)) != arb_is_positive(acb_realref(root->values));
    acb_set(root->ends + side, point);
    acb_swap(root->values + side, value);
    return side;
}

/* The multiple of 2^grid that is nearest to the root of the secant, but is no end. */
static void secant_point(isolated_root *root, arb_t point, const arb_t width, slong grid,
                         arb_t scratch)
{
    slong bits = magnitude(width) - grid + 8;
    arb_sub(point, acb_realref(root->values), acb_realref(root->values + 1), bits);
    arb_div(point, acb_realref(root->values), point, bits);
    arb_mul(point, point, width, bits);
    arb_one(scratch);
    arb_mul_2exp_si(scratch, scratch, grid);
    arf_max(arb_midref(point), arb_midref(point), arb_midref(scratch));
    arb_sub(scratch, width, scratch, ARF_PREC_EXACT);
    arf_min(arb_midref(point), arb_midref(point), arb_midref(scratch));
    arb_get_mid_arb(point, point);
    arb_add(point, point, end_of(root, 0), ARF_PREC_EXACT);
    arb_mul_2exp_si(point, point, 1 - grid);
    arb_add_ui(point, point, 1, ARF_PREC_EXACT);
    arb_mul_2exp_si(point, point, -1);
    arf_floor(arb_midref(point), arb_midref(point));
    arb_mul_2exp_si(point, point, grid);
}

/* Abbott's quadratic interval refinement: if the secant hits the right one of 2^stride cells, the
 * stride doubles, and else it halves. */
static void refine_real(pool *p, isolated_root *root, slong bits)
{
    acb_ptr point = complex_balls(p, 2), value = point + 1;
    arb_ptr width = real_balls(p, 2), cell = width + 1, x = acb_realref(point);
    for (;;) {
        arb_sub(width, end_of(root, 1), end_of(root, 0), ARF_PREC_EXACT);
        slong missing = bits + 2 + magnitude(width) -
                        FLINT_MIN(magnitude(end_of(root, 0)), magnitude(end_of(root, 1)));
        if (missing <= 0)
            break;
        slong stride = FLINT_MIN(root->stride, missing), grid = magnitude(width) - 1 - stride,
              accuracy = FLINT_MIN(2 * stride, missing - stride) + 8;
        for (int side = 0; side < 2; side++)
            if (acb_is_zero(root->values + side) ||
                acb_rel_accuracy_bits(root->values + side) < stride + 4)
                evaluate(root->f, root->values + side, root->ends + side, stride + 8);
        secant_point(root, x, width, grid, cell);
        int side = cut_at(root, point, value, accuracy);
        arb_set_si(cell, side ? -1 : 1);
        arb_mul_2exp_si(cell, cell, grid);
        arb_add(x, x, cell, ARF_PREC_EXACT);
        bool hit = cut_at(root, point, value, accuracy) != side;
        if (stride == root->stride || !hit)
            root->stride = hit ? 2 * stride : (stride + 1) / 2;
    }
    arb_union(acb_realref(root->ball), end_of(root, 0), end_of(root, 1),
              FLINT_MAX(acb_bits(root->ends), acb_bits(root->ends + 1)) + bits + FLINT_BITS);
}

/* Some root lies within degree * |f / f'| of any point. If that disk is in the region, it is ours.
 */
static void refine_complex(pool *p, isolated_root *root, slong bits)
{
    acb_ptr z = complex_balls(p, 3), step = z + 1, slope = z + 2;
    arb_ptr error = real_balls(p, 2), distance = error + 1;
    slong degree = fmpz_poly_degree(root->f->f), most = bits + FLINT_BIT_COUNT(degree) + 8;
    acb_get_mid(z, acb_is_zero(root->ball) ? root->centre : root->ball);
    for (slong known = acb_is_zero(root->ball) ? 0
                                               : FLINT_MAX(acb_rel_accuracy_bits(root->ball), 0);
         ;) {
        slong accuracy = FLINT_MIN(FLINT_MIN(known, most), FLINT_MAX(most - known, 0)) + 16;
        evaluate(root->f, step, z, accuracy);
        evaluate(root->derivative, slope, z, accuracy);
        acb_div(step, step, slope, accuracy);
        acb_abs(error, step, FLINT_BITS);
        arb_mul_si(error, error, degree, FLINT_BITS);
        if (complex_magnitude(z) - magnitude(error) >= bits + 4)
            break;
        known = FLINT_MAX(complex_magnitude(z) - complex_magnitude(step), 0);
        acb_sub(z, z, step, FLINT_MIN(2 * known, most) + 16);
        acb_get_mid(z, z);
        known *= 2;
    }
    acb_sub(step, z, root->centre, FLINT_BITS);
    acb_abs(distance, step, FLINT_BITS);
    arb_add(distance, distance, error, FLINT_BITS);
    if (!arb_lt(distance, root->radius))
        run_fail(pool_run(p), M5GB_INTERNAL, "Newton's method left the disk of its root");
    acb_set(root->ball, z);
    arb_add_error(acb_realref(root->ball), error);
    arb_add_error(acb_imagref(root->ball), error);
}

void root_refine(isolated_root *root, slong bits)
{
    if (!acb_is_zero(root->ball) && acb_rel_accuracy_bits(root->ball) >= bits)
        return;
    pool *p = pool_open(pool_run(root->f->pool));
    (root->is_real ? refine_real : refine_complex)(p, root, bits);
    pool_close(p);
}
