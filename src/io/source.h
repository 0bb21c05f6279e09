/* A file's text, and a position in it. Both formats share its encodings, spaces and comments. */
#ifndef M5GB_IO_SOURCE_H
#define M5GB_IO_SOURCE_H

#include "base/pool.h"
#include "io/unicode.h"

/* The limits that docs/formats.md states. */
#define READ_MAX_BYTES ((uint64_t)4 << 30)
#define READ_TOO_LARGE "the file is larger than the limit of 4 GiB"
#define READ_MAX_DIGITS 10000000
#define READ_MAX_NESTING 1000
#define READ_MAX_NAME 255
#define READ_MAX_EXPONENT_ENTRIES ((uint64_t)1 << 30) /* distinct monomials times variables */
/* Multiplying out may form READ_EXPANSION_BYTES bytes of terms, and READ_EXPANSION_PER_BYTE more
 * for each byte of the file. So a short file cannot ask for hours of work, and a long one of plain
 * terms never runs out. */
#define READ_EXPANSION_BYTES ((uint64_t)4 << 30)
#define READ_EXPANSION_PER_BYTE 64
/* The same for the work of arithmetic on coefficients: about 13 seconds, and more in a long file.
 */
#define READ_WORK_PER_EXPANDED_BYTE 3
#define READ_WORK_PER_BYTE 4000
/* Terms stay sparse if their exponent vectors would take more than this, and more than
 * READ_EXPANSION_PER_BYTE times the file. */
#define READ_EXPONENT_BYTES ((uint64_t)4 << 20)

/* A copy of a source looks ahead without moving the original. */
typedef struct {
    pool *pool;
    const char *name;
    const char *begin, *at, *end; /* UTF-8, with no terminator */
    uint64_t expansion_left;      /* bytes of terms that products and powers may still form */
    uint64_t work_left;
    /* For wraps.h. */
    struct {
        const char *first_doubtful;
        size_t doubtful, longest_line;
    } wraps;
} source;

typedef struct {
    const char *at;
    size_t length;
} span;

/* Tells the encoding by a byte-order mark or by zero bytes. UTF-8 is not copied. */
source source_open(pool *p, const void *bytes, size_t size, const char *name);

/* Writes "name:line:column: cause" into the message. */
void source_describe(const source *s, m5gb_error *to, const char *where, const char *cause);
/* Fails with M5GB_SYNTAX and such a message. */
_Noreturn void source_fail(const source *s, const char *where, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Fails with "expected <wanted>, found <what stands here>". */
_Noreturn void source_expected(const source *s, const char *wanted);

/* Skips spaces and comments, and tells whether a line ended among them. */
bool source_skip(source *s);
/* Where the current line ends, or a comment that runs to its end begins. */
const char *source_line_end(const source *s);

/* These take what they name if it comes next, and skip nothing before or after it. */
bool source_take_minus(source *s);
bool source_take_word(source *s, const char *lower_case); /* in either case */
span source_take_digits(source *s);
/* A line break in the middle of a number or a name, with or without a backslash before it. */
bool source_take_wrap(source *s);

/* Fails if a number that starts at `where` has too many digits. */
void source_check_digits(const source *s, const char *where, size_t digits);

/* The value of decimal digits, or UINT64_MAX if it is no smaller. */
uint64_t span_value(span digits);
void span_to_mpz(pool *p, mpz_ptr value, span digits);
/* How many bytes of a text a message shows: a long one is cut between two characters. */
int span_shown(span text);

static inline int source_peek(const source *s)
{
    return s->at < s->end ? (unsigned char)*s->at : EOF;
}

static inline bool source_take(source *s, char c)
{
    if (source_peek(s) != c)
        return false;
    s->at++;
    return true;
}

#endif
