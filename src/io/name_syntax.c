#include "io/name_syntax.h"

/* Each function past_x() returns the end of the x at `at`, or `at` itself if there is none. */

static const char *past_letter(const char *at, const char *end)
{
    if (at == end)
        return at;
    if ((unsigned char)*at < 0x80)
        return at + (is_letter(*at) || *at == '@');
    size_t length;
    return unicode_is_name_letter(utf8_decode(at, end, &length)) ? at + length : at;
}

static const char *past_letter_or_digit(const char *at, const char *end)
{
    return at < end && is_digit(*at) ? at + 1 : past_letter(at, end);
}

/* The index of x(1), x[2,3] or x_{i,j}. Only braces may hold letters: x(y) could be a product. */
static const char *past_index(const char *start, const char *end, char closer)
{
    const char *at = start + 1;
    while (at < end && (is_digit(*at) || *at == ',' || (closer == '}' && is_letter(*at))))
        at++;
    bool closed = at < end && *at == closer && at > start + 1 && at[-1] != ',';
    return closed ? at + 1 : start;
}

/* Anything that may follow a name's first letter. */
static const char *past_part(const char *at, const char *end)
{
    if (at == end)
        return at;
    switch (*at) {
    case '\'':
        return at + 1;
    case '.':
        return past_letter_or_digit(at + 1, end) > at + 1 ? at + 1 : at;
    case '#':
        return at + 1 < end && is_digit(at[1]) ? at + 1 : at;
    case '(':
        return past_index(at, end, ')');
    case '[':
        return past_index(at, end, ']');
    case '{':
        return past_index(at, end, '}');
    default:
        return past_letter_or_digit(at, end);
    }
}

static const char *past_plain_run(const char *at, const char *end)
{
    while (at < end && (is_letter(*at) || is_digit(*at)))
        at++;
    return at;
}

span source_take_name(source *s)
{
    const char *start = s->at, *at = start, *end = s->end;
    if (is_letter(source_peek(s))) {
        /* Nearly every name in a large file is plain and meets an operator, so that is quick. */
        at = past_plain_run(at, end);
        if (at < end && (*at == '*' || *at == '^' || *at == '+')) {
            s->at = at;
            return (span){start, (size_t)(at - start)};
        }
    } else {
        at = past_letter(at, end);
    }
    for (const char *before = start; at != before; at = past_part(at, end))
        before = at;
    s->at = at;
    return (span){start, (size_t)(at - start)};
}

bool source_give_back_comment(source *s, span *name)
{
    for (size_t length = name->length; length-- > 0;) {
        if (name->at[length] == '#') {
            name->length = length;
            s->at = name->at + length;
            return true;
        }
    }
    return false;
}

bool is_name(span text)
{
    source s = {.at = text.at, .end = text.at + text.length};
    return text.length && source_take_name(&s).length == text.length;
}
