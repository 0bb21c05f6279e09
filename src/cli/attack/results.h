/* Finished guesses and their roots. */
#ifndef M5GB_CLI_ATTACK_RESULTS_H
#define M5GB_CLI_ATTACK_RESULTS_H

#include "cli/words.h"

/* The guesses from `first` up to, but without, `end`. */
typedef struct {
    uint64_t first, end;
} range;

typedef struct {
    word_list done;  /* ranges as pairs of words, in order, with a gap between any two */
    word_list roots; /* for each root the number of its guess, then its words */
} results;

void results_add_done(results *r, range guesses);
void results_add(results *r, const results *more);
void results_clear(results *r);
void results_free(results *r);

uint64_t results_done_count(const results *r);
/* The first run of unfinished guesses from `start` on. The last run ends at UINT64_MAX. */
range results_gap(const results *r, uint64_t start);

#endif
