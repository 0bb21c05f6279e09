#ifndef M5GB_FIELD_COPY_H
#define M5GB_FIELD_COPY_H

#include <string.h>

/* memcpy for sizes that are mostly small: two overlapping moves beat the call. */
static inline void copy_bytes(char *to, const char *from, size_t bytes)
{
#define COPY_ENDS(n) (memcpy(to, from, n), memcpy(to + bytes - (n), from + bytes - (n), n))
    if (bytes < 4) {
        if (bytes) {
            COPY_ENDS(1);
            to[bytes / 2] = from[bytes / 2];
        }
    } else if (bytes <= 8) {
        COPY_ENDS(4);
    } else if (bytes <= 16) {
        COPY_ENDS(8);
    } else if (bytes <= 32) {
        COPY_ENDS(16);
    } else {
        memcpy(to, from, bytes);
    }
#undef COPY_ENDS
}

#endif
