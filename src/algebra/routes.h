/* The ways to a basis under an order other than degrevlex, and the choice among them. */
#ifndef M5GB_ALGEBRA_ROUTES_H
#define M5GB_ALGEBRA_ROUTES_H

#include "algebra/basis.h"

typedef enum {
    ROUTE_CONVERT,     /* degrevlex, then FGLM or the Hilbert series, whichever looks better */
    ROUTE_DIRECT,      /* the engine under the order as it stands */
    ROUTE_HOMOGENISED, /* the same on the homogenised input */
    ROUTE_CONVERT_OTHERWISE, /* degrevlex, then the other of those two */
    ROUTE_KINDS
} route_kind;

struct route {
    pool *pool;
    route_kind kind;
    trace *traces[2]; /* of its calls of the engine */
};

typedef struct {
    const polys *input;
    const polys *start;         /* its reduced degrevlex basis, if known */
    bool only_zero_dimensional; /* in positive dimension, give up with NULL as soon as that shows */
    basis_goal *goal;
} route_request;

polys *route_follow(pool *p, route_request request, route_kind kind);
/* Races all routes. */
polys *route_fastest(pool *p, route_request request);

#endif
