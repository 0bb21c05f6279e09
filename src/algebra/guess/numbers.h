/* How many guesses there are. */
#ifndef M5GB_ALGEBRA_GUESS_NUMBERS_H
#define M5GB_ALGEBRA_GUESS_NUMBERS_H

#include "poly/polys.h"

/* Fails unless the system and the options allow guessing. */
uint64_t guess_count(run *r, const polys *system);

#endif
