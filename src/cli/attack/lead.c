/* Rank 0. */
#include "cli/attack/attack.h"
#include "cli/attack/messages.h"
#include "cli/attack/schedule.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A follower waits half of this for its next batch. */
#define POLL_SECONDS 0.001
#define POLL_SECONDS_ALONE 0.05

typedef struct {
    job *job;
    const cluster *ranks;
    schedule schedule;
    desk *desk; /* NULL once it has ended */
    bool *has_left;
    int followers;
    bool stopped;
    m5gb_error failure; /* the first */
} leader;

void attack_call_off(const cluster *ranks)
{
    for (int rank = 1; rank < ranks->size; rank++)
        message_send(ranks, rank, (message){.kind = MESSAGE_BYE});
}

/* Only rank 0 needs to reach the file, which may be standard input. */
static bool share_system(job *j, const cluster *ranks)
{
    size_t size;
    if (ranks->size == 1)
        return true;
    char *text = system_text(j->system, &size, &j->error);
    if (!text)
        return false;
    for (int rank = 1; rank < ranks->size; rank++)
        message_send(ranks, rank,
                     (message){MESSAGE_SYSTEM, command_hash(&j->arguments), size, text, size});
    free(text);
    return true;
}

static void take_outcome(leader *l, int rank, const desk_outcome *outcome)
{
    m5gb_stats *total = &l->job->stats;
    const m5gb_stats *part = &outcome->stats;
    m5gb_stats_add(total, part);
    if (part->peak_bytes > total->peak_bytes)
        total->peak_bytes = part->peak_bytes;
    total->threads += part->threads;

    if (outcome->error.status == M5GB_OK || l->failure.status != M5GB_OK)
        return;
    l->failure = outcome->error;
    if (rank)
        fail(&l->failure, outcome->error.status, "rank %d: %.400s", rank, outcome->error.message);
}

static range hand_out(leader *l, uint64_t wanted)
{
    return l->stopped ? (range){0, 0} : schedule_take(&l->schedule, wanted);
}

static void serve_desk(leader *l, results *news)
{
    desk_state state = desk_visit(l->desk, l->followers ? POLL_SECONDS : POLL_SECONDS_ALONE, news);
    schedule_record(&l->schedule, news);
    results_clear(news);
    if (state.wanted)
        desk_supply(l->desk, hand_out(l, state.wanted));
    if (state.ended) {
        desk_outcome outcome = desk_close(l->desk);
        l->desk = NULL;
        take_outcome(l, 0, &outcome);
    }
}

static void serve_follower(leader *l, int rank, const message *m)
{
    if (m->kind == MESSAGE_LEAVING) {
        desk_outcome outcome;
        memcpy(&outcome, m->body, sizeof outcome);
        take_outcome(l, rank, &outcome);
        l->has_left[rank] = true;
        l->followers--;
        message_send(l->ranks, rank, (message){.kind = MESSAGE_BYE});
        return;
    }
    results news = message_results(m);
    schedule_record(&l->schedule, &news);
    if (m->first) {
        range guesses = hand_out(l, m->first);
        message_send(l->ranks, rank, (message){MESSAGE_GUESSES, guesses.first, guesses.end, 0, 0});
    }
}

static void stop_if_over(leader *l)
{
    if (l->failure.status == M5GB_OK && interrupted())
        fail(&l->failure, M5GB_CANCELLED, "cancelled");
    if (l->stopped || (l->failure.status == M5GB_OK && !schedule_is_complete(&l->schedule)))
        return;
    l->stopped = true;
    if (l->desk)
        desk_stop(l->desk);
    for (int rank = 1; rank < l->ranks->size; rank++)
        if (!l->has_left[rank])
            message_send(l->ranks, rank, (message){.kind = MESSAGE_STOP});
}

static void serve(leader *l)
{
    results news = {0};
    word_list buffer = {0};
    while (l->desk || l->followers) {
        if (l->desk)
            serve_desk(l, &news);
        else
            seconds_sleep(POLL_SECONDS);
        /* A bounded turn, so that many followers cannot keep the rest from happening. */
        message m;
        for (int turn = 2 * l->followers, rank; turn > 0; turn--) {
            if ((rank = message_receive(l->ranks, &buffer, &m)) < 0)
                break;
            serve_follower(l, rank, &m);
        }
        stop_if_over(l);
        schedule_tick(&l->schedule);
    }
    results_free(&news);
    words_free(&buffer);
}

void attack_lead(job *j, const cluster *ranks)
{
    leader l = {.job = j, .ranks = ranks, .followers = ranks->size - 1};
    j->ranks = ranks->size;
    bool opened = schedule_open(&l.schedule, j);
    if (!opened || !share_system(j, ranks)) {
        if (opened)
            schedule_close(&l.schedule);
        attack_call_off(ranks);
        return;
    }
    j->stats = (m5gb_stats){.kernel = j->stats.kernel};
    l.has_left = allocated(calloc((size_t)ranks->size, sizeof *l.has_left));
    l.desk = desk_open(j, ranks);
    serve(&l);
    free(l.has_left);
    j->stats.seconds = seconds_now() - l.schedule.start;

    bool complete = schedule_is_complete(&l.schedule);
    schedule_close(&l.schedule);
    if (!complete)
        fail(&j->error, l.failure.status == M5GB_OK ? M5GB_INTERNAL : l.failure.status,
             "%.400s, with %" PRIu64 " guesses done%s", l.failure.message, j->guesses_done,
             j->arguments.checkpoint ? "; the same command resumes from the checkpoint" : "");
    /* Ranks that were given other work must not lose it unnoticed. */
    else if (l.failure.status == M5GB_INVALID)
        j->error = l.failure;
}
