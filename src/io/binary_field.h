/* In characteristic 2 an element's words hold one bit for each power of the generator, and in any
 * other one residue. The readers and the writer have to tell the two apart. */
#ifndef M5GB_IO_BINARY_FIELD_H
#define M5GB_IO_BINARY_FIELD_H

#include "field/field.h"

static inline bool has_characteristic_two(const field *f)
{
    return f->prime_words == 1 && f->characteristic[0] == 2;
}

#endif
