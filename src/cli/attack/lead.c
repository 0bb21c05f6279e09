/* Rank 0: it serves its own worker and the followers with guesses, until all have ended. */
#include "cli/attack/attack.h"
#include "cli/attack/messages.h"
#include "cli/attack/schedule.h"
#include "cli/clock.h"
#include "cli/signals.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The pause between looks for messages. A follower waits half of it for its next batch. */
#define POLL_SECONDS 0.001
/* With no follower, only the checkpoint, the progress line and signals need attention. */
#define POLL_SECONDS_ALONE 0.05

typedef struct {
    job *job;
    const cluster *ranks;
    schedule schedule;
    worker *worker;     /* NULL once it has ended */
    bool *has_left;     /* for each rank */
    int followers;      /* those that have not left */
    bool stopped;       /* All workers have been told to stop. */
    m5gb_error failure; /* the first on any rank */
} leader;

void attack_call_off(const cluster *ranks)
{
    message_send_to_all(ranks, (message){.kind = MESSAGE_BYE});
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
    message_send_to_all(ranks,
                        (message){MESSAGE_SYSTEM, command_hash(&j->arguments), size, text, size});
    free(text);
    return true;
}

static void take_outcome(leader *l, int rank, const worker_outcome *outcome)
{
    m5gb_stats *total = &l->job->stats;
    const m5gb_stats *part = &outcome->stats;
    m5gb_stats_add(total, part);
    m5gb_plan_add(&l->job->plan, &outcome->plan);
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

static void serve_worker(leader *l, results *news)
{
    worker_state state =
        worker_poll(l->worker, l->followers ? POLL_SECONDS : POLL_SECONDS_ALONE, news);
    schedule_record(&l->schedule, news);
    results_clear(news);
    if (state.wanted)
        worker_supply(l->worker, hand_out(l, state.wanted));
    if (state.ended) {
        worker_outcome outcome = worker_join(l->worker);
        l->worker = NULL;
        take_outcome(l, 0, &outcome);
    }
}

static void serve_follower(leader *l, int rank, const message *m)
{
    if (m->kind == MESSAGE_LEAVING) {
        worker_outcome outcome;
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
    if (l->worker)
        worker_stop(l->worker);
    for (int rank = 1; rank < l->ranks->size; rank++)
        if (!l->has_left[rank])
            message_send(l->ranks, rank, (message){.kind = MESSAGE_STOP});
}

static void serve(leader *l)
{
    results news = {0};
    word_list buffer = {0};
    while (l->worker || l->followers) {
        if (l->worker)
            serve_worker(l, &news);
        else
            seconds_sleep(POLL_SECONDS);
        /* Taking only so many messages at a time keeps many followers from starving the rest. */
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
    /* Counting the guesses has named the kernel. All else is added up from the workers. */
    j->stats = (m5gb_stats){.kernel = j->stats.kernel};
    l.has_left = allocated(calloc((size_t)ranks->size, sizeof *l.has_left));
    l.worker = worker_start(j, ranks);
    serve(&l);
    free(l.has_left);
    j->stats.seconds = seconds_now() - l.schedule.start;

    bool complete = schedule_is_complete(&l.schedule);
    schedule_close(&l.schedule);
    if (!complete)
        fail(&j->error, l.failure.status == M5GB_OK ? M5GB_INTERNAL : l.failure.status,
             "%.400s, with %" PRIu64 " guesses done%s", l.failure.message, j->guesses_done,
             j->arguments.checkpoint ? "; the same command resumes from the checkpoint" : "");
    /* The attack is complete, but a rank that was started with another command did not run it. */
    else if (l.failure.status == M5GB_INVALID)
        j->error = l.failure;
}
