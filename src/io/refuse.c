/* Messages that name file, line, column and cause. */
#include "io/source.h"

#include <stdarg.h>
#include <string.h>

/* A path and a cause together leave room in an m5gb_error for the line and the column. */
enum { CAUSE_BYTES = 300, SHOWN_PATH_BYTES = 180, SHOWN_TEXT_BYTES = 60 };

void source_describe(const source *s, m5gb_error *to, const char *where, const char *cause)
{
    size_t line = 1, column = 1;
    for (const char *at = s->begin; at < where;) {
        size_t length;
        uint32_t c = utf8_decode(at, where, &length);
        if (!is_line_break((int)c)) {
            column++;
        } else if (c == '\r' || at == s->begin || at[-1] != '\r') {
            line++; /* The LF of a CRLF does not count again. */
            column = 1;
        }
        at += length;
    }

    /* A long path must not push the cause out of the message. */
    size_t cut = strlen(s->name) > SHOWN_PATH_BYTES ? strlen(s->name) - SHOWN_PATH_BYTES : 0;
    error_set(to, M5GB_SYNTAX, "%s%s:%zu:%zu: %s", cut ? "..." : "", s->name + cut, line, column,
              cause);
}

void source_fail(const source *s, const char *where, const char *format, ...)
{
    char cause[CAUSE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    source_describe(s, &pool_run(s->pool)->error, where, cause);
    run_fail_again(pool_run(s->pool));
}

void source_expected(const source *s, const char *wanted)
{
    if (s->at == s->end)
        source_fail(s, s->at, "expected %s, but the text ends here: is it cut off?", wanted);
    span word = {s->at, 0};
    while (s->at + word.length < s->end &&
           (is_letter(s->at[word.length]) || is_digit(s->at[word.length])))
        word.length++;
    size_t length;
    uint32_t c = utf8_decode(s->at, s->end, &length);
    if (c > ' ' && c < 0x7f)
        source_fail(s, s->at, "expected %s, found '%.*s'", wanted,
                    word.length ? span_shown(word) : 1, s->at);
    if (is_line_break((int)c))
        source_fail(s, s->at, "expected %s, found the end of the line", wanted);
    if (c >= 0x80 && length == 1)
        source_fail(s, s->at, "expected %s, found the byte 0x%02X, which is not UTF-8", wanted,
                    (unsigned char)*s->at);
    source_fail(s, s->at, "expected %s, found the character U+%04X", wanted, (unsigned)c);
}

int span_shown(span text)
{
    if (text.length <= SHOWN_TEXT_BYTES)
        return (int)text.length;
    int shown = SHOWN_TEXT_BYTES;
    while (shown && (text.at[shown] & 0xc0) == 0x80) /* This byte continues a character. */
        shown--;
    return shown;
}
