/* The field, as either format's header states it. */
#ifndef M5GB_IO_READ_FIELD_H
#define M5GB_IO_READ_FIELD_H

#include "io/source.h"

/* Whether a number or "GF(" comes next. */
bool field_comes_next(source s);
/* Reads 0, p, GF(p) or GF(p)[a] / modulus. `generator` becomes the name a, or empty. The field is
 * released with the source's pool. */
const m5gb_field *read_field(source *s, span *generator);

#endif
