#include "field/multiplier.h"

#include "field/row.h"
#include "field/sizes.h"

/* A longer product is cut into slices, so that an interrupt or a timeout is seen between them. */
#define LONGEST_WITHOUT_POLL 50000000
/* Each call counts as this much work on top, so that a stream of tiny products also leads to polls.
 */
#define CALL_OVERHEAD 20
/* A run with less work than this would lose more to fresh memory than optional scratch gains. */
#define LEAST_WORK_WITH_SCRATCH 500000

/* Kernels are slow on fewer bytes of a row than this, so narrower products are split by rows. */
#define LEAST_BYTES_PER_THREAD 256
/* Rows of b differ in length, so equal ranges of columns are unequal work. Each thread gets up to
 * MOST_PARTS_PER_THREAD parts to even that out, as long as a part keeps LEAST_BYTES_PER_PART bytes
 * of each row. */
#define MOST_PARTS_PER_THREAD 2
#define LEAST_BYTES_PER_PART 512

typedef struct {
    const multiplier *m;
    block_product product;
    size_t parts;
    bool by_rows;
} split_product;

void multiplier_init(multiplier *m, pool *p, const field *f)
{
    *m = (multiplier){p, f, f->ops->choose_kernel(f, pool_run(p)->options.kernel), NULL, 0};
    /* Whole cache lines keep the share of each thread aligned. */
    m->kernel.scratch_bytes = CACHE_LINE * divide_up(m->kernel.scratch_bytes, CACHE_LINE);
}

void multiplier_count(const multiplier *m, uint64_t multiply_adds)
{
    run *r = pool_run(m->pool);
    r->stats.counters[M5GB_MULTIPLY_ADDS] += multiply_adds;
    run_spend(r, multiplier_work(m, multiply_adds) + CALL_OVERHEAD);
}

static block_product take_rows(const field *f, block_product product, size_t first, size_t end)
{
    product.c += first;
    product.a = product_factor(f, &product, first, 0);
    product.rows = end - first;
    return product;
}

static void multiply_part(void *context, size_t part, unsigned worker)
{
    const split_product *split = context;
    const multiplier *m = split->m;
    block_product p = split->product;
    if (split->by_rows) {
        p = take_rows(m->field, p, p.rows * part / split->parts,
                      p.rows * (part + 1) / split->parts);
    } else {
        size_t granule = m->field->granule, granules = (p.end - p.begin) / granule;
        p.end = p.begin + granules * (part + 1) / split->parts * granule;
        p.begin += granules * part / split->parts * granule;
    }
    if (p.rows && p.begin < p.end)
        m->kernel.submul(m->field, &p, m->scratch + worker * m->kernel.scratch_bytes);
}

static bool wants_scratch(const multiplier *m, uint64_t multiply_adds)
{
    uint64_t so_far = pool_run(m->pool)->stats.counters[M5GB_MULTIPLY_ADDS];
    return !m->kernel.scratch_is_optional ||
           multiplier_work(m, so_far + multiply_adds) >= LEAST_WORK_WITH_SCRATCH;
}

static void multiply_slice(multiplier *m, const block_product *product, uint64_t multiply_adds)
{
    unsigned threads = team_useful_threads(pool_run(m->pool), multiplier_work(m, multiply_adds));
    unsigned shares = threads > 1 ? team_size(pool_run(m->pool)) : 1;
    if (shares > m->shares && (threads > 1 || wants_scratch(m, multiply_adds))) {
        m->scratch = pool_resize(m->pool, m->scratch, shares, m->kernel.scratch_bytes);
        m->shares = shares;
    }
    if (threads <= 1) {
        m->kernel.submul(m->field, product, m->scratch);
    } else {
        /* Parts of the rows would each pack all of b, so split the columns if there are enough. */
        size_t bytes = row_bytes(m->field, product->end - product->begin);
        split_product split = {m, *product, threads,
                               bytes < (size_t)LEAST_BYTES_PER_THREAD * threads &&
                                   product->rows >= threads};
        size_t parts_each = smaller(bytes / LEAST_BYTES_PER_PART / threads, MOST_PARTS_PER_THREAD);
        split.parts *= parts_each ? parts_each : 1;
        team_for(pool_run(m->pool), split.parts, multiply_part, &split);
    }
    multiplier_count(m, multiply_adds);
}

void multiplier_submul(multiplier *m, const block_product *product)
{
    uint64_t per_row = 0;
    for (size_t j = 0; j < product->inner; j++) {
        size_t end = product->b_length[j] < product->end ? product->b_length[j] : product->end;
        per_row += end > product->begin ? end - product->begin : 0;
    }
    if (!per_row || !product->rows)
        return;
    uint64_t work = multiplier_work(m, per_row * product->rows);
    size_t slices =
        work < LONGEST_WITHOUT_POLL
            ? 1
            : 1 + work / LONGEST_WITHOUT_POLL / team_useful_threads(pool_run(m->pool), work);
    if (slices > product->rows)
        slices = product->rows;
    for (size_t i = 0; i < slices; i++) {
        block_product slice = take_rows(m->field, *product, product->rows * i / slices,
                                        product->rows * (i + 1) / slices);
        multiply_slice(m, &slice, per_row * slice.rows);
    }
}
