/* Every decision among the routes. The constants are in base/tuning.h. */
#ifndef M5GB_ALGEBRA_ROUTES_CHOICE_H
#define M5GB_ALGEBRA_ROUTES_CHOICE_H

#include "algebra/race/race.h"
#include "algebra/routes/goal.h"
#include "poly/polys.h"

bool choose_substitution(const polys *input, const basis_goal *goal);
/* Returns false if the input does not tell, and the routes have to race. */
bool choose_route(const polys *input, const basis_goal *goal, route_kind *kind);
/* `has_start` tells that the degrevlex basis is known. */
route_kind choose_favourite(const polys *input, bool has_start);
race_rules choose_rules(run *r, const polys *input, route_kind favourite);
/* Whether FGLM looks better than the Hilbert series, from a basis with so many unbounded variables.
 */
bool choose_fglm(const polys *input, size_t unbounded);

#endif
