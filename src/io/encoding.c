/* Brings UTF-8, UTF-16 and UTF-32 to UTF-8. */
#include "io/source.h"

#include <string.h>

#define REPLACEMENT 0xfffdu

uint32_t utf8_decode(const char *at, const char *end, size_t *length)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    uint32_t first = (unsigned char)*at;
    *length = 1;
    if (first < 0x80)
        return first;
    size_t bytes = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
    if (first < 0xc0 || first >= 0xf8 || (size_t)(end - at) < bytes)
        return REPLACEMENT;
    uint32_t c = first & (0x7fu >> bytes);
    for (size_t i = 1; i < bytes; i++) {
        if (((unsigned char)at[i] & 0xc0) != 0x80)
            return REPLACEMENT;
        c = c << 6 | ((unsigned char)at[i] & 0x3f);
    }
    if (c < smallest[bytes])
        return REPLACEMENT;
    *length = bytes;
    return c;
}

static char *utf8_encode(char *out, uint32_t c)
{
    static const unsigned char marks[] = {0, 0xc0, 0xe0, 0xf0};
    unsigned more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    *out++ = (char)(marks[more] | c >> 6 * more);
    while (more--)
        *out++ = (char)(0x80 | (c >> 6 * more & 0x3f));
    return out;
}

typedef struct {
    size_t width;
    bool big_endian;
} encoding;

static uint32_t unit_at(encoding e, const unsigned char *bytes)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < e.width; i++)
        unit = unit << 8 | bytes[e.big_endian ? i : e.width - 1 - i];
    return unit;
}

/* Every readable file starts with a byte-order mark or an ASCII character. */
static encoding detect(const unsigned char *bytes, size_t size)
{
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        uint32_t first = size >= wide[i].width ? unit_at(wide[i], bytes) : 0;
        if (first == 0xfeff || (first > 0 && first < 0x80))
            return wide[i];
    }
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
        if (c >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            c = 0x10000 + ((c & 0x3ff) << 10 | (next & 0x3ff));
            i++;
        }
        out = utf8_encode(out, c > 0x10ffff ? REPLACEMENT : c);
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
    source s = {p, name, text, text, text + size, 0};
    if (size > READ_MAX_BYTES)
        source_fail(&s, text, READ_TOO_LARGE);
    if (starts_with(&s, "\x1f\x8b") || starts_with(&s, "BZh91AY&") || starts_with(&s, "PK\3\4") ||
        starts_with(&s, "\3757zXZ") || starts_with(&s, "\x28\xb5\x2f\xfd"))
        source_fail(&s, text, "the file is compressed: unpack it first");

    encoding e = detect(bytes, size);
    if (e.width > 1)
        transcode(&s, e, bytes, size);
    if (starts_with(&s, "\xef\xbb\xbf"))
        s.begin += 3;
    s.at = s.begin;
    if (size % e.width)
        source_fail(&s, s.end, "the file is cut off inside a UTF-%zu character", 8 * e.width);
    /* DOS tools end a file with Ctrl-Z. */
    if (s.end > s.begin && s.end[-1] == '\x1a')
        s.end--;
    return s;
}
