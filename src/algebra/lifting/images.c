#include "algebra/lifting/images.h"

#include "base/reports.h"

void count_prime(run *r, bool lucky)
{
    r->stats.counters[M5GB_PRIMES]++;
    r->stats.counters[M5GB_UNLUCKY_PRIMES] += !lucky;
    run_report(r, &(m5gb_progress){.stage = M5GB_STAGE_PRIME,
                                   .degree = r->degree,
                                   .done = r->stats.counters[M5GB_PRIMES]});
}

void images_extend(image_set *images, size_t wanted)
{
    image_source *e = &images->source;
    const domain *d = e->input->domain;
    size_t count = trials_batch_size(e, wanted);
    pool *work = pool_open(e->run);
    trial *trials = pool_alloc(work, count, sizeof *trials);
    uint64_t *primes = pool_alloc(work, count, sizeof *primes);
    for (size_t i = 0; i < count; i++) {
        trials[i].modulus = lifter_of(d)->next_modulus(work, d, images->primes, e->work_per_trial);
        trials[i].residues =
            pool_alloc(images->pool, image_tail_terms(e->support), sizeof(uint64_t));
        primes[i] = images->primes->last;
    }
    trials_run(e, trials, count);
    for (size_t i = 0; i < count; i++) {
        if (trials[i].outcome == TRIAL_FITS)
            LIST_PUSH(images->pool, images->kept, (image){primes[i], trials[i].residues});
        else
            pool_free(images->pool, trials[i].residues);
        images->misfits += trials[i].outcome == TRIAL_MISFIT;
        count_prime(e->run, trials[i].outcome == TRIAL_FITS);
    }
    pool_close(work);
}
