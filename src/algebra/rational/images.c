#include "algebra/rational/images.h"

#include "algebra/rational/primes.h"
#include "base/team.h"

/* Nanoseconds of work below which starting and waking threads costs more than it saves. */
#define PARALLEL_WORK 500000
/* After so many routes that did not carry over to the next primes, all are computed in full. */
#define MAX_FAILED_ROUTES 4

typedef enum { FITS, FITS_WITHOUT_ROUTE, MISFIT, DIVIDES_INPUT } outcome;

typedef struct {
    image image;
    outcome outcome;
} trial;

typedef struct {
    const image_set *images;
    trial *trials;
} batch;

void count_prime(run *r, bool lucky)
{
    r->stats.counters[M5GB_PRIMES]++;
    r->stats.counters[M5GB_UNLUCKY_PRIMES] += !lucky;
    run_report(r, &(m5gb_progress){.stage = M5GB_STAGE_PRIME,
                                   .degree = r->degree,
                                   .done = r->stats.counters[M5GB_PRIMES]});
}

static outcome try_prime(run *r, const image_set *images, image target, route *learn,
                         const route *replay)
{
    pool *work = pool_open(r);
    outcome result = DIVIDES_INPUT;
    const polys *input = image_of_input(work, images->input, target.prime);
    if (input) {
        basis_goal goal = {.degree_bound = images->degree_bound, .learn = learn, .replay = replay};
        const polys *basis = basis_over_finite_field(work, input, &goal);
        result = image_residues(work, target.residues, basis, images->shape) ? FITS : MISFIT;
    }
    pool_close(work);
    return result;
}

static void replay_job(run *own, void *context, size_t index)
{
    const batch *jobs = context;
    trial *t = &jobs->trials[index];
    t->outcome = try_prime(own, jobs->images, t->image, NULL, jobs->images->route);
    if (t->outcome == MISFIT && jobs->images->route &&
        try_prime(own, jobs->images, t->image, NULL, NULL) == FITS)
        t->outcome = FITS_WITHOUT_ROUTE;
}

static trial next_trial(image_set *images)
{
    images->last_prime = next_lifting_prime(images->last_prime);
    run_spend(pool_run(images->pool), 5000);
    uint64_t *residues =
        pool_alloc(images->pool, image_tail_terms(images->shape), sizeof *residues);
    return (trial){.image = {images->last_prime, residues}};
}

static void forget_route(image_set *images)
{
    pool_close(images->route_pool);
    images->route_pool = NULL;
    images->route = NULL;
}

static void record(image_set *images, const trial *t)
{
    bool lucky = t->outcome == FITS || t->outcome == FITS_WITHOUT_ROUTE;
    if (lucky)
        LIST_PUSH(images->pool, images->kept, t->image);
    else
        pool_free(images->pool, t->image.residues);
    images->misfits += t->outcome == MISFIT;
    if (t->outcome == FITS_WITHOUT_ROUTE && images->route) {
        forget_route(images);
        images->failed_routes++;
    }
    count_prime(pool_run(images->pool), lucky);
}

typedef struct {
    image_set *images;
    trial trial;
} lesson;

static void take_lesson(run *r, void *context)
{
    lesson *l = context;
    l->trial.outcome = try_prime(r, l->images, l->trial.image, l->images->route, NULL);
}

/* On the caller's run, where the engine has the threads. The witness has reported the degrees. */
static void learn_route(image_set *images)
{
    run *r = pool_run(images->pool);
    lesson l = {images, next_trial(images)};
    images->route_pool = pool_open(r);
    images->route = route_new(images->route_pool);
    void (*progress)(void *, const m5gb_progress *) = r->options.progress;
    r->options.progress = NULL;
    m5gb_status status = run_try(r, take_lesson, &l);
    r->options.progress = progress;
    if (status != M5GB_OK)
        run_fail_again(r);
    if (l.trial.outcome != FITS)
        forget_route(images);
    record(images, &l.trial);
}

static size_t replay_route(image_set *images, size_t count)
{
    run *r = pool_run(images->pool);
    size_t at_once = 1;
    if (count * images->work_per_prime >= PARALLEL_WORK && team_size(r) > 1)
        at_once = count = (count + team_size(r) - 1) / team_size(r) * team_size(r);
    trial *trials = pool_alloc(images->pool, count, sizeof *trials);
    for (size_t i = 0; i < count; i++)
        trials[i] = next_trial(images);
    for (size_t i = 0; i < count; i += at_once)
        team_jobs(r, at_once, replay_job, &(batch){images, trials + i});
    for (size_t i = 0; i < count; i++)
        record(images, &trials[i]);
    pool_free(images->pool, trials);
    return count;
}

void images_extend(image_set *images, size_t wanted)
{
    run *r = pool_run(images->pool);
    uint64_t work = r->work;
    size_t count = 1;
    if (!images->route && images->failed_routes < MAX_FAILED_ROUTES)
        learn_route(images);
    else
        count = replay_route(images, wanted);
    images->work_per_prime = (r->work - work) / (count ? count : 1);
}
