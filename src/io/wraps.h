/* A number or a name that goes on in the next line may have been wrapped, or may be the end of one
 * polynomial and the start of another, with the comma lost. */
#ifndef M5GB_IO_WRAPS_H
#define M5GB_IO_WRAPS_H

#include "io/source.h"

/* Notes that the two sides of the line break at `at` were joined. */
void wrap_note(source *s, const char *at);
/* About the joins on lines too short to have been wrapped. It is in the pool, or NULL for none. */
const char *wrap_warning(pool *p, const source *s);

#endif
