#include "algebra/isolation/bernstein.h"

#include <flint/fmpz_vec.h>
#include <flint/ulong_extras.h>

static bernstein blank(run *r, size_t degree, size_t limbs, uint64_t error)
{
    pool *p = pool_open(r);
    pool_charge(p, (degree + 1) * (limbs + 4) * sizeof(mp_limb_t));
    pool_require(p, (degree + 1) * (limbs + 4) * sizeof(mp_limb_t));
    return (bernstein){p, degree, integers_temporary(p, degree + 1), error};
}

static void unpack(fmpz_t to, const mp_limb_t *entry, size_t limbs, unsigned shift,
                   const fmpz_t bias)
{
    fmpz_set_ui_array(to, entry, (slong)limbs);
    fmpz_fdiv_q_2exp(to, to, shift);
    fmpz_sub(to, to, bias);
}

/* De Casteljau's triangle of averages. With a bias no entry is negative, and with a spare limb none
 * carries into the next. So a row is one long sum, and 64 halvings drop a limb. */
void bernstein_split(const bernstein *whole, bernstein *left, bernstein *right)
{
    run *r = pool_run(whole->pool);
    size_t d = whole->degree, bits = (size_t)FLINT_ABS(_fmpz_vec_max_bits(whole->at, (slong)d + 1)),
           stride = bits / FLINT_BITS + 2;
    uint64_t error = whole->error + d / FLINT_BITS + 2;
    *left = blank(r, d, stride, error);
    *right = blank(r, d, stride, error);
    pool *p = pool_open(r);
    size_t size = (d + 1) * stride + 1;
    mp_limb_t *buffers = pool_alloc(p, 2 * size, sizeof *buffers), *row = buffers;
    fmpz *bias = integers_temporary(p, 2), *biased = bias + 1;
    fmpz_setbit(bias, bits);
    for (size_t i = 0; i <= d; i++) {
        fmpz_add(biased, whole->at + i, bias);
        fmpz_get_ui_array(row + i * stride, (slong)stride, biased);
    }
    for (size_t j = 0;; j++) {
        unpack(left->at + j, row, stride, j % FLINT_BITS, bias);
        unpack(right->at + d - j, row + (d - j) * stride, stride, j % FLINT_BITS, bias);
        if (j == d)
            break;
        run_spend(r, 200 + (d - j + 8) * stride / 3);
        mp_limb_t *next = buffers + (j + 1) % 2 * size;
        mpn_add_n(next, row, row + stride, (mp_size_t)((d - j) * stride));
        row = next + ((j + 1) % FLINT_BITS == 0);
        for (size_t i = 1; row != next && i <= d - j; i++)
            row[i * stride - 1] = 0;
    }
    pool_close(p);
}

/* Coefficient j is the sum of C(j, i) a(i) / C(d, i). That is 2^j times what the triangle gives on
 * its left, so it starts with d more bits. */
bernstein bernstein_new(run *r, const fmpz_poly_t f, int sign, slong scale, slong bits)
{
    slong d = fmpz_poly_degree(f), shift = bits + d - (slong)fmpz_bits(f->coeffs), longest = 0;
    for (slong i = 0; i <= d; i++)
        longest = FLINT_MAX(longest, (slong)fmpz_bits(f->coeffs + i) + shift + scale * i);
    size_t limbs = (size_t)longest / FLINT_BITS + 1;
    bernstein scaled = blank(r, (size_t)d, limbs, 2), left, right;
    fmpz *binomial = integers_temporary(scaled.pool, 1);
    fmpz_one(binomial);
    for (slong i = 0; i <= d; i++, shift += scale) {
        fmpz *a = scaled.at + i;
        book_integers(scaled.pool, integer_division_work(limbs, integer_limbs(binomial)), limbs);
        (shift < 0 ? fmpz_fdiv_q_2exp : fmpz_mul_2exp)(a, f->coeffs + i, (ulong)FLINT_ABS(shift));
        fmpz_tdiv_q(a, a, binomial);
        if (sign < 0 && i % 2)
            fmpz_neg(a, a);
        fmpz_mul_si(binomial, binomial, d - i);
        fmpz_divexact_si(binomial, binomial, i + 1);
    }
    bernstein_split(&scaled, &left, &right);
    pool_close(right.pool);
    pool_close(scaled.pool);
    for (slong j = 0; j <= d; j++)
        fmpz_fdiv_q_2exp(left.at + j, left.at + j, (ulong)(d - j));
    left.error++;
    return left;
}

static slong bits_at_ends(const bernstein *b)
{
    return (slong)FLINT_MIN(fmpz_bits(b->at), fmpz_bits(b->at + b->degree));
}

void bernstein_truncate(bernstein *b, slong bits)
{
    slong excess = bits_at_ends(b) - bits;
    if (excess <= 0)
        return;
    _fmpz_vec_scalar_fdiv_q_2exp(b->at, b->at, (slong)b->degree + 1, (ulong)excess);
    b->error = (excess < FLINT_BITS ? b->error >> excess : 0) + 2;
}

bool bernstein_is_precise(const bernstein *b)
{
    return bits_at_ends(b) > (slong)(FLINT_BIT_COUNT(b->error) + FLINT_BIT_COUNT(b->degree) + 4);
}

size_t bernstein_sign_changes(const bernstein *b)
{
    size_t changes = 0, last = 0;
    for (size_t i = 1; i <= b->degree; i++) {
        if (fmpz_bits(b->at + i) <= FLINT_BIT_COUNT(b->error))
            continue;
        /* Unknown signs may change at each step, but the known ones fix the parity. */
        bool differs = fmpz_sgn(b->at + i) != fmpz_sgn(b->at + last);
        changes += i - last - ((i - last) % 2 != differs);
        last = i;
    }
    return changes;
}
