/* Errors of API functions that need no run. */
#ifndef M5GB_BASE_ERROR_H
#define M5GB_BASE_ERROR_H

#include "m5gb.h"

/* Fills `error`, if it is not NULL, and returns `status`. */
m5gb_status error_set(m5gb_error *error, m5gb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
