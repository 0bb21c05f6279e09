#include "field/narrow/driver/lines.h"

#include "field/narrow/scalars.h"
#include "field/nonzeros.h"

/* Together these fill the scratch space. */
#define BATCH_LINES 256
#define BATCH_TERMS 13056

/* With AMPLE_TERMS terms, a line's final reduction is a small part of its work. */
#define AMPLE_TERMS 64
/* A range of rows of b is a multiple of this, so that dense lines have only whole groups. */
#define RANGE_UNIT 8

typedef struct {
    line lines[BATCH_LINES];
    uint32_t index[BATCH_TERMS];
    uint32_t factors[BATCH_TERMS + WIDEST_VECTOR];
    uint32_t scalars[MOST_TERMS];
} batch;

_Static_assert(sizeof(batch) <= USABLE_SCRATCH, "a batch fits the scratch space");

static void submul_range(const product_part *part, const block_product *p)
{
    const micro_kernels *k = part->k;
    const field *f = part->f;
    batch *room = (batch *)part->scratch;
    size_t lines = 0, terms = 0;
    for (size_t i = 0; i < part->count; i++) {
        const char *a = scalar_at(f, p->a, part->rows[i] * p->a_stride);
        size_t count = BY_NARROW_SIZE(f->size, list_nonzeros, room->index + terms,
                                      (char *)room->scalars, a, p->inner, NULL);
        if (!count)
            continue;
        k->prepare(f, room->factors + terms, NULL, room->scalars, count);
        room->lines[lines++] =
            (line){p->c[part->rows[i]], room->index + terms, room->factors + terms, count};
        /* The next line starts at a whole group, after the zeros that pad this one. */
        terms += (count + MOST_GROUP - 1) & -(size_t)MOST_GROUP;
        if (lines == BATCH_LINES || terms + p->inner > BATCH_TERMS) {
            k->multiply_lines(f, p, room->lines, lines);
            lines = terms = 0;
        }
    }
    if (lines)
        k->multiply_lines(f, p, room->lines, lines);
}

/* How many terms each line should take from one range. Many terms pay for the final reduction. But
 * few lines wait for memory, which is quickest when they read few rows of b at a time, and more so
 * with wide scalars. The numbers are a rule of thumb. */
static size_t wanted_terms(const field *f, size_t lines)
{
    const size_t per_line = 4, at_least = f->size == 4 ? 4 : 12;
    return smaller(at_least + per_line * lines, AMPLE_TERMS);
}

void submul_by_lines(const product_part *part)
{
    const block_product *p = part->product;
    size_t depth = p->inner;
    size_t wanted = part->count * wanted_terms(part->f, part->count);
    if (part->nonzeros > wanted)
        depth = RANGE_UNIT * divide_up(p->inner * wanted, RANGE_UNIT * part->nonzeros);

    for (size_t j = 0; j < p->inner; j += depth) {
        block_product range = product_from(part->f, p, j);
        range.inner = smaller(depth, range.inner);
        size_t longest = 0;
        for (size_t i = 0; i < range.inner; i++)
            longest = range.b_length[i] > longest ? range.b_length[i] : longest;
        range.end = smaller(p->end, longest);
        if (range.begin < range.end)
            submul_range(part, &range);
    }
}
