/* Rank 0's account of the guesses: which are finished, which come next, and when it is over. */
#ifndef M5GB_CLI_ATTACK_SCHEDULE_H
#define M5GB_CLI_ATTACK_SCHEDULE_H

#include "cli/attack/checkpoint.h"
#include "cli/job.h"

typedef struct {
    job *job;
    checkpoint *checkpoint; /* or NULL */
    results all;
    uint64_t next; /* all guesses below it are finished or in flight */
    uint64_t end;  /* with --first, the lowest guess that has a root; else the number of guesses */
    double start, shown_at; /* when the attack began, and when progress was last shown */
} schedule;

bool schedule_open(schedule *s, job *j);
/* At most `wanted` guesses; none if none is left. */
range schedule_take(schedule *s, uint64_t wanted);
void schedule_record(schedule *s, const results *news);
bool schedule_is_complete(const schedule *s);
/* Saves and shows progress when they are due. */
void schedule_tick(schedule *s);
/* Leaves the roots in the job. */
void schedule_close(schedule *s);

#endif
