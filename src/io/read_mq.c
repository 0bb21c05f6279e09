#include "io/read_mq.h"

#include "io/operands.h"
#include "io/read_mq_header.h"

#include <inttypes.h>

bool is_mq_challenge(source s)
{
    while (s.at < s.end && !source_skip(&s) && s.at < s.end)
        if (*s.at++ == ':')
            return true;
    return false;
}

static void read_hexadecimal(source *s, operands *o)
{
    if (s->end - s->at > 2 && s->at[0] == '0' && to_lower(s->at[1]) == 'x')
        s->at += 2;
    span digits = {s->at, 0};
    for (; hexadecimal_value(source_peek(s)) >= 0; s->at++)
        digits.length++;
    if (!digits.length)
        source_expected(s, "a hexadecimal coefficient or ';'");
    if (!operands_push_hexadecimal(o, digits))
        source_fail(s, digits.at, "the hexadecimal coefficient '%.*s' is too large for GF(2^%zu)",
                    span_shown(digits), digits.at, o->field->degree);
}

static void read_number(source *s, operands *o)
{
    o->where = s->at;
    if (o->field->degree > 1) {
        read_hexadecimal(s, o);
        return;
    }
    span digits = source_take_digits(s);
    if (!digits.length)
        source_expected(s, "a decimal coefficient or ';'");
    operands_push_integer(o, digits);
}

/* Pushes the coefficient as a constant term. A fraction that is zero leaves no term at all. */
static void read_coefficient(source *s, operands *o)
{
    size_t first = o->top;
    bool negative = source_take_minus(s);
    if (!negative)
        source_take(s, '+');
    read_number(s, o);
    const char *end = s->at;
    source_skip(s);
    if (source_take(s, '/')) {
        source_skip(s);
        read_number(s, o);
        operands_invert(o, first + 1);
        operands_multiply(o, first, first + 1);
        end = s->at;
        source_skip(s);
    }
    if (s->at == end && s->at < s->end && *s->at != ';' && *s->at != ',')
        source_expected(s, "a space after the coefficient");
    if (negative)
        operands_negate(o, first);
}

static void skip_comma(source *s)
{
    if (source_take(s, ','))
        source_skip(s);
}

/* The monomials in the file's order: x0^2, x0*x1, x1^2, x0*x2, ..., x0, x1, ..., 1. They are the
 * products in pairs of x0, x1, ..., xn, where the extra variable xn stands for 1. */
typedef struct {
    LIST(term) terms;
    uint32_t smaller, larger; /* the variables of the next product */
} monomial_sequence;

/* Monomials are made as coefficients turn up, so a header alone spends no memory. */
static term monomial_at(monomial_sequence *m, operands *o, size_t index)
{
    if (index == m->terms.count) {
        size_t n = o->list->table->variables;
        variable_power factors[] = {{m->smaller, m->smaller < n}, {m->larger, m->larger < n}};
        term t = sparse_terms_intern(o->table, factors, 2);
        LIST_PUSH(o->source->pool, m->terms, t);
        if (m->smaller++ == m->larger) {
            m->smaller = 0;
            m->larger++;
        }
    }
    return m->terms.at[index];
}

static void read_equation(source *s, operands *o, monomial_sequence *m)
{
    size_t n = o->list->table->variables, wanted = (n + 1) * (n + 2) / 2, count = 0;
    size_t number = o->list->count + 1;
    for (; source_peek(s) != ';'; count++) {
        if (s->at == s->end)
            source_fail(s, s->at,
                        "the file is cut off: equation %zu has %zu of %zu coefficients and no ';'",
                        number, count, wanted);
        const char *start = s->at;
        size_t first = o->top;
        read_coefficient(s, o);
        if (count == wanted)
            source_fail(s, start,
                        "equation %zu has more than the %zu coefficients that %zu variables take",
                        number, wanted, n);
        term t = monomial_at(m, o, count);
        if (o->top > first)
            o->terms[first] = t;
        skip_comma(s);
    }
    if (count < wanted)
        source_fail(s, s->at, "equation %zu has %zu coefficients, but %zu variables take %zu",
                    number, count, n, wanted);
    s->at++;
    source_skip(s);
    skip_comma(s);
    operands_finish(o);
}

parsed_system read_mq_challenge(source *s)
{
    mq_header h = read_mq_header(s);
    parsed_system system = parsed_system_new(s, h.field, h.variables, NULL);
    operands *o = operands_new(s, system.polys, system.terms);
    monomial_sequence m = {0};
    while (system.polys->count < h.equations) {
        if (s->at == s->end)
            source_fail(s, s->at, "the file is cut off: it has %zu of %" PRIu64 " equations",
                        system.polys->count, h.equations);
        read_equation(s, o, &m);
    }
    if (s->at < s->end)
        source_fail(s, s->at, "the file goes on after the %" PRIu64 " equations of its header",
                    h.equations);
    return system;
}
