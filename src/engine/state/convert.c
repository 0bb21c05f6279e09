#include "engine/state/convert.h"

#include "engine/state/basis.h"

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
    if (row_is_sparse(tail.length, length))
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

void export_row(engine *e, translator *tr, polys *list, term lead, const layout *columns,
                const void *entries)
{
    const field *f = e->field;
    size_t length = row_extent(f, entries, columns->length);
    uint32_t *positions;
    void *values = row_support_room(e->pool, f, length, &positions);
    size_t weight = row_support(f, positions, values, entries, length);
    poly *out = polys_append(list, weight + 1);
    out->terms[0] = translate(tr, lead);
    scalar_copy(f, out->coefficients, f->one);
    for (size_t j = 0; j < weight; j++) {
        out->terms[out->length - 1 - j] = translate(tr, columns->terms[positions[j]]);
        scalar_copy(f, scalar_at(f, out->coefficients, out->length - 1 - j),
                    scalar_at(f, values, j));
    }
    pool_free(e->pool, values);
    run_spend(e->run, 50 + length + 4 * weight);
}
