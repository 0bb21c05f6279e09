/* Flat bases, which have the parameters as their last variables, over Q or GF(p). */
#ifndef M5GB_ALGEBRA_LIFTING_FLAT_H
#define M5GB_ALGEBRA_LIFTING_FLAT_H

#include "poly/polys.h"

/* Fills a flat list with polynomials that have the terms of `support`, times terms in the
 * parameters.
 */
typedef struct {
    polys *list;
    size_t variables, parameters;
    const term_table *support_table;
    term *images; /* of the support's terms */
} flattener;

flattener flattener_new(pool *p, const field *f, const polys *support, size_t parameters);
term flattener_parameter_term(flattener *flat, const exponent *e);
/* Appends a term to a polynomial of the list that has room for it, unless the residue is zero. */
void flattener_put(flattener *flat, poly *f, term of_support, term of_parameters, uint64_t residue);

/* The monic basis under the order of `like`, and over its domain. For the caller's thread. */
polys *flat_to_fractions(pool *p, const polys *flat, const polys *like);

#endif
