/* Libraries often hand a lex basis to a ring with a graded order. There its degrees would have to
 * fall a long way, while FGLM has only the few solutions to deal with. */
#ifndef M5GB_ALGEBRA_ROUTES_FROM_LEX_H
#define M5GB_ALGEBRA_ROUTES_FROM_LEX_H

#include "algebra/routes/goal.h"

/* Whether the order is graded, and an input is a long polynomial in one variable. */
bool may_be_lex_basis(const polys *input);
/* The same under an order that is not graded, with the last variable. Then the input is often a
 * basis but for a few new generators, and degrevlex is the long way round. */
bool has_last_eliminant(const polys *input);
/* The reduced basis of an ideal, or NULL unless its leads leave few monomials under lex with that
 * variable last. */
polys *basis_from_lex(pool *p, const polys *input, basis_goal *goal);

#endif
