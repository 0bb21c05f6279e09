/* The outermost frame of a call into the library, which owns the run. */
#ifndef M5GB_BASE_CALL_H
#define M5GB_BASE_CALL_H

#include "base/try.h"

/* The frame of a computing API function. It checks the options (NULL: the defaults) and the
 * environment, calls `body`, closes the pools that are not detached, stops the threads, and fills
 * options->stats and `error`. */
m5gb_status run_call(const m5gb_options *options, m5gb_error *error, run_body *body, void *context);
/* The same for functions that take no options. It ignores the environment. */
m5gb_status run_plain(m5gb_error *error, run_body *body, void *context);

#endif
