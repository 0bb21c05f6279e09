/* Time in seconds. */
#ifndef M5GB_CLI_CLOCK_H
#define M5GB_CLI_CLOCK_H

#include <time.h>

double seconds_on(clockid_t clock);
/* The time on a clock that is never set back. */
double seconds_now(void);
void seconds_sleep(double seconds);
struct timespec to_timespec(double seconds);

#endif
