#include "engine/reduce/sparse/remainder.h"

#include <string.h>

void remainder_reset(remainder_terms *r)
{
    for (size_t i = 0; !r->store->field && i < r->length; i++)
        packed_clear_number(r->store, (fmpz *)r->coefficients.at + i);
    for (size_t i = 0; i < r->rescalings.count; i++)
        fmpz_clear(&r->rescalings.at[i].factor);
    r->length = r->rescalings.count = 0;
}

static void release(void *object)
{
    remainder_reset(object);
}

void remainder_init(remainder_terms *r, packed_store *store)
{
    *r = (remainder_terms){.store = store};
    if (!store->field)
        pool_defer(store->pool, release, r);
}

void remainder_append(remainder_terms *r, term_sum *sum)
{
    const packed_store *s = r->store;
    size_t words = s->packing->words;
    LIST_RESERVE(s->pool, r->terms, (r->length + 1) * words);
    LIST_RESERVE(s->pool, r->coefficients, (r->length + 1) * s->size);
    memcpy(r->terms.at + r->length * words, sum_taken_term(sum), words * sizeof(packed_word));
    if (s->kind == RESIDUES)
        ((uint32_t *)r->coefficients.at)[r->length] = (uint32_t)sum->taken[0];
    else
        memcpy(r->coefficients.at + r->length * s->size, sum->taken, s->size);
    sum->taken[0] = 0;
    r->length++;
}

void remainder_scale(remainder_terms *r, const fmpz_t factor)
{
    if (!r->length)
        return;
    if (!r->rescalings.count || r->rescalings.at[r->rescalings.count - 1].length < r->length)
        LIST_PUSH(r->store->pool, r->rescalings, (rescaling){r->length, 1});
    fmpz *last = &r->rescalings.at[r->rescalings.count - 1].factor;
    book_product(r->store->pool, last, factor);
    fmpz_mul(last, last, factor);
}

void remainder_scale_exacts(remainder_terms *r, exact factor)
{
    exact *numbers = (exact *)r->coefficients.at;
    for (size_t i = 0; i < r->length; i++)
        exact_mul(&r->store->context, &numbers[i], numbers[i], factor);
}

/* From the last term back, each lacks the product of all later factors. */
static void apply_rescalings(remainder_terms *r)
{
    fmpz *c = (fmpz *)r->coefficients.at;
    for (size_t k = r->rescalings.count; k-- > 0;) {
        rescaling *own = &r->rescalings.at[k];
        size_t first = k ? own[-1].length : 0, limbs = integer_limbs(&own->factor);
        if (limbs > 1)
            pool_require(r->store->pool, (own->length - first) * limbs * sizeof(mp_limb_t));
        for (size_t i = first; i < own->length; i++) {
            book_product(r->store->pool, c + i, &own->factor);
            fmpz_mul(c + i, c + i, &own->factor);
        }
        if (k) {
            book_product(r->store->pool, &own[-1].factor, &own->factor);
            fmpz_mul(&own[-1].factor, &own[-1].factor, &own->factor);
        }
    }
}

packed_poly *remainder_finish(remainder_terms *r)
{
    packed_store *s = r->store;
    if (!r->length)
        return NULL;
    apply_rescalings(r);
    packed_poly *f = packed_new(s, r->length);
    memcpy(f->terms, r->terms.at, r->length * s->packing->words * sizeof(packed_word));
    memcpy(f->coefficients, r->coefficients.at, r->length * s->size);
    r->length = 0;
    remainder_reset(r);
    packed_normalise(s, f);
    return f;
}
