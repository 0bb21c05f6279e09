/* Writing a file so that it is either as before or complete. */
#ifndef M5GB_CLI_OUTPUT_H
#define M5GB_CLI_OUTPUT_H

#include "cli/support.h"

typedef struct {
    FILE *stream;
    const char *name;
    char *target, *temporary; /* NULL for standard output, a pipe or a device */
} output;

/* A NULL path is standard output. */
bool output_open(output *o, const char *path, m5gb_error *error);
/* Call one of these two last. Committing puts the new file in the old one's place. */
bool output_commit(output *o, m5gb_error *error);
void output_discard(output *o);

/* Tries the path, so that a long run does not end on a mistyped one. */
bool output_is_possible(const char *path, m5gb_error *error);
/* Whether two paths name one file, which need not exist. */
bool same_file(const char *a, const char *b);

/* Makes what was flushed to a file survive a crash of the machine. */
bool sync_to_disk(FILE *stream);
/* Fills `error` with the cause in errno, and returns false. */
bool cannot_write(const char *name, m5gb_error *error);

#endif
