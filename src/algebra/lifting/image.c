#include "algebra/lifting/image.h"

#include "engine/linear/row_operations.h"

#include <stdlib.h>

void image_of_residue(const field *f, void *value, uint64_t residue)
{
    /* No coefficient of the prime field takes less than a byte in a scalar. */
    uint64_t words[FIELD_MAX_SIZE];
    memset(words, 0, f->words * sizeof *words);
    words[0] = residue;
    for (size_t i = 0; f->is_batch && i < f->words; i++)
        words[i] = residue << 32 | residue;
    f->ops->from_words(f, value, words, 1);
}

static bool map_rational(run *r, const field *f, void *to, const rational *value)
{
    uint64_t residue = 0;
    batch_words all;
    for (size_t i = 0; i < f->prime_words; i++) {
        run_spend(r, 20 + (size_t)abs(value->numerator_size) + (size_t)value->denominator_size);
        if (!rational_modulo(&residue, value, f->characteristic[i]))
            return false;
        all.residues[i] = (uint32_t)residue;
    }
    if (f->is_batch)
        f->ops->from_words(f, to, all.words, 1);
    else
        image_of_residue(f, to, residue);
    return true;
}

static bool evaluate(run *r, specialisation at, size_t parameters, void *sum,
                     const parameter_poly *g)
{
    const field *f = at.field;
    memset(sum, 0, f->size);
    for (size_t i = 0; i < g->length; i++) {
        scalar value;
        if (!map_rational(r, f, &value, g->values + i))
            return false;
        for (size_t v = 0; v < parameters; v++)
            scalar_mul_power(f, &value, scalar_at(f, at.point, v),
                             g->exponents[i * parameters + v]);
        f->ops->add(f, sum, sum, &value);
        /* A specialisation of a number field may have a high degree. */
        run_spend(r, parameters * (20 + 8 * (f->words * f->words - 1)));
    }
    return true;
}

static bool map_coefficient(run *r, const domain *d, specialisation at, void *to, const void *from)
{
    if (!d->parameters)
        return map_rational(r, at.field, to, from);
    const fraction *value = from;
    scalar below;
    if (!evaluate(r, at, d->parameters, to, value->numerator))
        return false;
    if (!value->denominator)
        return true;
    if (!evaluate(r, at, d->parameters, &below, value->denominator) ||
        scalar_is_zero(at.field, &below))
        return false;
    at.field->ops->inv(at.field, &below, &below);
    at.field->ops->mul(at.field, to, to, &below);
    return true;
}

const polys *image_of_input(pool *p, const polys *input, specialisation at)
{
    const domain *d = input->domain;
    polys *image = pool_alloc(p, 1, sizeof *image);
    *image = (polys){.pool = p, .field = at.field, .table = input->table};
    for (const poly *source = input->at; image->count < input->count; source++) {
        poly *target = polys_append(image, source->length);
        target->length = 0;
        for (size_t j = 0; j < source->length; j++) {
            void *value = scalar_at(at.field, target->coefficients, target->length);
            if (!map_coefficient(pool_run(p), d, at, value,
                                 (const char *)source->coefficients + j * d->size))
                return NULL;
            if (!scalar_is_zero(at.field, value))
                target->terms[target->length++] = source->terms[j];
            else if (j == 0)
                return NULL;
        }
    }
    return image;
}

size_t image_tail_terms(const polys *basis)
{
    size_t total = 0;
    for (size_t i = 0; i < basis->count; i++)
        total += basis->at[i].length - 1;
    return total;
}

/* Spreads the tail of `f` over the specialisations of the model's. */
static bool align_tail(uint64_t *residues, const field *coefficients, const poly *f,
                       const poly *model, const term *renamed)
{
    if (f->length > model->length || renamed[f->terms[0]] != model->terms[0])
        return false;
    size_t left = f->length - 1, words = coefficients->words;
    coefficients->ops->to_words(coefficients, residues, scalar_at(coefficients, f->coefficients, 1),
                                left);
    for (size_t at = model->length - 1; at > 0; at--) {
        bool present = left > 0 && renamed[f->terms[left]] == model->terms[at];
        if (left > at)
            return false;
        left -= present;
        for (size_t w = 0; w < words; w++)
            residues[(at - 1) * words + w] = present ? residues[left * words + w] : 0;
    }
    return left == 0;
}

bool image_residues(pool *p, uint64_t *residues, const polys *basis, const polys *support)
{
    bool same = basis->count == support->count;
    term *renamed = pool_alloc(p, basis->table->count, sizeof *renamed);
    for (term t = 0; same && t < basis->table->count; t++) {
        renamed[t] = terms_find(support->table, terms_exponents(basis->table, t));
        run_spend(pool_run(p), 10 + basis->table->variables);
    }
    for (size_t i = 0; same && i < basis->count; i++) {
        same = align_tail(residues, basis->field, &basis->at[i], &support->at[i], renamed);
        residues += (support->at[i].length - 1) * basis->field->words;
        run_spend(pool_run(p), 2 * support->at[i].length);
    }
    pool_free(p, renamed);
    return same;
}
