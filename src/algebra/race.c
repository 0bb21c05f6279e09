#include "algebra/race.h"

/* The favourite's work for each unit of a rival's budget, in the long run. */
#define MAX_HANDICAP 32

typedef struct {
    race_entry *entry;
    void *context;
    unsigned contestants, running, winner;
    unsigned retired; /* a bit for each rival that hit a limit other than its budget */
    bool finished;
    uint64_t start, budget, rounds, even_rounds;
} race_state;

static void run_contestant(run *r, void *context)
{
    race_state *s = context;
    s->finished = s->entry(r, s->context, s->running);
}

/* Returns M5GB_OK unless the whole call has to end. */
static m5gb_status try_rival(run *r, race_state *s, unsigned rival)
{
    const run before = *r;
    r->interlude = NULL;
    r->reclaim = NULL; /* the favourite may be in the middle of using what it could spare */
    r->options.progress = NULL;
    r->work_limit = r->work + s->budget;
    s->running = rival;
    m5gb_status status = run_try(r, run_contestant, s);
    bool over_budget = r->over_budget;
    r->over_budget = false;
    r->work_limit = before.work_limit;
    r->options.progress = before.options.progress;
    r->interlude = before.interlude;
    r->reclaim = before.reclaim;
    if (status == M5GB_OK && s->finished) {
        s->winner = rival;
        return M5GB_OK;
    }
    if (!over_budget && (status == M5GB_TIMEOUT || status == M5GB_CANCELLED))
        return status;
    if (!over_budget && status != M5GB_OK)
        s->retired |= 1u << rival;
    r->work = before.work;
    r->stats = before.stats;
    r->degree = before.degree;
    r->error = before.error;
    return status == M5GB_INTERNAL ? status : M5GB_OK;
}

/* Budgets double, while the rivals' share falls: a long computation loses little to them. */
static uint64_t next_round_at(const race_state *s)
{
    uint64_t handicap = s->rounds < 2 ? s->rounds : 2;
    if (s->rounds > s->even_rounds + 1)
        handicap = 2 * (s->rounds - s->even_rounds);
    return s->start + s->budget * (handicap < MAX_HANDICAP ? handicap : MAX_HANDICAP);
}

static void give_rivals_a_try(run *r, void *context)
{
    race_state *s = context;
    while (r->work >= next_round_at(s)) {
        for (unsigned rival = 1; rival < s->contestants; rival++) {
            if (s->retired >> rival & 1)
                continue;
            if (try_rival(r, s, rival) != M5GB_OK)
                run_fail_again(r);
            if (s->winner)
                run_fail(r, M5GB_CANCELLED, "another route was faster");
        }
        s->budget *= 2;
        s->rounds++;
    }
    r->interlude_at = next_round_at(s);
}

static void run_favourite(run *r, void *context)
{
    race_state *s = context;
    give_rivals_a_try(r, s);
    s->entry(r, s->context, 0);
}

unsigned race(run *r, race_entry *entry, void *context, race_rules rules)
{
    race_state s = {.entry = entry,
                    .context = context,
                    .contestants = rules.contestants,
                    .start = r->work,
                    .budget = rules.stake,
                    .even_rounds = rules.even_rounds};
    const m5gb_error no_error = r->error;
    r->interlude = give_rivals_a_try;
    r->interlude_context = &s;
    m5gb_status status = run_try(r, run_favourite, &s);
    r->interlude = NULL;
    r->interlude_context = NULL;
    if (status != M5GB_OK && !s.winner)
        run_fail_again(r);
    r->error = no_error;
    return s.winner;
}
