/* The solutions that a representation stands for, exactly or as enclosures. */
#ifndef M5GB_ALGEBRA_ISOLATION_POINTS_H
#define M5GB_ALGEBRA_ISOLATION_POINTS_H

#include "algebra/isolation/balls.h"
#include "algebra/representation/representation.h"

#include <flint/fmpq.h>

/* An enclosure has so many more accurate bits than its point's `bits`. */
#define GUARD_BITS 8

typedef struct {
    uint64_t multiplicity;
    bool is_real;
    const fmpq *exact; /* the coordinates of a rational point, and else NULL */
    /* Each is exactly zero, or accurate relative to its absolute value. Rounded to `bits`, any two
     * points still differ. */
    acb_ptr enclosures;
    slong bits;
} point;

typedef LIST(point) point_list;

/* Those of the kind that the options ask for, with at least their precision. The real ones come
 * first. Otherwise they are sorted by their coordinates, as far as the enclosures tell those apart.
 */
point_list points_of(pool *p, const representation *rur);

#endif
