#include "algebra/lifting/trials.h"

#include "algebra/planner/planner.h"
#include "algebra/routes/routes.h"
#include "base/jobs.h"
#include "base/try.h"
#include "base/tuning.h"

const polys *basis_specialised(pool *p, const polys *input, const void *modulus, basis_goal *goal)
{
    const polys *image = image_of_input(p, input, *(const specialisation *)modulus);
    const polys *basis =
        image ? (goal->derived ? goal->derived->compute : route_follow)(p, image, goal) : NULL;
    /* The route that is the fastest on one image serves for all. */
    if (basis && goal->start) {
        planner_take_over(pool_run(p), "another strategy finished its first image sooner");
        /* With parameters, one image says little about how many are needed. */
        if (input->domain->type != M5GB_FUNCTION_FIELD)
            run_expect(pool_run(p), OUTLOOK_SURE);
    }
    return basis;
}

static void try_modulus(run *r, void *context)
{
    trial *t = context;
    const image_source *e = t->source;
    pool *work = pool_open(r);
    const polys *basis = e->basis_at(work, e->input, t->modulus, &t->goal);
    t->outcome = !basis                                                 ? TRIAL_UNSUITABLE
                 : image_residues(work, t->residues, basis, e->support) ? TRIAL_FITS
                                                                        : TRIAL_MISFIT;
    pool_close(work);
}

static void try_modulus_as_job(run *own, void *trials, size_t index)
{
    try_modulus(own, (trial *)trials + index);
}

static bool has_to_learn(const image_source *e)
{
    return !e->traces.pool && e->failed_traces < MOST_FAILED_TRACES;
}

static bool threads_pay(const image_source *e, size_t count)
{
    return count * e->work_per_trial >= PARALLEL_PRIMES_WORK && team_size(e->run) > 1;
}

size_t trials_at_once(const image_source *e, size_t wanted)
{
    if (has_to_learn(e))
        return 1;
    size_t threads = threads_pay(e, wanted) ? team_size(e->run) : 1;
    return (wanted + threads - 1) / threads * threads;
}

static void forget_traces(image_source *e)
{
    pool_close(e->traces.pool);
    e->traces.pool = NULL;
}

/* On the caller's run, where the engine has the threads. The witness has reported the degrees. */
static void learn_traces(image_source *e, trial *t)
{
    /* A replay loses its way where signatures are dropped. Elsewhere a trace without them is dearer
     * to learn and cheaper to follow, which pays over the many primes of a representation. */
    bool is_representation = e->goal.derived && e->goal.derived->needs_images;
    e->traces = (route_traces){.pool = pool_open(e->run),
                               .avoid_signatures = is_representation ||
                                                   e->run->stats.counters[M5GB_SIGNATURE_DROPS]};
    t->goal.learn = &e->traces;
    run_silently(e->run, try_modulus, t);
    if (t->outcome != TRIAL_FITS)
        forget_traces(e);
}

/* An image counts against the traces in two cases. Its replay failed and yet it fits: the modulus
 * was lucky, so the traces were wrong. Or its replay went through and it does not fit: the traces
 * may have skipped a reduction that mattered. If it failed and does not fit, the modulus was
 * unlucky. */
static void follow_traces(image_source *e, trial *trials, size_t count)
{
    for (size_t i = 0; i < count; i++)
        trials[i].goal.replay = e->traces.pool ? &e->traces : NULL;
    size_t at_once = threads_pay(e, count) ? count : 1, served = 0, faults = 0;
    for (size_t i = 0; i < count; i += at_once)
        team_jobs(e->run, at_once, try_modulus_as_job, trials + i);
    for (const trial *t = trials; t < trials + count; t++) {
        bool fits = t->outcome == TRIAL_FITS;
        served += fits && !t->goal.replay_failed;
        faults += t->outcome != TRIAL_UNSUITABLE && fits == t->goal.replay_failed;
    }
    if (e->traces.pool && faults > served / SERVED_PER_FAULT) {
        forget_traces(e);
        e->failed_traces++;
    }
}

void trials_run(image_source *e, trial *trials, size_t count)
{
    uint64_t work = e->run->work;
    for (size_t i = 0; i < count; i++) {
        trials[i].source = e;
        trials[i].goal = goal_for_image(&e->goal);
    }
    if (count == 1 && has_to_learn(e))
        learn_traces(e, trials);
    else
        follow_traces(e, trials, count);
    e->work_per_trial = (e->run->work - work) / (count ? count : 1);
}
