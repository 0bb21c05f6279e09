// Singular ends the process when its allocator fails, so results ask for their memory first.
#ifndef M5GB_SINGULAR_HEADROOM_H
#define M5GB_SINGULAR_HEADROOM_H

#include "host.h"

namespace m5gb
{

inline size_t term_bytes(ring r)
{
    return sizeof(spolyrec) + r->ExpL_Size * sizeof(long);
}

class Headroom
{
  public:
    // Throws unless Singular can go on to allocate this many bytes.
    void reserve(size_t bytes)
    {
        if (bytes > credit_)
            probe(bytes);
        credit_ -= bytes;
    }

  private:
    void probe(size_t bytes);

    // Results up to this size are taken on trust, so that a small call costs no system call.
    static constexpr size_t TRUSTED_BYTES = 64 << 10;

    size_t credit_ = TRUSTED_BYTES; // what may still be allocated before the next probe
};

} // namespace m5gb

#endif
