/* One command: what was asked, and what came of it. */
#ifndef M5GB_CLI_JOB_H
#define M5GB_CLI_JOB_H

#include "cli/arguments.h"

typedef struct {
    arguments arguments;
    bool show_progress;
    m5gb_system *system;

    m5gb_error error;
    m5gb_system *basis;
    word_list roots; /* one after the other; after a failure, those found so far */

    m5gb_stats stats;
    double read_seconds;
    m5gb_progress *degrees;
    size_t degree_count;
    uint64_t guesses, guesses_done, guesses_resumed;
    int ranks;
} job;

/* Points the job's options at its statistics, its progress lines, and SIGINT and SIGTERM. */
void job_watch(job *j);
bool interrupted(void);

/* The words of one root. */
size_t root_width(const m5gb_system *system);
/* Puts roots in the order of m5gb_solve() and drops repeats. */
void roots_tidy(word_list *roots, const m5gb_system *system);
/* An element c0 + c1 a + ... as the number c0 + c1 p + ... */
void element_print(FILE *stream, const m5gb_field *field, const uint64_t *words);
/* One line: x0 = 3, x1 = 7 */
void root_print(FILE *stream, const m5gb_system *system, const uint64_t *root);

/* The result or the failure, with statistics. False if a polynomial could not be spelled. */
bool job_print_json(const job *j, FILE *stream, m5gb_error *error);

#endif
