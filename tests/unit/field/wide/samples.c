#include "samples.h"

#include "field/wide/batch/batch.h"
#include "field/wide/wide.h"

typedef struct {
    unsigned bits; /* the prime is 2^bits + offset */
    const char *offset;
    size_t degree;
    size_t middle_powers[3]; /* of a sparse modulus; none: a random dense one */
} sample;

#define GOLDILOCKS 64, "-4294967295"
#define BN254 0, "21888242871839275222246405745257275088548364400416034343698204186575808495616"
#define TWO 1, "0"

static const sample samples[] = {
    {31, "11", 1, {0}},    {32, "-5", 1, {0}},    {32, "15", 1, {0}},     {61, "-1", 1, {0}},
    {63, "29", 1, {0}},    {GOLDILOCKS, 1, {0}},  {64, "-59", 1, {0}},    {64, "13", 1, {0}},
    {128, "-159", 1, {0}}, {128, "51", 1, {0}},   {192, "-237", 1, {0}},  {BN254, 1, {0}},
    {255, "-19", 1, {0}},  {256, "-189", 1, {0}}, {320, "-197", 1, {0}},  {384, "-317", 1, {0}},
    {448, "-203", 1, {0}}, {521, "-1", 1, {0}},   {1024, "-105", 1, {0}}, {8192, "-2439", 1, {0}},
    {TWO, 9, {0}},         {TWO, 16, {0}},        {TWO, 33, {0}},         {TWO, 63, {0}},
    {TWO, 64, {0}},        {TWO, 64, {4, 3, 1}},  {TWO, 65, {0}},         {TWO, 128, {0}},
    {TWO, 128, {7, 2, 1}}, {TWO, 163, {7, 6, 3}}, {TWO, 571, {10, 5, 2}}, {TWO, 8192, {9, 5, 2}},
    {1, "1", 2, {0}},      {1, "1", 5, {0}},      {1, "1", 32, {0}},      {8, "-5", 3, {0}},
    {15, "-765", 2, {0}},  {31, "-1", 4, {0}},    {GOLDILOCKS, 2, {0}},   {GOLDILOCKS, 3, {0}},
    {BN254, 2, {0}},       {128, "51", 3, {0}},
};

typedef struct {
    const sample *sample;
    field_test *test;
    pool *pool;
    mpz_t prime, modulus[130];
    const field *field;
} trial;

static void try_random_modulus(run *r, void *context)
{
    (void)r;
    trial *t = context;
    for (size_t i = 0; i <= t->sample->degree; i++)
        mpz_set_ui(t->modulus[i], i < t->sample->degree ? random_word() : 1);
    t->field = field_extension(t->pool, t->prime, t->sample->degree, t->modulus[0]);
}

/* Known primes and moduli skip the public checks, which take long on the largest. */
static void build_and_test(run *r, void *context)
{
    trial *t = context;
    const sample *s = t->sample;
    t->pool = pool_open(r);
    if (s->degree == 1) {
        t->field =
            wide_prime(t->pool, (const uint64_t *)mpz_limbs_read(t->prime), mpz_size(t->prime));
    } else if (s->middle_powers[0]) {
        uint64_t *modulus = pool_zalloc(t->pool, s->degree + 1, sizeof *modulus);
        modulus[0] = modulus[s->degree] = 1;
        for (size_t i = 0; i < 3; i++)
            modulus[s->middle_powers[i]] = 1;
        t->field = wide_extension(t->pool, field_word_prime(t->pool, 2), s->degree, modulus);
    } else {
        for (int tries = 0; run_try(r, try_random_modulus, t) != M5GB_OK; tries++)
            REQUIRE(tries < 10000);
    }
    t->test(t->pool, t->field);
}

void for_each_wide_field(field_test *test)
{
    trial t = {.test = test};
    mpz_t power;
    mpz_inits(t.prime, power, NULL);
    for (size_t i = 0; i < sizeof t.modulus / sizeof *t.modulus; i++)
        mpz_init(t.modulus[i]);
    for (t.sample = samples; t.sample < samples + sizeof samples / sizeof *samples; t.sample++) {
        mpz_set_str(t.prime, t.sample->offset, 10);
        mpz_ui_pow_ui(power, 2, t.sample->bits);
        mpz_add(t.prime, t.prime, power);
        CU_ASSERT_EQUAL(run_plain(NULL, build_and_test, &t), M5GB_OK);
    }
    for (size_t i = 0; i < sizeof t.modulus / sizeof *t.modulus; i++)
        mpz_clear(t.modulus[i]);
    mpz_clears(t.prime, power, NULL);
}

static void test_batches(run *r, void *context)
{
    static const uint64_t primes[][BATCH_PRIMES] = {
        {268435399, 268435367, 268435361, 268435337, 268435331, 268435313, 268435291, 268435273},
        {3, 134217757, 32003, 268435399, 65537, 5, 1000003, 134217689}};
    const trial *t = context;
    for (m5gb_kernel level = M5GB_KERNEL_GENERIC; level <= M5GB_KERNEL_NEON; level++) {
        r->options.kernel = level;
        for (size_t i = 0; m5gb_kernel_available(level) && i < 2; i++) {
            pool *p = pool_open(r);
            t->test(p, field_batch(p, primes[i]));
            pool_close(p);
        }
    }
}

void for_each_batch(field_test *test)
{
    CU_ASSERT_EQUAL(run_plain(NULL, test_batches, &(trial){.test = test}), M5GB_OK);
}

static uint64_t edge_word(const field *f, size_t position)
{
    uint64_t of_prime = f->characteristic[position % f->prime_words];
    const uint64_t edges[] = {0, 0, 1, UINT64_MAX, UINT64_MAX, of_prime, of_prime, of_prime - 1};
    return edges[random_below(sizeof edges / sizeof *edges)];
}

uint64_t *random_words(pool *p, const field *f, size_t count, filling how)
{
    uint64_t *words = pool_zalloc(p, count, f->words * sizeof *words);
    bool binary = f->prime_words == 1 && f->characteristic[0] == 2;
    for (uint64_t *element = words; element < words + count * f->words; element += f->words) {
        if (how == SPARSE && random_below(16) > 0)
            continue;
        for (size_t i = 0; i < f->words; i++) {
            if (how != LARGEST)
                element[i] = how == EDGES ? edge_word(f, i) : random_word();
            else if (binary)
                element[i] = UINT64_MAX;
            else
                element[i] = f->characteristic[i % f->prime_words] - (i % f->prime_words == 0);
        }
    }
    return words;
}

void *random_scalars(pool *p, const field *f, size_t count, filling how)
{
    uint64_t *words = random_words(p, f, count, how);
    for (size_t i = 0; how == LARGEST && f->is_batch && i < count * BATCH_PRIMES; i++)
        memcpy((uint32_t *)words + i,
               &(uint32_t){(uint32_t)f->characteristic[i % BATCH_PRIMES] - 1}, sizeof(uint32_t));
    if (how == LARGEST && (f->prime_words > 1 || f->characteristic[0] >> 31))
        return words; /* read as Montgomery's form */
    void *scalars = pool_alloc(p, count, f->size);
    f->ops->from_words(f, scalars, words, count);
    pool_free(p, words);
    return scalars;
}
