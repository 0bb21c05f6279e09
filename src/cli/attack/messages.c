#include "cli/attack/messages.h"

#include "cli/attack/hash.h"

#include <string.h>

/* A message travels as its kind, `first` and `second`, and then its body. */
#define HEAD_WORDS 3

static word_list packed(message m)
{
    word_list words = {0};
    words_append(&words, (uint64_t[]){m.kind, m.first, m.second}, HEAD_WORDS * sizeof(uint64_t));
    words_append(&words, m.body, m.body_bytes);
    return words;
}

void message_send(const cluster *ranks, int rank, message m)
{
    ranks->send(rank, packed(m));
}

void message_send_to_all(const cluster *ranks, message m)
{
    if (ranks->size == 1)
        return;
    word_list words = packed(m);
    ranks->send_to_all(&words);
    words_free(&words);
}

int message_receive(const cluster *ranks, word_list *buffer, message *m)
{
    int sender = ranks->receive ? ranks->receive(buffer) : -1;
    if (sender >= 0)
        *m = (message){(message_kind)buffer->at[0], buffer->at[1], buffer->at[2],
                       buffer->at + HEAD_WORDS, (buffer->count - HEAD_WORDS) * sizeof(uint64_t)};
    return sender;
}

void message_send_report(const cluster *ranks, uint64_t wanted, const results *news)
{
    word_list body = {0};
    words_append(&body, news->done.at, news->done.count * sizeof(uint64_t));
    words_append(&body, news->roots.at, news->roots.count * sizeof(uint64_t));
    message_send(ranks, 0,
                 (message){MESSAGE_REPORT, wanted, news->done.count, body.at,
                           body.count * sizeof(uint64_t)});
    words_free(&body);
}

results message_results(const message *report)
{
    uint64_t *words = (uint64_t *)report->body;
    size_t done = report->second, all = report->body_bytes / sizeof *words;
    return (results){{.at = words, .count = done}, {.at = words + done, .count = all - done}};
}

uint64_t command_hash(const arguments *a)
{
    uint64_t hash = hash_bytes(HASH_START, a->input, strlen(a->input) + 1);
    hash = hash_bytes(hash, m5gb_version(), strlen(m5gb_version()) + 1);
    hash = hash_bytes(hash, &a->options.guess, sizeof a->options.guess);
    return hash_bytes(hash, &a->options.first_root, sizeof a->options.first_root);
}
