/* What --json prints. */
#ifndef M5GB_CLI_JSON_H
#define M5GB_CLI_JSON_H

#include "cli/job.h"

/* The result or the failure, with statistics. False if a polynomial could not be written. */
bool job_print_json(const job *j, FILE *stream, m5gb_error *error);

#endif
