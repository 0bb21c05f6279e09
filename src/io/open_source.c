/* Makes a source of a file's bytes: UTF-16 and UTF-32 are brought to UTF-8. */
#include "io/source.h"

#include <string.h>

typedef struct {
    size_t width; /* bytes in a code unit */
    bool big_endian;
} encoding;

static uint32_t unit_at(encoding e, const unsigned char *bytes)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < e.width; i++)
        unit = unit << 8 | bytes[e.big_endian ? i : e.width - 1 - i];
    return unit;
}

static bool is_ascii(uint32_t unit)
{
    return unit > 0 && unit < 0x80;
}

static bool has_line_of_ascii(encoding e, const unsigned char *bytes, size_t size)
{
    for (size_t i = 0; i + 2 * e.width <= size; i += e.width)
        if (is_line_break((int)unit_at(e, bytes + i)) && is_ascii(unit_at(e, bytes + i + e.width)))
            return true;
    return false;
}

/* A file starts with a byte-order mark or an ASCII character, unless it starts with a name in
 * another alphabet. Then the line of its characteristic tells. */
static encoding detect(const unsigned char *bytes, size_t size)
{
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    const size_t count = sizeof wide / sizeof *wide;
    for (size_t i = 0; i < count; i++) {
        uint32_t first = size >= wide[i].width ? unit_at(wide[i], bytes) : 0;
        if (first == UNICODE_BYTE_ORDER_MARK || is_ascii(first))
            return wide[i];
    }
    bool has_zeros = size && memchr(bytes, 0, size); /* UTF-8 text has none. */
    for (size_t i = 0; has_zeros && i < count; i++)
        if (has_line_of_ascii(wide[i], bytes, size))
            return wide[i];
    return (encoding){1, false};
}

static void transcode(source *s, encoding e, const unsigned char *bytes, size_t size)
{
    size_t units = size / e.width;
    char *out = pool_alloc(s->pool, units, e.width == 2 ? 3 : 4);
    s->begin = out;
    for (size_t i = 0; i < units; i++) {
        uint32_t c = unit_at(e, bytes + i * e.width);
        uint32_t next = i + 1 < units ? unit_at(e, bytes + (i + 1) * e.width) : 0;
        /* UTF-16 spells a character above U+FFFF as two surrogates of ten bits each. */
        if (c >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            c = 0x10000 + ((c & 0x3ff) << 10 | (next & 0x3ff));
            i++;
        }
        out = utf8_encode(out, c > 0x10ffff ? UNICODE_REPLACEMENT : c);
    }
    s->end = out;
}

static bool starts_with(const source *s, const char *prefix)
{
    size_t length = strlen(prefix);
    return (size_t)(s->end - s->begin) >= length && memcmp(s->begin, prefix, length) == 0;
}

source source_open(pool *p, const void *bytes, size_t size, const char *name)
{
    const char *text = size ? bytes : "";
    source s = {p, name, text, text, .end = text + size};
    if (size > READ_MAX_BYTES)
        source_fail(&s, text, READ_TOO_LARGE);
    /* These are the marks of gzip, bzip2, zip, xz and zstd. */
    if (starts_with(&s, "\x1f\x8b") || starts_with(&s, "BZh91AY&") || starts_with(&s, "PK\3\4") ||
        starts_with(&s, "\3757zXZ") || starts_with(&s, "\x28\xb5\x2f\xfd"))
        source_fail(&s, text, "the file is compressed: unpack it first");

    encoding e = detect(bytes, size);
    if (e.width > 1)
        transcode(&s, e, bytes, size);
    if (starts_with(&s, "\xef\xbb\xbf")) /* the byte-order mark */
        s.begin += 3;
    s.at = s.begin;
    if (size % e.width)
        source_fail(&s, s.end, "the file is cut off inside a UTF-%zu character", 8 * e.width);
    /* DOS tools end a file with Ctrl-Z. */
    if (s.end > s.begin && s.end[-1] == '\x1a')
        s.end--;
    return s;
}
