/* Spaces, comments and numbers. */
#include "io/gmp_room.h"
#include "io/source.h"

#include <string.h>

/* An unsigned long has at least 32 bits. */
#define DIGITS_IN_ANY_LONG 9

static bool is_pair(const source *s, const char *at, const char *pair)
{
    return s->end - at >= 2 && at[0] == pair[0] && at[1] == pair[1];
}

static bool is_line_comment(const source *s, const char *at)
{
    return *at == '#' || is_pair(s, at, "//");
}

/* Julia and Python divide with //, so 1//2 must not pass as 1. */
static bool looks_like_division(const source *s)
{
    const char *before = s->at, *after = s->at + 2;
    while (before > s->begin && before[-1] == ' ')
        before--;
    if (before == s->begin || !(is_digit(before[-1]) || is_letter(before[-1]) || before[-1] == ')'))
        return false;
    if (after < s->end && *after == '(')
        return true;
    while (after < s->end && *after == ' ')
        after++;
    const char *digits = after;
    while (after < s->end && is_digit(*after))
        after++;
    return after > digits && (after == s->end || !is_letter(*after));
}

static bool skip_block_comment(source *s)
{
    bool line_ended = false;
    const char *at = s->at + 2;
    for (; !is_pair(s, at, "*/"); at++) {
        if (at == s->end)
            source_fail(s, s->at, "this comment is never closed");
        line_ended |= is_line_break(*at);
    }
    s->at = at + 2;
    return line_ended;
}

bool source_skip(source *s)
{
    bool line_ended = false;
    while (s->at < s->end) {
        unsigned char c = (unsigned char)*s->at;
        size_t length = 1;
        if (c > '#' && c < 0x80 && c != '/') /* Most characters start no space or comment. */
            break;
        if (is_line_break(c)) {
            line_ended = true;
            s->at++;
        } else if (c == ' ' || unicode_is_space(utf8_decode(s->at, s->end, &length))) {
            s->at += length;
        } else if (is_line_comment(s, s->at)) {
            if (c == '/' && looks_like_division(s))
                source_fail(s, s->at, "this '//' is ambiguous: write / to divide, # to comment");
            while (s->at < s->end && !is_line_break(*s->at))
                s->at++;
        } else if (is_pair(s, s->at, "/*")) {
            line_ended |= skip_block_comment(s);
        } else {
            break;
        }
    }
    return line_ended;
}

const char *source_line_end(const source *s)
{
    const char *at = s->at;
    while (at < s->end && !is_line_break(*at) && !is_line_comment(s, at))
        at++;
    return at;
}

bool source_take_minus(source *s)
{
    if (source_peek(s) < 0x80)
        return source_take(s, '-');
    size_t length;
    if (!unicode_is_minus(utf8_decode(s->at, s->end, &length)))
        return false;
    s->at += length;
    return true;
}

bool source_take_word(source *s, const char *lower_case)
{
    const char *at = s->at;
    for (; *lower_case; lower_case++, at++)
        if (at == s->end || to_lower(*at) != *lower_case)
            return false;
    if (at < s->end && (is_letter(*at) || is_digit(*at)))
        return false;
    s->at = at;
    return true;
}

bool source_take_wrap(source *s)
{
    const char *at = s->at + (source_peek(s) == '\\');
    if (at == s->end || !is_line_break(*at))
        return false;
    s->at = at + (is_pair(s, at, "\r\n") ? 2 : 1);
    return true;
}

void source_check_digits(const source *s, const char *where, size_t digits)
{
    if (digits > READ_MAX_DIGITS)
        source_fail(s, where, "this number has more than the limit of %d digits", READ_MAX_DIGITS);
}

span source_take_digits(source *s)
{
    const char *start = s->at, *at = start;
    while (at < s->end && is_digit(*at))
        at++;
    source_check_digits(s, start, (size_t)(at - start));
    s->at = at;
    return (span){start, (size_t)(at - start)};
}

uint64_t span_value(span digits)
{
    uint64_t value = 0;
    for (size_t i = 0; i < digits.length; i++)
        if (__builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, digits.at[i] - '0', &value))
            return UINT64_MAX;
    return value;
}

void span_to_mpz(pool *p, mpz_ptr value, span digits)
{
    if (digits.length <= DIGITS_IN_ANY_LONG) {
        mpz_set_ui(value, (unsigned long)span_value(digits));
        return;
    }
    require_gmp_room(p, digits.length);
    char *text = pool_alloc(p, digits.length + 1, 1);
    memcpy(text, digits.at, digits.length);
    text[digits.length] = '\0';
    mpz_set_str(value, text, 10);
    pool_free(p, text);
}
