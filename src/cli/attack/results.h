/* Finished guesses and their roots. */
#ifndef M5GB_CLI_ATTACK_RESULTS_H
#define M5GB_CLI_ATTACK_RESULTS_H

#include "cli/support.h"

typedef struct {
    uint64_t first, end;
} range;

typedef struct {
    word_list done;  /* `first` and `end` of ranges that increase and do not touch */
    word_list roots; /* of each root: its guess, then its words */
} results;

void results_add_done(results *r, range guesses);
void results_add(results *r, const results *more);
void results_clear(results *r);
void results_free(results *r);

uint64_t results_done_count(const results *r);
/* The first run of unfinished guesses from `start` on. The last run ends at UINT64_MAX. */
range results_gap(const results *r, uint64_t start);

#endif
