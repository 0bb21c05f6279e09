// A Singular ring as an m5gb ring.
#ifndef M5GB_SINGULAR_RING_H
#define M5GB_SINGULAR_RING_H

#include "field.h"

namespace m5gb
{

// Throws if the ring is not commutative or its ordering is not global. A quotient is ignored.
Owned<m5gb_ring> to_ring(ring r, const Field &field);

} // namespace m5gb

#endif
