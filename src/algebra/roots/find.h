/* The roots of a system in its finite coefficient field. */
#ifndef M5GB_ALGEBRA_ROOTS_FIND_H
#define M5GB_ALGEBRA_ROOTS_FIND_H

#include "algebra/roots/list.h"

typedef enum {
    ROOTS_FOUND,              /* all are listed, and there may be none */
    ROOTS_POSITIVE_DIMENSION, /* none is listed */
    ROOTS_NEED_CALLER         /* none is listed: call again on the caller's thread */
} roots_outcome;

typedef struct {
    bool first; /* stop at one root */
    /* Keeps away from FLINT and GMP. A field of up to 2^16 elements never needs them. */
    bool on_worker;
    const polys *basis; /* the reduced degrevlex basis, if it is known */
} roots_goal;

/* Appends the roots, unsorted. The system may be under any order; degrevlex is fastest. */
roots_outcome roots_find(run *r, root_list *roots, const polys *system, roots_goal goal);

#endif
