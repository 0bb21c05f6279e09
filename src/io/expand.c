/* Sums, products and powers of operands. Whatever can outgrow the text that asks for it is charged
 * to the source's allowance before it is formed. */
#include "field/row.h"
#include "io/operands.h"

/* What a term costs beside its exponents and coefficient: its share of the tables that find it. */
#define TERM_OVERHEAD_BYTES 64

static void charge(const operands *o, uint64_t count, uint64_t bytes_each)
{
    uint64_t bytes;
    if (__builtin_mul_overflow(count, bytes_each, &bytes) || bytes > o->source->expansion_left)
        source_fail(o->source, o->where,
                    "multiplying out the products and powers up to here passes the size limit");
    o->source->expansion_left -= bytes;
}

static size_t rational_bytes(mpq_srcptr q)
{
    return sizeof(mp_limb_t) * (mpz_size(mpq_numref(q)) + mpz_size(mpq_denref(q)));
}

static void charge_rationals(const operands *o, mpq_srcptr a, mpq_srcptr b)
{
    size_t bytes = rational_bytes(a) + rational_bytes(b);
    /* The limit on digits serves for bytes too: a fraction of two numbers that pass it fits, as a
     * digit takes less than half a byte. */
    if (bytes > READ_MAX_DIGITS)
        source_fail(o->source, o->where, "a coefficient grows past the limit of 10 MB here");
    charge(o, 1, bytes);
}

static size_t ratio_words(const ratio *a)
{
    return exact_size(a->above) + exact_size(a->below);
}

/* A product may have a term for each pair of terms. */
static void charge_ratios(const operands *o, const ratio *a, const ratio *b)
{
    charge(o, ratio_words(a), sizeof(mp_limb_t) * ratio_words(b));
    if (ratio_words(a) + ratio_words(b) > READ_MAX_DIGITS / sizeof(mp_limb_t))
        source_fail(o->source, o->where, "a coefficient grows past the limit of 10 MB here");
}

static bool is_zero(const operands *o, const void *c)
{
    return o->field     ? scalar_is_zero(o->field, c)
           : o->context ? !((const ratio *)c)->above
                        : !mpq_sgn((mpq_srcptr)c);
}

static void swap_ratios(ratio *a, ratio *b)
{
    ratio first = *a;
    *a = *b;
    *b = first;
}

static void check_monomial(const operands *o, uint64_t degree)
{
    if (degree > M5GB_MAX_DEGREE)
        source_fail(o->source, o->where, "the degree passes the limit of %u", M5GB_MAX_DEGREE);
    if ((uint64_t)o->table->terms.count * o->list->table->variables >= READ_MAX_EXPONENT_ENTRIES)
        source_fail(o->source, o->where,
                    "the distinct monomials times the variables pass the limit of 2^30");
}

/* Leaves `from` with any value. */
static void move(operands *o, size_t to, size_t from)
{
    if (to == from)
        return;
    o->terms[to] = o->terms[from];
    if (o->field)
        scalar_copy(o->field, operands_coefficient(o, to), operands_coefficient(o, from));
    else if (o->context)
        swap_ratios(operands_coefficient(o, to), operands_coefficient(o, from));
    else
        mpq_swap(operands_coefficient(o, to), operands_coefficient(o, from));
}

/* Moves the top operand, which starts at `first`, down to `to`, and drops what lay between. */
static void lower(operands *o, size_t to, size_t first)
{
    for (size_t i = first; i < o->top; i++)
        move(o, to++, i);
    o->top = to;
}

static void multiply_terms(operands *o, size_t product, size_t i, size_t j)
{
    const sparse_term *known = o->table->terms.at;
    term s = o->terms[i], t = o->terms[j];
    if (s == TERM_ONE || t == TERM_ONE) {
        o->terms[product] = s == TERM_ONE ? t : s;
    } else {
        check_monomial(o, (uint64_t)known[s].degree + known[t].degree);
        o->terms[product] = sparse_terms_mul(o->table, s, t);
    }
    void *a = operands_coefficient(o, i), *b = operands_coefficient(o, j);
    if (o->field) {
        o->field->ops->mul(o->field, operands_coefficient(o, product), a, b);
    } else if (o->context) {
        charge_ratios(o, a, b);
        ratio_mul(o->context, operands_coefficient(o, product), a, b);
    } else {
        charge_rationals(o, a, b);
        book_rational_product(o->source->pool, a, b);
        mpq_mul(operands_coefficient(o, product), a, b);
    }
}

/* Adds term i to the terms [first, end), which have no repeats, and returns their new end. */
static size_t absorb(operands *o, size_t first, size_t end, size_t i)
{
    term t = o->terms[i];
    while (o->place.count <= t)
        LIST_PUSH(o->source->pool, o->place, 0);
    size_t place = o->place.at[t];
    /* The places are never cleared, so one counts only if that term still stands there. */
    if (place < first || place >= end || o->terms[place] != t) {
        move(o, end, i);
        o->place.at[t] = end;
        return end + 1;
    }
    void *sum = operands_coefficient(o, place), *more = operands_coefficient(o, i);
    if (o->field) {
        o->field->ops->add(o->field, sum, sum, more);
    } else if (o->context) {
        charge_ratios(o, sum, more);
        ratio_add(o->context, sum, more);
    } else {
        charge_rationals(o, sum, more);
        book_rational_sum(o->source->pool, sum, more);
        mpq_add(sum, sum, more);
    }
    return end;
}

void operands_collect(operands *o, size_t first)
{
    size_t end = first;
    for (size_t i = first; i < o->top; i++)
        end = absorb(o, first, end, i);
    o->top = first;
    for (size_t i = first; i < end; i++)
        if (!is_zero(o, operands_coefficient(o, i)))
            move(o, o->top++, i);
}

void operands_negate(operands *o, size_t first)
{
    for (size_t i = first; i < o->top; i++) {
        void *c = operands_coefficient(o, i);
        if (o->field)
            o->field->ops->neg(o->field, c, c);
        else if (o->context)
            exact_negate(o->context, ((ratio *)c)->above);
        else
            mpq_neg(c, c);
    }
}

void operands_invert(operands *o, size_t first)
{
    operands_collect(o, first);
    if (o->top == first)
        source_fail(o->source, o->where, "division by zero%s", o->field ? " in this field" : "");
    if (o->top > first + 1 || o->terms[first] != TERM_ONE)
        source_fail(o->source, o->where, "division by a polynomial that is not constant");
    void *c = operands_coefficient(o, first);
    if (o->field)
        o->field->ops->inv(o->field, c, c);
    else if (o->context)
        ratio_invert(o->context, c);
    else
        mpq_inv(c, c);
}

static uint64_t term_bytes(const operands *o)
{
    return TERM_OVERHEAD_BYTES + sizeof(exponent) * o->list->table->variables + o->coefficient_size;
}

/* Pushes the product of the terms [a, a_end) and [b, b_end). */
static void push_product(operands *o, size_t a, size_t a_end, size_t b, size_t b_end)
{
    size_t first = o->top;
    if (a_end - a > 1 || b_end - b > 1)
        charge(o, a_end - a, (b_end - b) * term_bytes(o));
    for (size_t i = a; i < a_end; i++) {
        for (size_t j = b; j < b_end; j++) {
            size_t product = operands_push(o, TERM_ONE);
            multiply_terms(o, product, i, j);
            o->top = absorb(o, first, product, product);
        }
    }
    operands_collect(o, first);
}

void operands_multiply(operands *o, size_t left, size_t right)
{
    size_t end = o->top;
    push_product(o, left, right, right, end);
    lower(o, left, end);
}

/* Squares and multiplies, with the running result above the base on the stack. */
void operands_power(operands *o, size_t first, uint32_t power)
{
    size_t result = o->top;
    operands_push_one(o);
    for (int bit = power ? 31 - __builtin_clz(power) : -1; bit >= 0; bit--) {
        size_t end = o->top;
        push_product(o, result, end, result, end);
        lower(o, result, end);
        if (power >> bit & 1) {
            end = o->top;
            push_product(o, result, end, first, result);
            lower(o, result, end);
        }
    }
    lower(o, first, result);
}

void operands_times_monomial(operands *o, size_t first, const variable_power *factors, size_t count)
{
    uint64_t degree = 0;
    for (size_t i = 0; i < count; i++)
        degree += factors[i].power;
    if (!degree)
        return;
    check_monomial(o, degree);
    term t = sparse_terms_intern(o->table, factors, count);
    if (o->top == first + 1 && o->terms[first] == TERM_ONE) {
        o->terms[first] = t;
        return;
    }
    size_t right = o->top;
    operands_push_one(o);
    o->terms[right] = t;
    operands_multiply(o, first, right);
}
