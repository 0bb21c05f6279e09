#include "io/unicode.h"

uint32_t utf8_decode(const char *at, const char *end, size_t *length)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t first = (unsigned char)*at;
    *length = 1;
    if (first < 0x80)
        return first;
    size_t bytes = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
    if (first < 0xc0 || first >= 0xf8 || (size_t)(end - at) < bytes)
        return UNICODE_REPLACEMENT;
    uint32_t c = first & (0x7fu >> bytes);
    for (size_t i = 1; i < bytes; i++) {
        if (((unsigned char)at[i] & 0xc0) != 0x80)
            return UNICODE_REPLACEMENT;
        c = c << 6 | ((unsigned char)at[i] & 0x3f);
    }
    if (c < smallest[bytes]) /* A character has only its shortest spelling. */
        return UNICODE_REPLACEMENT;
    *length = bytes;
    return c;
}

char *utf8_encode(char *out, uint32_t c)
{
    static const unsigned char marks[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    *out++ = (char)(marks[more] | c >> 6 * more);
    while (more--)
        *out++ = (char)(0x80 | (c >> 6 * more & 0x3f));
    return out;
}

bool unicode_is_space(uint32_t c)
{
    return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == 0xa0 ||
           (c >= 0x2000 && c <= 0x200b) || c == 0x202f || c == 0x3000 ||
           c == UNICODE_BYTE_ORDER_MARK;
}

bool unicode_is_minus(uint32_t c)
{
    return c == '-' || c == 0x2212 || (c >= 0x2010 && c <= 0x2013);
}

/* Whole blocks will do, since a name is only ever compared with the declared ones. They must leave
 * out what could be meant as arithmetic: the signs of multiplication and the raised digits. */
bool unicode_is_name_letter(uint32_t c)
{
    static const uint32_t ranges[][2] = {
        {0xb5, 0xb5},       /* micro sign */
        {0xc0, 0xd6},       /* Latin letters */
        {0xd8, 0xf6},       /* Latin letters */
        {0xf8, 0x1fff},     /* Latin, Greek, Cyrillic and other alphabets, and their accents */
        {0x2032, 0x2034},   /* primes */
        {0x2080, 0x2089},   /* subscript digits */
        {0x2090, 0x209c},   /* subscript letters */
        {0x2100, 0x214f},   /* letter-like symbols */
        {0x3040, 0xd7a3},   /* Chinese, Japanese and Korean */
        {0x1d400, 0x1d7cb}, /* mathematical alphabets */
    };
    for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
        if (c >= ranges[i][0] && c <= ranges[i][1])
            return true;
    return false;
}
