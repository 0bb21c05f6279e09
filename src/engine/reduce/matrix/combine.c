#include "engine/reduce/matrix/combine.h"

#include "base/chance.h"
#include "field/sizes.h"

#include <errno.h>
#include <sys/random.h>
#include <unistd.h>

/* No run has 2^64 blocks, so its chance of error stays below 2^-64. */
#define CERTAINTY_BITS 128
#define MOST_ENTROPY 256 /* what getentropy() gives at a time */

/* A factor is the element whose first public word has this many random bits. Those all differ. */
static size_t factor_bits(const field *f)
{
    if (f->prime_words > 1)
        return 32;
    uint64_t p = f->characteristic[0];
    return smaller(32, p == 2 ? f->degree : 63 - (size_t)__builtin_clzll(p));
}

size_t combine_witnesses(const field *f)
{
    return divide_up(CERTAINTY_BITS, factor_bits(f));
}

/* The bits come straight from the system, so that the bound rests on no generator of ours. */
typedef struct {
    uint32_t words[MOST_ENTROPY / 4];
    size_t words_left, bits_left;
    uint64_t bits;
    uint64_t state; /* under a seed */
} entropy;

static uint64_t draw_bits(run *r, entropy *source, size_t count)
{
    if (source->bits_left < count) {
        for (size_t i = 0; !source->words_left && r->options.seed && i < MOST_ENTROPY / 4; i++)
            source->words[i] = (uint32_t)chance_word(&source->state);
        if (!source->words_left && !r->options.seed &&
            getentropy(source->words, sizeof source->words) != 0)
            run_fail(r, M5GB_UNSUPPORTED,
                     "option monte_carlo needs random numbers, and the system gave none: %s",
                     strerror(errno));
        source->words_left = (source->words_left ? source->words_left : MOST_ENTROPY / 4) - 1;
        source->bits = source->bits << 32 | source->words[source->words_left];
        source->bits_left += 32;
    }
    source->bits_left -= count;
    return source->bits >> source->bits_left & ((UINT64_C(1) << count) - 1);
}

const matrix *combine_draw_shares(engine *e, pool *work)
{
    const macaulay_matrix *p = e->macaulay;
    const field *f = e->field;
    size_t count = p->combinations, bits = factor_bits(f);
    matrix *shares = pool_alloc(work, 1, sizeof *shares);
    *shares = (matrix){.count = p->targets.count, .stride = row_bytes(f, count)};
    shares->entries = pool_zalloc(work, shares->count, shares->stride);
    uint64_t *words = pool_zalloc(work, count, f->words * sizeof *words);
    void *factors = pool_alloc(work, count, f->size);
    entropy source = {.state = chance_start(e->run, e->counters[M5GB_REDUCTIONS])};
    /* The two halves of a difference get opposite factors. */
    size_t drawn = p->targets.count - p->differences.count;
    for (size_t i = 0; i < drawn; i++) {
        for (size_t k = 0; k < count; k++)
            words[k * f->words] = draw_bits(e->run, &source, bits);
        f->ops->from_words(f, factors, words, count);
        for (size_t k = 0; k < count; k++)
            row_set(f, matrix_row(shares, i), k, scalar_at(f, factors, k));
        run_spend(e->run, 20 * count);
    }
    macaulay_subtract_differences(e, shares, count, true);
    return shares;
}
