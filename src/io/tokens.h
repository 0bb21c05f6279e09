/* The numbers and names of a polynomial. As in msolve, a line break may fall inside either. */
#ifndef M5GB_IO_TOKENS_H
#define M5GB_IO_TOKENS_H

#include "io/names.h"

typedef LIST(char) digit_buffer;

/* The digits that come next, if any. Those of a wrapped number are joined in the buffer. */
span take_integer(source *s, digit_buffer *buffer);

/* 12, 1.5, .5 or 2.5e-3. Its digits have no point. */
typedef struct {
    span digits;
    int64_t power_of_ten;
} decimal;

bool decimal_comes_next(const source *s);
decimal take_decimal(source *s, digit_buffer *buffer);

/* The number of the name that comes next, or NAME_UNKNOWN if no name does. Fails if the name is not
 * among the known ones. */
size_t take_known_name(source *s, const names *known);

#endif
