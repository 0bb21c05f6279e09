/* A numbered set of names. */
#ifndef M5GB_IO_NAMES_H
#define M5GB_IO_NAMES_H

#include "io/source.h"

#define NAME_UNKNOWN SIZE_MAX

typedef struct {
    LIST(span) list;
    uint32_t *slots; /* one more than a name's number, or 0 */
    size_t slot_count;
} names;

/* Starts from {0}. The name must be new, and its text outlive the set. */
void names_add(pool *p, names *set, span name);
/* The name's number, or NAME_UNKNOWN. */
size_t names_find(const names *set, span name);

#endif
