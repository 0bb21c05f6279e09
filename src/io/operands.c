/* The stack of terms, and the constants that go onto it. */
#include "io/operands.h"

#include "base/sort.h"
#include "field/row.h"

#include <string.h>

enum {
    FIRST_CAPACITY = 64,
    FRESH_RATIONAL_BYTES = 64, /* Each of its two integers takes one smallest block of malloc. */
    DIGITS_IN_A_WORD = 19      /* 10^19 < 2^64 */
};

static void release(void *object)
{
    operands *o = object;
    for (size_t i = 0; !o->field && i < o->capacity; i++) {
        if (o->context)
            ratio_clear(o->context, operands_coefficient(o, i));
        else
            mpq_clear(operands_coefficient(o, i));
    }
    mpz_clears(o->integer, o->characteristic, NULL);
}

operands *operands_new(source *s, polys *list, sparse_terms *table)
{
    const field *f = list->field;
    operands *o = pool_zalloc(s->pool, 1, sizeof *o);
    o->source = s;
    o->where = s->at;
    o->list = list;
    o->table = table;
    o->field = f;
    if (!f && list->domain->parameters) {
        exact_context_init(o->context = pool_alloc(s->pool, 1, sizeof(exact_context)), s->pool,
                           list->domain);
        o->context->is_unpolled = true;
        o->spare = ratios_new(o->context, 1);
    }
    o->coefficient_size = f ? f->size : o->context ? sizeof(ratio) : sizeof(mpq_t);
    mpz_inits(o->integer, o->characteristic, NULL);
    pool_defer(s->pool, release, o);
    if (f) {
        o->words = pool_alloc(s->pool, f->words, sizeof *o->words);
        mpz_import(o->characteristic, f->prime_words, -1, 8, 0, 0, f->characteristic);
    }
    return o;
}

static void grow(operands *o)
{
    pool *p = o->source->pool;
    size_t capacity = 2 * o->capacity + FIRST_CAPACITY;
    o->terms = pool_resize(p, o->terms, capacity, sizeof *o->terms);
    o->coefficients = pool_resize(p, o->coefficients, capacity, o->coefficient_size);
    if (o->context) {
        memset(operands_coefficient(o, o->capacity), 0, (capacity - o->capacity) * sizeof(ratio));
    } else if (!o->field) {
        pool_require(p, FRESH_RATIONAL_BYTES * capacity);
        for (size_t i = o->capacity; i < capacity; i++)
            mpq_init(operands_coefficient(o, i));
    }
    o->capacity = capacity;
}

size_t operands_push(operands *o, term t)
{
    if (o->top == o->capacity)
        grow(o);
    o->terms[o->top] = t;
    return o->top++;
}

static void *push_constant(operands *o)
{
    return operands_coefficient(o, operands_push(o, TERM_ONE));
}

static uint64_t *zero_words(operands *o)
{
    return memset(o->words, 0, o->field->words * sizeof *o->words);
}

static void push_words(operands *o)
{
    o->field->ops->from_words(o->field, push_constant(o), o->words, 1);
}

/* The integer times a parameter, or with SIZE_MAX alone. */
static void push_ratio(operands *o, size_t parameter)
{
    pool *p = o->source->pool;
    size_t parameters = o->list->domain->parameters;
    parameter_poly *f = parameter_poly_new(p, parameters, 1);
    for (size_t v = 0; v < parameters; v++)
        f->exponents[v] = v == parameter;
    mpq_t view;
    *mpq_numref(view) = *o->integer;
    mpz_roinit_n(mpq_denref(view), &(mp_limb_t){1}, 1);
    f->values[0] = rational_from_mpq(p, view);
    ratio_import(o->context, push_constant(o), (fraction){f, NULL}, o->spare);
    pool_free(p, (void *)f->values->limbs);
    pool_free(p, f);
}

void operands_push_one(operands *o)
{
    if (o->context) {
        ratio *one = push_constant(o);
        exact_set_one(o->context, &one->above);
        exact_set_one(o->context, &one->below);
    } else if (o->field) {
        memcpy(push_constant(o), o->field->one, o->field->size);
    } else {
        mpq_set_ui(push_constant(o), 1, 1);
    }
}

void operands_push_integer(operands *o, span digits)
{
    if (!o->field) {
        span_to_mpz(o->source->pool, o->integer, digits);
        if (o->context)
            push_ratio(o, SIZE_MAX);
        else
            mpq_set_z(push_constant(o), o->integer);
        return;
    }
    uint64_t *words = zero_words(o);
    if (has_characteristic_two(o->field)) {
        words[0] = (uint64_t)(digits.at[digits.length - 1] - '0') % 2;
    } else if (digits.length <= DIGITS_IN_A_WORD) {
        words[0] = span_value(digits);
    } else {
        span_to_mpz(o->source->pool, o->integer, digits);
        mpz_mod(o->integer, o->integer, o->characteristic);
        mpz_export(words, NULL, -1, 8, 0, 0, o->integer);
    }
    push_words(o);
}

bool operands_push_hexadecimal(operands *o, span digits)
{
    uint64_t *words = zero_words(o);
    for (size_t i = 0; i < digits.length; i++) {
        uint64_t digit = (uint64_t)hexadecimal_value(digits.at[digits.length - 1 - i]);
        if (!digit)
            continue;
        size_t bits = 4 * i + 64 - (size_t)__builtin_clzll(digit);
        if (bits > o->field->degree)
            return false;
        words[i / 16] |= digit << 4 * (i % 16);
    }
    push_words(o);
    return true;
}

void operands_push_parameter(operands *o, size_t number)
{
    if (o->context) {
        mpz_set_ui(o->integer, 1);
        push_ratio(o, number);
        return;
    }
    if (has_characteristic_two(o->field))
        zero_words(o)[0] = 2;
    else
        zero_words(o)[o->field->prime_words] = 1;
    push_words(o);
}

static int by_decreasing_term(const void *context, uint32_t a, uint32_t b)
{
    const operands *o = context;
    return sparse_terms_compare(o->table, o->terms[b], o->terms[a]);
}

/* NULL if the terms decrease as they stand. */
static uint32_t *decreasing_positions(const operands *o)
{
    for (uint32_t i = 1; i < o->top; i++)
        if (by_decreasing_term(o, i - 1, i) > 0)
            return sorted_indices(o->source->pool, o->top, by_decreasing_term, o);
    return NULL;
}

void operands_finish(operands *o)
{
    operands_collect(o, 0);
    uint32_t *positions = decreasing_positions(o);
    poly *f = polys_append(o->list, o->top);
    for (size_t i = 0; i < o->top; i++) {
        size_t position = positions ? positions[i] : i;
        const void *value = operands_coefficient(o, position);
        f->terms[i] = o->terms[position];
        if (o->field)
            scalar_copy(o->field, scalar_at(o->field, f->coefficients, i), value);
        else if (o->context)
            ((fraction *)f->coefficients)[i] = ratio_export(o->context, o->list->pool, value);
        else
            ((rational *)f->coefficients)[i] = rational_from_mpq(o->list->pool, value);
    }
    pool_free(o->source->pool, positions);
    o->top = 0;
}
