#include "field/fourier/fourier.h"

#include "base/team.h"
#include "field/fourier/residues.h"
#include "field/fourier/spread.h"
#include "field/row.h"
#include "field/sizes.h"

#include <math.h>

/* A task takes so many entries, which fit the second cache. */
#define TASK_LENGTH ((size_t)1 << 16)
#define BATCHES_PER_TASK 16
#define WORK_BETWEEN_POLLS 20000000
#define TRANSFORM_OVERHEAD 300
#define SLOT_WORK 4

struct fourier {
    pool *pool;
    spreader spreader;
    const field *field; /* the prime field */
    field_kernel row_kernel;
    double field_bits;
    fourier_primes primes;
    LIST(const residue_basis *) bases; /* by the number of primes; made at first need */
    char *scratch;
    size_t scratch_bytes;
};

static const fourier_kernel *choose_kernel(m5gb_kernel level)
{
    unsigned usable = cpu_features() & cpu_features_allowed(level);
    /* The vector kernels need each rounding just where it stands. */
#if CPU_X86 && !defined(__FAST_MATH__)
    if (usable & CPU_AVX512)
        return &avx512_fourier_kernel;
    if (usable & CPU_AVX2_FMA)
        return &avx2_fourier_kernel;
#elif CPU_ARM64 && !defined(__FAST_MATH__)
    if (usable & CPU_NEON)
        return &neon_fourier_kernel;
#endif
    (void)usable;
    return &portable_fourier_kernel;
}

fourier *fourier_new(pool *p, const field *f)
{
    m5gb_kernel level = pool_run(p)->options.kernel;
    fourier *t = pool_alloc(p, 1, sizeof *t);
    *t = (fourier){p, spreader_new(p, f), .primes = {p, choose_kernel(level), {0}}};
    t->field = t->spreader.prime_field;
    t->row_kernel = t->field->ops->choose_kernel(t->field, level);
    size_t top = f->prime_words - 1;
    t->field_bits = 64 * (double)top + log2((double)f->characteristic[top] + (top > 0));
    return t;
}

fourier_size fourier_size_for(const fourier *t, size_t length, size_t products)
{
    fourier_size size = {1, 0};
    while (size.length < length || size.length * t->spreader.slots < FOURIER_GRANULE)
        size.length *= 2;
    /* The half bit keeps a sum below 3/4 of the product of the primes. */
    double bits =
        2 * t->field_bits + log2((double)(products * t->spreader.field->degree + 1)) + 0.5;
    size.primes = 1 + (size_t)(bits / FOURIER_PRIME_BITS);
    return size;
}

static size_t entries_of(const fourier *t, fourier_size size)
{
    return size.length * t->spreader.slots;
}

static uint64_t level_work(const fourier *t, size_t entries)
{
    return entries * t->primes.kernel->cost / 1024;
}

static uint64_t entry_work(const fourier *t, fourier_size size)
{
    return conversion_work(t->field, &t->row_kernel, t->primes.kernel, size.primes);
}

uint64_t fourier_work(const fourier *t, fourier_size size)
{
    /* The transforms read a scalar as one integer, which that of a batch is not. */
    if (t->field->is_batch)
        return UINT64_C(1) << 40;
    size_t entries = entries_of(t, size), levels = (size_t)__builtin_ctzll(entries);
    return TRANSFORM_OVERHEAD + level_work(t, entries * size.primes * (levels + 2)) +
           entries * (entry_work(t, size) + (t->spreader.slots > 1) * SLOT_WORK);
}

/* One step of a transform, as tasks that are numbered from `first_task`. */
typedef struct {
    fourier *t;
    spectrum spectrum;
    size_t entries; /* for each prime */
    size_t first_task;
    bool is_forward;
    size_t block_length;
    const double *a, *b, *addend;
    const residue_basis *basis;
    char *scalars;
    size_t first, count;
} step;

static void share(step *s, size_t tasks, uint64_t work_of_each, team_task *task)
{
    run *r = pool_run(s->t->pool);
    size_t at_once = 1 + WORK_BETWEEN_POLLS / (work_of_each + 1);
    if (at_once < tasks)
        at_once *= team_size(r);
    for (s->first_task = 0; s->first_task < tasks; s->first_task += at_once) {
        size_t count = smaller(at_once, tasks - s->first_task);
        team_share(r, count * work_of_each, count, task, s);
        run_spend(r, count * work_of_each + TRANSFORM_OVERHEAD / 4);
    }
}

static size_t task_length(const step *s)
{
    return smaller(s->entries, TASK_LENGTH);
}

static fourier_block block_at(const step *s, size_t position)
{
    const fourier_prime *prime = &s->t->primes.list.at[position / s->entries];
    return (fourier_block){s->spectrum.at + position / s->block_length * s->block_length,
                           s->block_length, position % s->entries / s->block_length, prime->roots,
                           prime->modulus};
}

static void pass_task(void *context, size_t index, unsigned worker)
{
    (void)worker;
    const step *s = context;
    const fourier_kernel *kernel = s->t->primes.kernel;
    size_t position = (s->first_task + index) * TASK_LENGTH,
           column = position % s->block_length / 4;
    (s->is_forward ? kernel->forward_pass : kernel->backward_pass)(block_at(s, position), column,
                                                                   column + TASK_LENGTH / 4);
}

static void block_task(void *context, size_t index, unsigned worker)
{
    (void)worker;
    const step *s = context;
    const fourier_kernel *kernel = s->t->primes.kernel;
    (s->is_forward ? kernel->forward
                   : kernel->backward)(block_at(s, (s->first_task + index) * s->block_length));
}

/* Passes over the whole array bring the blocks down to the length of a task. */
static void transform(step *s)
{
    size_t all = s->entries * s->spectrum.size.primes, least = s->entries, passes = 0;
    for (; least > TASK_LENGTH; least /= 4)
        passes++;
    for (size_t i = 0; i <= passes; i++) {
        s->block_length = least << 2 * (s->is_forward ? passes - i : i);
        if (s->block_length > least)
            share(s, all / TASK_LENGTH, level_work(s->t, 4 * TASK_LENGTH), pass_task);
        else
            share(s, all / least, level_work(s->t, least * (size_t)__builtin_ctzll(least)),
                  block_task);
    }
}

static void convert_task(void *context, size_t index, unsigned worker)
{
    const step *s = context;
    void *scratch = line_aligned(s->t->scratch) + worker * conversion_scratch_bytes(s->basis);
    size_t begin = (s->first_task + index) * BATCHES_PER_TASK * RESIDUE_BATCH;
    size_t end = smaller(begin + (size_t)BATCHES_PER_TASK * RESIDUE_BATCH, s->count);
    for (size_t i = begin; i < end; i += RESIDUE_BATCH) {
        void *scalars = scalar_at(s->t->field, s->scalars, i);
        size_t count = smaller(RESIDUE_BATCH, end - i);
        if (s->is_forward)
            residues_from_scalars(s->basis, s->spectrum.at + i, s->entries, scalars, count,
                                  scratch);
        else
            residues_to_scalars(s->basis, scalars, s->spectrum.at, s->entries, s->first + i, count,
                                scratch);
    }
}

static void convert(step *s)
{
    fourier *t = s->t;
    size_t primes = s->spectrum.size.primes, each = (size_t)BATCHES_PER_TASK * RESIDUE_BATCH;
    while (t->bases.count <= primes)
        LIST_PUSH(t->pool, t->bases, NULL);
    if (!t->bases.at[primes])
        t->bases.at[primes] = residue_basis_new(&t->primes, primes, t->field);
    s->basis = t->bases.at[primes];
    size_t shares = s->count > each ? team_size(pool_run(t->pool)) : 1;
    size_t bytes = shares * conversion_scratch_bytes(s->basis) + CACHE_LINE;
    if (bytes > t->scratch_bytes) {
        t->scratch = pool_resize(t->pool, t->scratch, bytes, 1);
        t->scratch_bytes = bytes;
    }
    share(s, divide_up(s->count, each), smaller(each, s->count) * entry_work(t, s->spectrum.size),
          convert_task);
}

static spectrum spectrum_new(fourier *t, fourier_size size)
{
    size_t entries = entries_of(t, size);
    if (entries > LONGEST_TRANSFORM)
        run_fail(pool_run(t->pool), M5GB_NO_MEMORY,
                 "a product has too many coefficients: over 2^32");
    void *memory = pool_alloc(t->pool, entries * size.primes + CACHE_LINE, sizeof(double));
    fourier_primes_prepare(&t->primes, size.primes, entries);
    return (spectrum){size, (double *)line_aligned(memory), memory};
}

void spectrum_free(fourier *t, spectrum s)
{
    pool_free(t->pool, s.memory);
}

spectrum fourier_forward(fourier *t, fourier_size size, const void *scalars, size_t count)
{
    const spreader *spread = &t->spreader;
    step s = {t,
              spectrum_new(t, size),
              entries_of(t, size),
              .is_forward = true,
              .scalars = (char *)scalars,
              .count = count * spread->slots};
    if (spread->slots > 1) {
        s.scalars = pool_zalloc(t->pool, s.count, t->field->size);
        for (size_t i = 0; i < count; i++) {
            spread_scalar(spread, scalar_at(t->field, s.scalars, i * spread->slots),
                          scalar_at(spread->field, scalars, i));
            run_spend(pool_run(t->pool), SLOT_WORK * spread->slots);
        }
    }
    convert(&s);
    if (spread->slots > 1)
        pool_free(t->pool, s.scalars);
    for (size_t j = 0; j < size.primes; j++)
        memset(s.spectrum.at + j * s.entries + s.count, 0, (s.entries - s.count) * sizeof(double));
    transform(&s);
    return s.spectrum;
}

void fourier_backward(fourier *t, void *scalars, size_t first, size_t count, spectrum product)
{
    const spreader *spread = &t->spreader;
    step s = {t,
              product,
              entries_of(t, product.size),
              .scalars = scalars,
              .first = first * spread->slots,
              .count = count * spread->slots};
    transform(&s);
    if (spread->slots > 1)
        s.scalars = pool_alloc(t->pool, s.count, t->field->size);
    convert(&s);
    spectrum_free(t, product);
    if (spread->slots == 1)
        return;
    for (size_t i = 0; i < count; i++) {
        collect_scalar(spread, scalar_at(spread->field, scalars, i),
                       scalar_at(t->field, s.scalars, i * spread->slots));
        run_spend(pool_run(t->pool), SLOT_WORK * spread->slots);
    }
    pool_free(t->pool, s.scalars);
}

static void multiply_task(void *context, size_t index, unsigned worker)
{
    (void)worker;
    const step *s = context;
    size_t at = (s->first_task + index) * task_length(s);
    s->t->primes.kernel->multiply(s->spectrum.at + at, s->a + at, s->b + at,
                                  s->addend ? s->addend + at : NULL, task_length(s),
                                  s->t->primes.list.at[at / s->entries].modulus);
}

static void multiply(fourier *t, spectrum result, spectrum a, spectrum b, const double *addend)
{
    step s = {t, result, entries_of(t, a.size), .a = a.at, .b = b.at, .addend = addend};
    share(&s, s.entries * a.size.primes / task_length(&s), level_work(t, 4 * task_length(&s)),
          multiply_task);
}

void fourier_add_product(fourier *t, spectrum *sum, spectrum a, spectrum b)
{
    const double *addend = sum->at;
    if (!addend)
        *sum = spectrum_new(t, a.size);
    multiply(t, *sum, a, b, addend);
}

void fourier_multiply(fourier *t, spectrum a, spectrum b)
{
    multiply(t, a, a, b, NULL);
}
