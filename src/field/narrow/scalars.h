/* A scalar of a narrow field is an unsigned integer of 1, 2 or 4 bytes. */
#ifndef M5GB_FIELD_NARROW_SCALARS_H
#define M5GB_FIELD_NARROW_SCALARS_H

#include "field/field.h"

/* Rows are padded to whole AVX2 vectors, so that no kernel needs a loop over single entries. */
#define GRANULE_BYTES 32

static inline uint32_t narrow_get(const void *scalars, size_t i, size_t size)
{
    if (size == 1)
        return ((const uint8_t *)scalars)[i];
    return size == 2 ? ((const uint16_t *)scalars)[i] : ((const uint32_t *)scalars)[i];
}

static inline void narrow_set(void *scalars, size_t i, size_t size, uint32_t value)
{
    if (size == 1)
        ((uint8_t *)scalars)[i] = (uint8_t)value;
    else if (size == 2)
        ((uint16_t *)scalars)[i] = (uint16_t)value;
    else
        ((uint32_t *)scalars)[i] = value;
}

/* It goes backwards, because the words may lie over the scalars. */
static inline void narrow_to_words(const field *f, uint64_t *words, const void *scalars,
                                   size_t count)
{
    for (size_t i = count; i-- > 0;)
        words[i] = narrow_get(scalars, i, f->size);
}

/* Calls function(size, ...) with the size as a constant, so that an inlined function is compiled
 * once for each size. */
#define BY_NARROW_SIZE(size, function, ...)                                                        \
    ((size) == 1   ? function(1, __VA_ARGS__)                                                      \
     : (size) == 2 ? function(2, __VA_ARGS__)                                                      \
                   : function(4, __VA_ARGS__))

#endif
