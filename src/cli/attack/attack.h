/* m5gb solve --guess. Every rank computes; rank 0 also hands out the guesses, keeps the checkpoint
 * and gathers the roots. Without MPI there is rank 0 alone. */
#ifndef M5GB_CLI_ATTACK_ATTACK_H
#define M5GB_CLI_ATTACK_ATTACK_H

#include "cli/attack/cluster.h"
#include "cli/job.h"

/* Rank 0 calls one of these two. The second sends the others home if it failed before the attack.
 */
void attack_lead(job *j, const cluster *ranks);
void attack_call_off(const cluster *ranks);

/* The other ranks, which get the system from rank 0 and leave all output to it. */
void attack_follow(job *j, const cluster *ranks);

#endif
