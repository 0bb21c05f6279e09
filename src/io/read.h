/* The way into the readers, for those who need more than m5gb.h offers. */
#ifndef M5GB_IO_READ_H
#define M5GB_IO_READ_H

#include "m5gb.h"

/* m5gb_read() with another allowance for products and powers, which keeps fuzzing quick. */
m5gb_status read_bytes(m5gb_system **system, const void *bytes, size_t size, const char *name,
                       uint64_t expansion_bytes, m5gb_error *error);

#endif
