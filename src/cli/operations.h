/* `m5gb basis` with --saturate or --eliminate, or both in that order. */
#ifndef M5GB_CLI_OPERATIONS_H
#define M5GB_CLI_OPERATIONS_H

#include "cli/job.h"

/* Sets the job's basis, or its error. */
void job_operate(job *j);

#endif
