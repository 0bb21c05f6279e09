/* The system that a reader fills. */
#ifndef M5GB_IO_PARSED_SYSTEM_H
#define M5GB_IO_PARSED_SYSTEM_H

#include "api/handles.h"
#include "io/names.h"

/* The ring is released with the source's pool. The polynomials are in a pool of their own, which
 * the finished system takes over. */
typedef struct {
    const m5gb_ring *ring;
    polys *polys;
    sparse_terms *terms; /* in place of their table, and in their pool */
} parsed_system;

/* An empty system in degrevlex. If `known` is NULL, the variables are x0, x1, ... */
parsed_system parsed_system_new(source *s, const m5gb_field *f, size_t variables,
                                const names *known);

#endif
