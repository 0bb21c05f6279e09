/* The insides of the public handles. Each lives in a detached pool of its own. */
#ifndef M5GB_API_HANDLES_H
#define M5GB_API_HANDLES_H

#include "base/call.h"
#include "poly/polys.h"

struct m5gb_field {
    pool *pool;
    atomic_size_t references;
    const field *field; /* NULL for Q */
};

struct m5gb_ring {
    pool *pool;
    atomic_size_t references;
    m5gb_field *field;
    const order *order;
    char **names;
};

struct m5gb_system {
    pool *pool;
    m5gb_ring *ring;
    polys *polys;
    bool truncated;
};

/* Makes a handle of a list over the ring's field and order. It takes over the list's pool and
 * detaches it, so call it last: whatever else is in that pool lives as long as the handle. */
m5gb_system *system_adopt(const m5gb_ring *ring, polys *list);

/* NULL stands for Q. */
bool fields_equal(const field *a, const field *b);

#endif
