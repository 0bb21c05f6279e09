/* Only the leading bits of the coefficients matter, and the fewer the fewer roots an interval has
 * (Eigenwillig and others, the bitstream Descartes method). If they turn out too few, the search
 * starts again with twice as many, and skips what it has done. No end of an interval is a root. */
#include "algebra/isolation/descartes.h"

#include "algebra/isolation/bernstein.h"
#include "base/phase.h"

/* An interval with v sign changes keeps bits_per_root * (v + SPARE_ROOTS) bits at its ends. */
#define FIRST_BITS_PER_ROOT 4
#define SPARE_ROOTS 16

typedef struct {
    bernstein b;
    arb_ptr ends;
} interval;

/* For the positive roots of f(sign x). */
typedef struct {
    isolated_roots *roots;
    evaluator *f;
    int sign;
    slong scale; /* they are below 2^scale */
    size_t sign_changes;
    arb_ptr done; /* those below this have been found */
    slong bits_per_root;
} search;

static int sign_of(const search *s, slong i)
{
    return fmpz_sgn(s->f->f->coeffs + i) * (i % 2 ? s->sign : 1);
}

/* Kioustelidis's bound, and the sign changes of the coefficients. */
static void bound_roots(search *s)
{
    const fmpz_poly_struct *f = s->f->f;
    slong d = fmpz_poly_degree(f);
    s->scale = WORD_MIN;
    for (slong i = d - 1, last = d; i >= 0; i--) {
        if (sign_of(s, i) == -sign_of(s, last)) {
            s->sign_changes++;
            last = i;
        }
        slong bits = (slong)fmpz_bits(f->coeffs + i) - (slong)fmpz_bits(f->coeffs + d) + 1;
        if (sign_of(s, i) == -sign_of(s, d))
            s->scale = FLINT_MAX(s->scale, 1 + (bits > 0 ? bits + d - i - 1 : bits) / (d - i));
    }
}

static void report_root(search *s, arb_srcptr ends)
{
    isolated_root *root = roots_append_isolated(s->roots, s->f, NULL, true);
    for (int side = 0; side < 2; side++)
        arb_mul_si(acb_realref(root->ends + (side ^ (s->sign < 0))), ends + side, s->sign,
                   ARF_PREC_EXACT);
    phase_advance(pool_run(s->f->pool), s->roots->count, 0);
}

static void split(const interval *whole, interval *left, interval *right)
{
    bernstein_split(&whole->b, &left->b, &right->b);
    left->ends = real_balls(left->b.pool, 2);
    right->ends = real_balls(right->b.pool, 2);
    arb_set(left->ends, whole->ends);
    arb_add(right->ends, whole->ends, whole->ends + 1, ARF_PREC_EXACT);
    arb_mul_2exp_si(right->ends, right->ends, -1);
    arb_set(left->ends + 1, right->ends);
    arb_set(right->ends + 1, whole->ends + 1);
}

static slong bits_for(const search *s, size_t sign_changes)
{
    return s->bits_per_root * (slong)(sign_changes + SPARE_ROOTS);
}

/* Goes from left to right. Returns false if the precision did not suffice. */
static bool bisect(pool *p, search *s)
{
    LIST(interval) waiting = {0};
    interval all = {
        bernstein_new(pool_run(p), s->f->f, s->sign, s->scale, bits_for(s, s->sign_changes)), NULL};
    all.ends = real_balls(all.b.pool, 2);
    arb_one(all.ends + 1);
    arb_mul_2exp_si(all.ends + 1, all.ends + 1, s->scale);
    LIST_PUSH(p, waiting, all);
    bool is_precise = true;
    while (waiting.count) {
        interval now = waiting.at[--waiting.count], left, right;
        bool is_open = is_precise && arb_gt(now.ends + 1, s->done);
        if (is_open && (is_precise = bernstein_is_precise(&now.b))) {
            size_t changes = bernstein_sign_changes(&now.b);
            if (changes > 1 || arb_lt(now.ends, s->done)) {
                bernstein_truncate(&now.b, bits_for(s, changes));
                split(&now, &left, &right);
                /* An interval without a root need not wait, and hold its memory. */
                if (bernstein_is_precise(&right.b) && !bernstein_sign_changes(&right.b))
                    pool_close(right.b.pool);
                else
                    LIST_PUSH(p, waiting, right);
                LIST_PUSH(p, waiting, left);
            } else {
                if (changes)
                    report_root(s, now.ends);
                arb_set(s->done, now.ends + 1);
            }
        }
        pool_close(now.b.pool);
    }
    return is_precise;
}

void isolate_real_roots(isolated_roots *roots, evaluator *f)
{
    for (int sign = -1; sign <= 1; sign += 2) {
        pool *p = pool_open(pool_run(f->pool));
        search s = {roots, f, sign, .done = real_balls(p, 2), .bits_per_root = FIRST_BITS_PER_ROOT};
        bound_roots(&s);
        if (s.sign_changes == 1) {
            arb_one(s.done + 1);
            arb_mul_2exp_si(s.done + 1, s.done + 1, s.scale);
            report_root(&s, s.done);
        }
        while (s.sign_changes > 1 && !bisect(p, &s))
            s.bits_per_root *= 2;
        pool_close(p);
    }
}
