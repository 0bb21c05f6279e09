/* The roots of a system in its finite coefficient field. */
#ifndef M5GB_ALGEBRA_ROOTS_H
#define M5GB_ALGEBRA_ROOTS_H

#include "poly/polys.h"

/* Points as m5gb.h spells them: each has `variables` elements of `words` words. */
typedef struct {
    pool *pool;
    size_t variables, words, count, capacity;
    uint64_t *at;
} root_list;

root_list *roots_new(pool *p, const field *f, size_t variables);
/* Appends a point for the caller to fill. The pointer holds until the next append. */
uint64_t *roots_append(root_list *roots);
/* By the first variable, then the second, and so on; an element's last word counts most. */
void roots_sort(root_list *roots);

static inline uint64_t *roots_at(const root_list *roots, size_t i)
{
    return roots->at + i * roots->variables * roots->words;
}

typedef enum {
    ROOTS_FOUND,              /* all are listed, and there may be none */
    ROOTS_POSITIVE_DIMENSION, /* none is listed */
    ROOTS_NEED_CALLER         /* none is listed: call again on the caller's thread */
} roots_outcome;

typedef struct {
    bool first; /* stop at one root */
    /* Keeps away from FLINT and GMP. A field of up to 2^16 elements never needs them. */
    bool on_worker;
} roots_goal;

/* Appends the roots, unsorted. The system may be under any order; degrevlex is fastest. */
roots_outcome roots_find(run *r, root_list *roots, const polys *system, roots_goal goal);

#endif
