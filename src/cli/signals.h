/* SIGINT and SIGTERM. The first request stops the computation in good order, so that what it found
 * is printed. A second one kills. */
#ifndef M5GB_CLI_SIGNALS_H
#define M5GB_CLI_SIGNALS_H

#include <stdbool.h>

void signals_catch(void);
bool interrupted(void);
/* The computation is over, so from now on any new request kills. */
void signals_release(void);

#endif
