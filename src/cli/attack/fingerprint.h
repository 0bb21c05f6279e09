/* What tells one attack from another, so that a checkpoint serves only its own. */
#ifndef M5GB_CLI_ATTACK_FINGERPRINT_H
#define M5GB_CLI_ATTACK_FINGERPRINT_H

#include "m5gb.h"

typedef struct {
    /* A hash of the field and the polynomials. Names, spelling and the file's format do not count.
     * Checkpoints hold it, so it changes only with their format version. */
    uint64_t fingerprint;
    uint64_t fixed; /* how many variables a guess fixes */
    uint64_t guesses;
    size_t root_width;
} attack_identity;

/* `system` is in degrevlex, as it was read. */
attack_identity attack_identify(const m5gb_system *system, size_t guess, uint64_t guesses);

#endif
