/* Prints the roots over Q. */
#ifndef M5GB_CLI_SOLUTIONS_H
#define M5GB_CLI_SOLUTIONS_H

#include "cli/job.h"

/* A line for each. With --roots none, the representation instead. */
bool solutions_print(FILE *stream, const job *j, m5gb_error *error);
/* As members of the JSON object. */
bool solutions_print_json(FILE *stream, const job *j, m5gb_error *error);

#endif
