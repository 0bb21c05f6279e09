#include "io/expression.h"

#include "base/try.h"

#include <stdlib.h>

static void read_sum(expression_reader *e);

expression_reader expression_open(source *s, const names *known, polys *list, sparse_terms *table)
{
    return (expression_reader){
        .source = s,
        .names = known,
        .operands = operands_new(s, list, table),
    };
}

static bool take_power_sign(source *s)
{
    source_skip(s);
    if (s->end - s->at >= 2 && s->at[0] == '*' && s->at[1] == '*') {
        s->at += 2;
        return true;
    }
    return source_take(s, '^');
}

/* Returns 1 if no exponent follows. */
static exponent read_exponent(expression_reader *e)
{
    source *s = e->source;
    if (!take_power_sign(s))
        return 1;
    source_skip(s);
    bool enclosed = source_take(s, '(');
    source_skip(s);
    const char *start = s->at;
    span digits = take_integer(s, &e->digits);
    if (!digits.length)
        source_expected(s, "an exponent that is a whole number and not negative");
    uint64_t power = span_value(digits);
    if (power > M5GB_MAX_DEGREE)
        source_fail(s, start, "the exponent passes the limit of %u", M5GB_MAX_DEGREE);
    source_skip(s);
    if (enclosed && !source_take(s, ')'))
        source_expected(s, "')' after the exponent");
    if (take_power_sign(s))
        source_fail(s, start, "a power of a power is ambiguous: use parentheses");
    return (exponent)power;
}

/* Takes any run of signs, and tells whether it negates. */
static bool read_signs(source *s)
{
    for (bool negative = false;;) {
        source_skip(s);
        if (source_take_minus(s))
            negative = !negative;
        else if (!source_take(s, '+'))
            return negative;
    }
}

static void read_group(expression_reader *e) // NOLINT(misc-no-recursion): the depth is limited
{
    source *s = e->source;
    const char *open = s->at - 1;
    if (++e->depth > READ_MAX_NESTING)
        source_fail(s, open, "parentheses nest deeper than the limit of %d", READ_MAX_NESTING);
    size_t first = e->operands->top;
    read_sum(e);
    if (s->at == s->end || source_peek(s) == ',')
        source_fail(s, open, "this parenthesis is never closed");
    if (!source_take(s, ')'))
        source_expected(s, "an operator or ')'");
    e->depth--;
    operands_collect(e->operands, first);
}

static void read_decimal(expression_reader *e)
{
    operands *o = e->operands;
    size_t first = o->top;
    o->where = e->source->at;
    const decimal number = take_decimal(e->source, &e->digits);
    operands_push_integer(o, number.digits);
    if (!number.power_of_ten)
        return;
    size_t scale = o->top;
    operands_push_integer(o, (span){"10", 2});
    operands_power(o, scale, (uint32_t)llabs(number.power_of_ten));
    if (number.power_of_ten < 0)
        operands_invert(o, scale);
    operands_multiply(o, first, scale);
}

/* Pushes the factor and returns true. A power of a variable is only noted in e->powers, so that a
 * product of many makes one monomial and not one for each factor. */
static bool read_factor(expression_reader *e, bool divisor) // NOLINT(misc-no-recursion)
{
    source *s = e->source;
    operands *o = e->operands;
    const char *start = s->at;
    size_t first = o->top;
    if (!o->field && !o->list->domain->characteristic && decimal_comes_next(s)) {
        read_decimal(e);
    } else if (is_digit(source_peek(s))) {
        operands_push_integer(o, take_integer(s, &e->digits));
    } else if (source_take(s, '(')) {
        read_group(e);
    } else {
        size_t variable = take_known_name(s, e->names);
        if (variable == NAME_UNKNOWN)
            source_expected(s, "a number, a variable or '('");
        if (variable < o->list->table->variables) {
            if (divisor)
                source_fail(s, start, "division by a variable");
            variable_power factor = {(uint32_t)variable, read_exponent(e)};
            LIST_PUSH(s->pool, e->powers, factor);
            return false;
        }
        operands_push_parameter(o, variable - o->list->table->variables);
    }
    exponent power = read_exponent(e);
    o->where = start;
    if (power != 1)
        operands_power(o, first, power);
    if (divisor)
        operands_invert(o, first);
    return true;
}

/* Multiplies the top operand by the powers that were noted from `first_power` on, and forgets them.
 */
static void apply_powers(expression_reader *e, size_t first, size_t first_power)
{
    if (e->powers.count > first_power)
        operands_times_monomial(e->operands, first, e->powers.at + first_power,
                                e->powers.count - first_power);
    e->powers.count = first_power;
}

static void read_product(expression_reader *e) // NOLINT(misc-no-recursion)
{
    source *s = e->source;
    operands *o = e->operands;
    size_t first = o->top, first_power = e->powers.count;
    bool negative = read_signs(s), started = false, divisor = false;
    const char *start = s->at;
    for (;;) {
        size_t factor = o->top;
        if (read_factor(e, divisor)) {
            if (started)
                operands_multiply(o, first, factor);
            started = true;
        }
        divisor = source_take(s, '/');
        if (!divisor && !source_take(s, '*'))
            break;
        negative ^= read_signs(s);
    }
    o->where = start;
    if (!started)
        operands_push_one(o);
    apply_powers(e, first, first_power);
    if (negative)
        operands_negate(o, first);
}

static bool sign_comes_next(const source *s)
{
    if (source_peek(s) == '+')
        return true;
    source ahead = *s;
    return source_take_minus(&ahead);
}

static void read_sum(expression_reader *e) // NOLINT(misc-no-recursion)
{
    do
        read_product(e);
    while (sign_comes_next(e->source));
}

static void read_polynomial(run *r, void *context)
{
    (void)r;
    expression_reader *e = context;
    read_sum(e);
    operands_finish(e->operands);
}

/* The arithmetic knows no place in the file, so its refusals get one here. */
void expression_read(expression_reader *e)
{
    source *s = e->source;
    run *r = pool_run(s->pool);
    uint64_t start = r->work;
    bool over_budget;
    m5gb_status status = run_try_within(r, s->work_left, &over_budget, read_polynomial, e);
    if (over_budget)
        source_fail(s, e->operands->where,
                    "the arithmetic on coefficients up to here passes the limit on work");
    if (status == M5GB_OVERFLOW)
        source_fail(s, e->operands->where, "%s", r->error.message);
    if (status != M5GB_OK)
        run_fail_again(r);
    s->work_left -= r->work - start;
}
