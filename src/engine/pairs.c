#include "engine/pairs.h"

#include "engine/basis.h"

static bool precedes(const engine *e, const pair *a, const pair *b)
{
    int sign = e->with_signatures ? engine_compare(e, a->signature, b->signature)
                                  : compare_numbers(a->degree, b->degree);

    if (!sign && !e->with_signatures)
        sign = terms_compare(e->table, a->signature.term, b->signature.term);
    if (!sign)
        sign = terms_compare(e->table, a->lead, b->lead);
    return sign ? sign < 0 : a->element > b->element;
}

void pairs_push(engine *e, pair_list *heap, pair p)
{
    LIST_PUSH(e->pool, *heap, p);
    size_t i = heap->count - 1;
    for (; i > 0 && precedes(e, &p, &heap->at[(i - 1) / 2]); i = (i - 1) / 2)
        heap->at[i] = heap->at[(i - 1) / 2];
    heap->at[i] = p;
}

pair pairs_pop(engine *e, pair_list *heap)
{
    pair least = heap->at[0], moved = heap->at[--heap->count];
    size_t i = 0;
    for (size_t child; (child = 2 * i + 1) < heap->count; i = child) {
        child += child + 1 < heap->count && precedes(e, &heap->at[child + 1], &heap->at[child]);
        if (!precedes(e, &heap->at[child], &moved))
            break;
        heap->at[i] = heap->at[child];
    }
    heap->at[i] = moved;
    return least;
}

void pairs_queue_inputs(engine *e)
{
    for (uint32_t i = 0; i < e->inputs.count; i++) {
        const element *f = &e->inputs.at[i];
        pairs_push(e, &e->pairs, (pair){{f->lead, i}, f->lead, i, PAIR_INPUT, f->sugar});
    }
}

pair pairs_at_flag(engine *e, term t, uint32_t partner)
{
    signature flag = basis_flag(e, t);
    return (pair){flag, t, basis_divisor(e, t), partner, terms_degree(e->table, flag.term)};
}

bool pairs_same_round(const engine *e, const pair *a, const pair *b)
{
    return e->with_signatures
               ? signature_same_round(&e->signature_order, a->signature, b->signature)
               : a->degree == b->degree;
}
