/* What the ranks tell each other. Rank 0 leads; the others follow and speak to it alone. */
#ifndef M5GB_CLI_ATTACK_MESSAGES_H
#define M5GB_CLI_ATTACK_MESSAGES_H

#include "cli/attack/desk.h"

typedef enum {
    /* From the leader. It starts with SYSTEM or BYE, and answers LEAVING with BYE. */
    MESSAGE_SYSTEM,  /* the hash of the command, the size of the text; the text */
    MESSAGE_GUESSES, /* first, end */
    MESSAGE_STOP,
    MESSAGE_BYE,
    /* From a follower. */
    MESSAGE_REPORT, /* guesses wanted, the words in `done`; those words, then those of `roots` */
    MESSAGE_LEAVING /* ; a desk_outcome */
} message_kind;

typedef struct {
    message_kind kind;
    uint64_t first, second;
    const void *body;
    size_t body_bytes; /* on arrival, rounded up to whole words */
} message;

void message_send(const cluster *ranks, int rank, message m);
/* The body lies in `buffer`. Returns the sender, or -1 if nothing has come. */
int message_receive(const cluster *ranks, word_list *buffer, message *m);

void message_send_report(const cluster *ranks, uint64_t wanted, const results *news);
/* A view of a report's body. */
results message_results(const message *report);

/* Of what all ranks must agree on. */
uint64_t command_hash(const arguments *a);

#endif
