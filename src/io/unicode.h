/* UTF-8, and the kinds of characters that the formats know. None of it depends on the locale. */
#ifndef M5GB_IO_UNICODE_H
#define M5GB_IO_UNICODE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UNICODE_BYTE_ORDER_MARK 0xfeffu
#define UNICODE_REPLACEMENT 0xfffdu

/* The character at `at` and its length in bytes; U+FFFD and 1 where the text is not UTF-8. */
uint32_t utf8_decode(const char *at, const char *end, size_t *length);
/* Writes up to four bytes, and returns their end. */
char *utf8_encode(char *out, uint32_t c);

/* Line breaks do not count as spaces. */
bool unicode_is_space(uint32_t c);
/* The minus signs, and the hyphens and the en dash that word processors put in their place. */
bool unicode_is_minus(uint32_t c);
/* Whether a character beyond ASCII may stand in a name. */
bool unicode_is_name_letter(uint32_t c);

static inline bool is_digit(int c)
{
    return c >= '0' && c <= '9';
}

/* An ASCII letter or the underscore. */
static inline bool is_letter(int c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

static inline int to_lower(int c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static inline bool is_line_break(int c)
{
    return c == '\n' || c == '\r';
}

/* The value of a hexadecimal digit, or -1. */
static inline int hexadecimal_value(int c)
{
    if (is_digit(c))
        return c - '0';
    return to_lower(c) >= 'a' && to_lower(c) <= 'f' ? to_lower(c) - 'a' + 10 : -1;
}

#endif
