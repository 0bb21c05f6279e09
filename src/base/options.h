/* Turning the caller's options and the environment into a run's. */
#ifndef M5GB_BASE_OPTIONS_H
#define M5GB_BASE_OPTIONS_H

#include "m5gb.h"

#define MAX_THREADS 1024

/* `given` may be NULL, or come from an older header. `threads` may stay 0: see team_size(). */
m5gb_status options_resolve(m5gb_options *resolved, const m5gb_options *given, m5gb_error *error);
const char *options_kernel_name(m5gb_kernel kernel);

#endif
