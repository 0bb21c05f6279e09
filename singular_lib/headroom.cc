#include <sys/mman.h>

#include "headroom.h"

namespace m5gb
{

void Headroom::probe(size_t bytes)
{
    // Mapping and unmapping shows whether the system would grant the memory. The margin is for
    // omalloc, which takes whole regions at a time and rounds small blocks up by at most a quarter.
    const size_t region = size_t(4) << 20;
    size_t credit = std::max(bytes, region);
    size_t size = credit + credit / 4 + 2 * region;
    void *memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        throw std::bad_alloc();
    munmap(memory, size);
    credit_ = credit;
}

} // namespace m5gb
