/* Building a polynomial of parts, at the end of its list. */
#ifndef M5GB_POLY_SUMS_H
#define M5GB_POLY_SUMS_H

#include "poly/polys.h"

/* Appends the term, with the coefficient 1. */
void polys_append_term(polys *list, term t);
void polys_negate_last(polys *list);
void polys_multiply_last(polys *list, term factor);
/* Puts their sum in the place of the last two. */
void polys_add_last_two(polys *list);

/* The engine's polynomials are monic. So one whose factor matters travels as the tail of a larger
 * term, a dummy lead. This gives the last polynomial one. There must be a variable. */
void polys_add_dummy_lead(polys *list);
/* Takes the lead off every polynomial. */
void polys_drop_dummy_leads(polys *list);

#endif
