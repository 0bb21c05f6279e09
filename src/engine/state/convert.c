#include "engine/state/convert.h"

#include "engine/state/basis.h"
#include "field/nonzeros.h"
#include "field/sizes.h"

term translate(translator *tr, term t)
{
    if (t >= tr->images.count) {
        LIST_RESERVE(tr->pool, tr->images, tr->from->count);
        while (tr->images.count < tr->from->count)
            tr->images.at[tr->images.count++] = TERM_NONE;
    }
    if (tr->images.at[t] == TERM_NONE)
        tr->images.at[t] = terms_intern(tr->to, terms_exponents(tr->from, t));
    return tr->images.at[t];
}

static row *import_row(engine *e, translator *tr, const poly *f)
{
    row *r = row_sparse(e->pool, e->field, f->length, 0);
    for (size_t i = 0; i < f->length; i++) {
        r->layout->terms[f->length - 1 - i] = translate(tr, f->terms[i]);
        row_set(e->field, r->entries, f->length - 1 - i, scalar_at(e->field, f->coefficients, i));
    }
    run_spend(e->run, 10 * f->length);
    return r;
}

/* The terms of all tails as one layout, with each term's position in `positions`. */
static layout *common_layout(engine *e, translator *tr, const polys *list, uint32_t *positions)
{
    layout *columns = layout_new(e->pool, list->table->count, 0);
    columns->length = 0;
    memset(positions, 0xff, list->table->count * sizeof *positions);
    for (const poly *f = list->at; f < list->at + list->count; f++) {
        for (size_t i = 1; i < f->length; i++) {
            if (positions[f->terms[i]] == NONE)
                columns->terms[columns->length++] = f->terms[i];
            positions[f->terms[i]] = 0;
        }
        run_spend(e->run, f->length);
    }
    terms_sort(list->table, e->pool, columns->terms, columns->length);
    for (uint32_t i = 0; i < columns->length; i++) {
        positions[columns->terms[i]] = i;
        columns->terms[i] = translate(tr, columns->terms[i]);
    }
    return columns;
}

static row *import_tail(engine *e, translator *tr, const poly *f, layout *columns,
                        const uint32_t *positions)
{
    poly tail = {f->length - 1, f->terms + 1, scalar_at(e->field, f->coefficients, 1)};
    size_t length = tail.length ? positions[tail.terms[0]] + 1 : 0;
    if (row_is_sparse(e->field, tail.length, length))
        return import_row(e, tr, &tail);
    row *r = row_new(e->pool, e->field, columns, length);
    for (size_t i = 0; i < tail.length; i++)
        row_set(e->field, r->entries, positions[tail.terms[i]],
                scalar_at(e->field, tail.coefficients, i));
    r->length = (uint32_t)length;
    r->weight = (uint32_t)tail.length;
    run_spend(e->run, 4 * length);
    return r;
}

void import_tails(engine *e, const polys *list, element *const *elements)
{
    const field *f = e->field;
    translator tr = {e->pool, list->table, e->table, {0}};
    uint32_t *positions = pool_alloc(e->pool, list->table->count, sizeof *positions);
    layout *columns = common_layout(e, &tr, list, positions);
    for (const poly *input = list->at; input < list->at + list->count; input++) {
        if (!input->length)
            continue;
        row *tail = import_tail(e, &tr, input, columns, positions);
        if (!scalar_is_one(f, input->coefficients))
            row_divide(&e->multiplier, tail->entries, tail->length, input->coefficients);
        (*elements++)->tail = tail;
    }
    layout_release(e->pool, columns);
    pool_free(e->pool, positions);
    pool_free(e->pool, tr.images.at);
}

typedef struct {
    const field *field;
    const matrix *rows;
    size_t words;    /* of a row's mask */
    uint64_t *masks; /* of each row's non-zero entries */
    term *images;    /* of the columns that any row has */
    poly *results;
} exporter;

static void mark_row(void *context, size_t i, unsigned worker)
{
    (void)worker;
    const exporter *x = context;
    for (size_t w = 0; w < x->words; w++)
        x->masks[i * x->words + w] =
            row_nonzeros(x->field, matrix_row(x->rows, i), 64 * w, x->rows->columns->length);
}

ALWAYS_INLINE void copy_entries(size_t size, const exporter *x, size_t i)
{
    const poly out = x->results[i];
    const char *entries = matrix_row(x->rows, i);
    const term *images = x->images;
    char *coefficients = out.coefficients;
    for (size_t w = x->words, at = 1; w-- > 0;) {
        for (uint64_t mask = x->masks[i * x->words + w]; mask; at++) {
            size_t bit = 63 - (size_t)__builtin_clzll(mask), column = 64 * w + bit;
            mask ^= UINT64_C(1) << bit;
            out.terms[at] = images[column];
            if (size)
                memcpy(coefficients + at * size, entries + column * size, size);
            else
                coefficients[at] = 1;
        }
    }
}

static void fill_poly(void *context, size_t i, unsigned worker)
{
    (void)worker;
    const exporter *x = context;
    BY_SIZE(x->field, copy_entries, x, i);
}

void export_rows(engine *e, translator *tr, polys *list, const term *leads, const matrix *rows,
                 size_t count)
{
    const layout *columns = rows->columns;
    exporter x = {e->field, rows, .words = divide_up(columns->length, 64)};
    x.masks = pool_alloc(e->pool, count * x.words, sizeof *x.masks);
    x.images = pool_alloc(e->pool, columns->length, sizeof *x.images);
    uint64_t *seen = pool_zalloc(e->pool, x.words, sizeof *seen), entries = 0;
    team_share(e->run, count * rows->stride / 8, count, mark_row, &x);
    for (size_t i = 0; i < count; i++) {
        const uint64_t *mask = x.masks + i * x.words;
        term lead = translate(tr, leads[i]);
        size_t weight = 0;
        for (size_t w = 0; w < x.words; w++) {
            weight += count_bits(mask[w]);
            for (uint64_t fresh = mask[w] & ~seen[w]; fresh; fresh &= fresh - 1) {
                size_t column = 64 * w + (size_t)__builtin_ctzll(fresh);
                x.images[column] = translate(tr, columns->terms[column]);
            }
            seen[w] |= mask[w];
        }
        poly *out = polys_append(list, weight + 1);
        out->terms[0] = lead;
        scalar_copy(e->field, out->coefficients, e->field->one);
        entries += weight;
    }
    x.results = list->at + list->count - count;
    team_share(e->run, 2 * entries, count, fill_poly, &x);
    pool_free(e->pool, seen);
    pool_free(e->pool, x.images);
    pool_free(e->pool, x.masks);
    run_spend(e->run, count * (50 + rows->stride / 8) + 2 * entries);
}
