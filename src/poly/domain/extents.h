/* What the exponents of polynomials in the parameters tell, and their images in one parameter. */
#ifndef M5GB_POLY_DOMAIN_EXTENTS_H
#define M5GB_POLY_DOMAIN_EXTENTS_H

#include "poly/domain/context.h"

/* Fails with M5GB_OVERFLOW unless each exponent fits a word. */
void require_word_exponents(const exact_context *c, exact a);
/* The size of the box that holds the terms of the product. */
double product_cells(const exact_context *c, exact a, exact b);
/* They are in the context's room, and hold until it divides or takes a gcd. */
extent *extents_of(exact_context *c, exact a, exact b);

typedef enum {
    COPRIME,       /* proved, apart from single terms */
    FIRST_DIVIDES, /* these two are only likely */
    SECOND_DIVIDES,
    COMMON_FACTOR
} gcd_outlook;

/* Gives values to all parameters but one, for each in turn, and takes the gcd of the images. That
 * can be interrupted at any degree. It lowers `factor_powers` to what the images show. */
gcd_outlook look_at_images(exact_context *c, exact a, exact b, extent *extents);

#endif
