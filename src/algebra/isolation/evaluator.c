#include "algebra/isolation/evaluator.h"

#define SPARE_BITS 32
/* The powers of a ball that its polynomials share. */
#define SHARED_POWERS 32

evaluator *evaluator_new(pool *p, const fmpz_poly_t f)
{
    evaluator *e = pool_alloc(p, 1, sizeof *e);
    *e = (evaluator){p, f, .rounded = real_balls(p, (size_t)f->length)};
    return e;
}

/* A sum takes as long as its longer operand, even if most of that is then rounded off. */
static void round_coefficients(evaluator *e, slong bits)
{
    if (bits <= e->rounded_bits && 2 * bits + 4 * FLINT_BITS > e->rounded_bits)
        return;
    e->rounded_bits = 0;
    bits += bits / 4 + FLINT_BITS;
    size_t limbs = FLINT_MIN((size_t)bits / FLINT_BITS + 1, integer_poly_limbs(e->f));
    pool_require(e->pool, (size_t)e->f->length * limbs * sizeof(mp_limb_t));
    for (slong i = 0; i < e->f->length; i++) {
        run_spend(pool_run(e->pool), 30 + limbs);
        arb_set_round_fmpz(e->rounded + i, e->f->coeffs + i, bits);
    }
    e->rounded_bits = bits;
}

void evaluate(evaluator *e, acb_t value, const acb_t point, slong accuracy)
{
    slong own = acb_bits(point);
    for (;;) {
        slong bits = e->cancelled + own + accuracy + SPARE_BITS;
        round_coefficients(e, bits);
        acb_zero(value);
        for (slong i = e->f->length; i-- > 0;) {
            book_balls(e->pool, acb_is_real(point) ? 1 : 4, bits, own);
            acb_mul(value, value, point, bits);
            arb_add(acb_realref(value), acb_realref(value), e->rounded + i, bits);
        }
        slong reached = FLINT_MIN(acb_rel_accuracy_bits(value), bits);
        e->cancelled =
            reached > 0 ? FLINT_MAX(bits - reached - own, 0) : 2 * e->cancelled + FLINT_BITS;
        if (reached >= accuracy)
            return;
    }
}

/* Horner's rule on blocks of terms. */
void evaluate_on_ball(run *r, acb_ptr values, const fmpz_poly_struct *f, size_t count,
                      const acb_t ball, slong bits)
{
    pool *p = pool_open(r);
    slong block = 1;
    for (size_t k = 0; k < count; k++)
        block = FLINT_MAX(block, FLINT_MIN(f[k].length, SHARED_POWERS));
    size_t parts = acb_is_real(ball) ? 1 : 2;
    pool_require(p, parts * ((size_t)block + count + 8) * (size_t)bits / 8);
    acb_ptr powers = complex_balls(p, (size_t)block + 2), shifted = powers + block + 1;
    acb_one(powers);
    acb_set_round(powers + 1, ball, bits);
    for (slong i = 2; i <= block; i++) {
        book_balls(p, parts * parts, bits, bits);
        acb_mul(powers + i, powers + i / 2, powers + (i + 1) / 2, bits);
    }
    for (size_t k = 0; k < count; k++) {
        slong own = FLINT_MIN(bits, (slong)integer_poly_limbs(f + k) * FLINT_BITS);
        acb_zero(values + k);
        for (slong first = (f[k].length - 1) / block * block; first >= 0; first -= block) {
            slong length = FLINT_MIN(block, f[k].length - first);
            book_balls(p, parts * parts, bits, bits);
            book_balls(p, parts * (size_t)length, bits, own);
            acb_mul(shifted, values + k, powers + block, bits);
            acb_dot_fmpz(values + k, shifted, 0, powers, 1, f[k].coeffs + first, 1, length, bits);
        }
    }
    pool_close(p);
}
