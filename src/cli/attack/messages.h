/* What the ranks tell each other. Rank 0 leads; the others follow and speak to it alone. */
#ifndef M5GB_CLI_ATTACK_MESSAGES_H
#define M5GB_CLI_ATTACK_MESSAGES_H

#include "cli/attack/worker.h"

/* The leader opens with SYSTEM, or with BYE if there is nothing to do. A follower then reports and
 * gets guesses until it is LEAVING, which the leader answers with BYE. Each side receives until the
 * other's last message, so that none is left over. */
typedef enum {
    MESSAGE_SYSTEM,  /* first: command_hash(); second: the text's size; body: the system as text */
    MESSAGE_GUESSES, /* first, second: a range of guesses, which is empty if none is left */
    MESSAGE_STOP,    /* Cancels the guesses in flight. */
    MESSAGE_BYE,
    MESSAGE_REPORT, /* first: guesses wanted; second and body: see message_results() */
    MESSAGE_LEAVING /* body: a worker_outcome */
} message_kind;

typedef struct {
    message_kind kind;
    uint64_t first, second;
    const void *body;
    size_t body_bytes; /* on arrival, rounded up to whole words */
} message;

void message_send(const cluster *ranks, int rank, message m);
/* Only for the leader's opening message. */
void message_send_to_all(const cluster *ranks, message m);
/* The body lies in `buffer`. Returns the sender, or -1 if nothing has come. */
int message_receive(const cluster *ranks, word_list *buffer, message *m);

void message_send_report(const cluster *ranks, uint64_t wanted, const results *news);
/* The results in a report, without a copy. Its body is `second` words of `done`, then `roots`. */
results message_results(const message *report);

/* A hash of the arguments and the version, on which all ranks must agree. */
uint64_t command_hash(const arguments *a);

#endif
