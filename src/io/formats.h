/* The readers of the two formats, and the parts that they share. */
#ifndef M5GB_IO_FORMATS_H
#define M5GB_IO_FORMATS_H

#include "api/handles.h"
#include "io/names.h"

/* Handles are freed with the source's pool. Polynomials are in a pool of their own. */
typedef struct {
    const m5gb_ring *ring;
    polys *polys;
} parsed_system;

typedef struct {
    const m5gb_field *field;
    uint64_t variables, equations;
} mq_header;

bool is_mq_challenge(source s);
mq_header read_mq_header(source *s);
parsed_system read_mq_challenge(source *s);
parsed_system read_msolve(source *s);

/* Whether a number or "GF(" comes next. */
bool field_comes_next(source s);
/* Reads 0, p, GF(p) or GF(p)[a] / modulus. `generator` becomes the name a, or empty. */
const m5gb_field *read_field(source *s, span *generator);

/* An empty system in degrevlex. NULL names are x0, x1, ... */
parsed_system parsed_system_new(source *s, const m5gb_field *f, size_t variables,
                                const names *known);

/* m5gb_read() with another allowance for products and powers, which keeps fuzzing quick. */
m5gb_status read_bytes(m5gb_system **system, const void *bytes, size_t size, const char *name,
                       uint64_t expansion_bytes, m5gb_error *error);

#endif
