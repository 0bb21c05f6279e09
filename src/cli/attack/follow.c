/* A rank other than 0: it passes guesses from the leader to its worker, and results back. */
#include "cli/attack/attack.h"
#include "cli/attack/messages.h"
#include "cli/clock.h"
#include "cli/watch.h"

/* Results wait at most this long for their report, which bounds what a killed job loses. */
#define REPORT_SECONDS 0.1
/* While the worker waits for guesses its cores are idle, so the answer is looked for often. */
#define ANSWER_POLL_SECONDS 0.0002
/* Before and after the work, a slower look leaves the cores to other ranks. */
#define IDLE_POLL_SECONDS 0.002

static message await_leader(const cluster *ranks, word_list *buffer)
{
    message m;
    while (message_receive(ranks, buffer, &m) < 0)
        seconds_sleep(IDLE_POLL_SECONDS);
    return m;
}

static worker_outcome work(const job *j, const cluster *ranks, word_list *buffer)
{
    worker *w = worker_start(j, ranks);
    results news = {0};
    bool asking = false; /* The leader has yet to answer a request for guesses. */
    for (worker_state state = {0}; !state.ended;) {
        state = worker_poll(w, asking ? ANSWER_POLL_SECONDS : REPORT_SECONDS, &news);
        asking |= state.wanted > 0;
        if (state.wanted || news.done.count || news.roots.count)
            message_send_report(ranks, state.wanted, &news);
        results_clear(&news);
        for (message m; message_receive(ranks, buffer, &m) >= 0; asking = false) {
            if (m.kind == MESSAGE_GUESSES)
                worker_supply(w, (range){m.first, m.second});
            else
                worker_stop(w);
        }
    }
    results_free(&news);
    return worker_join(w);
}

void attack_follow(job *j, const cluster *ranks)
{
    word_list buffer = {0};
    message m = await_leader(ranks, &buffer);
    if (m.kind == MESSAGE_SYSTEM) {
        worker_outcome outcome = {0};
        job_watch(j);
        if (m.first != command_hash(&j->arguments))
            fail(&outcome.error, M5GB_INVALID,
                 "its version, file, --guess or --first differs from rank 0's; give --no-mpi to "
                 "ranks that are to work alone");
        else if (m5gb_read(&j->system, m.body, m.second, "the system", &outcome.error) == M5GB_OK)
            outcome = work(j, ranks, &buffer);
        message_send(ranks, 0,
                     (message){MESSAGE_LEAVING, .body = &outcome, .body_bytes = sizeof outcome});
    }
    while (m.kind != MESSAGE_BYE)
        m = await_leader(ranks, &buffer);
    words_free(&buffer);
}
