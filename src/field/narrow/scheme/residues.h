/* What several schemes need to move between residues and sums. */
#ifndef M5GB_FIELD_NARROW_SCHEME_RESIDUES_H
#define M5GB_FIELD_NARROW_SCHEME_RESIDUES_H

/* Centres residues: it takes p from those above p/2. */
INLINE vec vec_centre16(const prime_data *k, vec x)
{
    vec large = V(srai_epi16)(V(sub_epi16)(vec_repeat32(k->half_lanes), x), 15);
    return V(sub_epi16)(x, large & vec_repeat32(k->p_lanes));
}

/* x modulo p, for 0 <= x < min(2^31, 2^20 p). In every rounding mode the quotient is right or one
 * too small. In the first case x - p wraps around, so the unsigned minimum mends just the second.
 */
INLINE vec vec_residues32(const prime_data *k, vec x)
{
    vec p = vec_repeat32(k->p);
    vec quotient = V(cvttps_epi32)(V(mul_ps)(V(cvtepi32_ps)(x), V(set1_ps)(k->reciprocal)));
    x = V(sub_epi32)(x, V(mullo_epi32)(quotient, p));
    return V(min_epu32)(x, V(sub_epi32)(x, p));
}

/* (c + x) modulo p in 16-bit lanes. The two halves of x are in 32-bit lanes. */
INLINE vec vec_add_residues16(const prime_data *k, vec c, vec low, vec high)
{
    low = V(add_epi32)(low, V(unpacklo_epi16)(c, (vec){0}));
    high = V(add_epi32)(high, V(unpackhi_epi16)(c, (vec){0}));
    return V(packus_epi32)(vec_residues32(k, low), vec_residues32(k, high));
}

#endif
