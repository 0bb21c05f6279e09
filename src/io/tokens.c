#include "io/tokens.h"

#include "io/name_syntax.h"
#include "io/wraps.h"

#include <string.h>

/* Moves to the next line if a number goes on there. */
static bool take_wrap_before_digit(source *s)
{
    int next = source_peek(s);
    if (next != '\\' && !is_line_break(next))
        return false;
    source ahead = *s;
    if (!source_take_wrap(&ahead) || !is_digit(source_peek(&ahead)))
        return false;
    wrap_note(s, s->at);
    s->at = ahead.at;
    return true;
}

static void append(pool *p, digit_buffer *buffer, span digits)
{
    LIST_RESERVE(p, *buffer, buffer->count + digits.length + 1);
    memcpy(buffer->at + buffer->count, digits.at, digits.length);
    buffer->count += digits.length;
}

static span take_wrapped_digits(source *s, digit_buffer *buffer)
{
    const char *start = s->at;
    span digits = source_take_digits(s);
    if (digits.length && take_wrap_before_digit(s)) {
        buffer->count = 0;
        append(s->pool, buffer, digits);
        do {
            append(s->pool, buffer, source_take_digits(s));
            source_check_digits(s, start, buffer->count);
        } while (take_wrap_before_digit(s));
        digits = (span){buffer->at, buffer->count};
    }
    return digits;
}

span take_integer(source *s, digit_buffer *buffer)
{
    const char *start = s->at;
    span digits = take_wrapped_digits(s, buffer);
    if (digits.length && source_peek(s) == '.')
        source_fail(s, start, "a decimal point is not read here: write a fraction such as 3/2");
    return digits;
}

/* Takes e-3 or the like if that comes next. */
static int64_t take_power_of_ten(source *s)
{
    source ahead = *s;
    if (!source_take(&ahead, 'e') && !source_take(&ahead, 'E'))
        return 0;
    bool is_negative = source_take_minus(&ahead);
    if (!is_negative)
        source_take(&ahead, '+');
    span digits = source_take_digits(&ahead);
    if (!digits.length)
        return 0;
    uint64_t power = span_value(digits);
    source_check_digits(s, s->at, power);
    s->at = ahead.at;
    return is_negative ? -(int64_t)power : (int64_t)power;
}

bool decimal_comes_next(const source *s)
{
    return is_digit(source_peek(s)) ||
           (source_peek(s) == '.' && s->end - s->at > 1 && is_digit(s->at[1]));
}

decimal take_decimal(source *s, digit_buffer *buffer)
{
    const char *start = s->at;
    decimal number = {take_wrapped_digits(s, buffer), 0};
    if (source_take(s, '.')) {
        if (number.digits.at != buffer->at) {
            buffer->count = 0;
            append(s->pool, buffer, number.digits);
        }
        do {
            append(s->pool, buffer, source_take_digits(s));
            source_check_digits(s, start, buffer->count);
        } while (take_wrap_before_digit(s));
        number = (decimal){{buffer->at, buffer->count},
                           (int64_t)number.digits.length - (int64_t)buffer->count};
    }
    number.power_of_ten += take_power_of_ten(s);
    return number;
}

/* Whether a name could go on here if line breaks were left out. */
static bool may_be_cut_short(const source *s)
{
    int c = source_peek(s);
    return is_line_break(c) || c == '\\' || c == '.' || c == '(' || c == '[' || c == '{';
}

/* Reads the name at `start` again without line breaks. If that name is known, moves past it. */
static size_t take_wrapped_name(source *s, const char *start, const names *known)
{
    char text[READ_MAX_NAME + 1];
    const char *after[sizeof text] = {0}; /* the place in the file after each byte of `text` */
    size_t length = 0;
    source ahead = *s;
    for (ahead.at = start; length < sizeof text && ahead.at < ahead.end;) {
        if (!source_take_wrap(&ahead)) {
            text[length] = *ahead.at++;
            after[length++] = ahead.at;
        }
    }
    span name = source_take_name(&(source){.at = text, .end = text + length});
    size_t number = name.length ? names_find(known, name) : NAME_UNKNOWN;
    if (number == NAME_UNKNOWN)
        return number;
    for (size_t i = 1; i < name.length; i++)
        if (after[i] != after[i - 1] + 1)
            wrap_note(s, after[i - 1]);
    s->at = after[name.length - 1];
    return number;
}

/* Tries the name without its line breaks, then as it stands, then without what may be a comment. */
static size_t resolve_doubtful_name(source *s, span whole, const names *known)
{
    size_t number = may_be_cut_short(s) ? take_wrapped_name(s, whole.at, known) : NAME_UNKNOWN;
    for (span name = whole; number == NAME_UNKNOWN;) {
        if (name.length <= READ_MAX_NAME)
            number = names_find(known, name);
        if (number == NAME_UNKNOWN && !source_give_back_comment(s, &name))
            source_fail(s, whole.at, "the variable '%.*s' is not declared", span_shown(whole),
                        whole.at);
    }
    return number;
}

size_t take_known_name(source *s, const names *known)
{
    span name = source_take_name(s);
    if (!name.length)
        return NAME_UNKNOWN;
    size_t number = may_be_cut_short(s) ? NAME_UNKNOWN : names_find(known, name);
    return number != NAME_UNKNOWN ? number : resolve_doubtful_name(s, name, known);
}
