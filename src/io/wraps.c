#include "io/wraps.h"

/* No program wraps its lines before this column. */
#define LEAST_WRAP_WIDTH 40

/* From the line that starts at `at` on, and without comments. */
static size_t longest_line(source s, const char *at)
{
    size_t longest = 0;
    for (s.at = at; s.at < s.end; s.at += s.at < s.end) {
        size_t length = (size_t)(source_line_end(&s) - s.at);
        longest = length > longest ? length : longest;
        while (s.at < s.end && !is_line_break(*s.at))
            s.at++;
    }
    return longest;
}

/* Wrapping fills a line, so one that is a quarter shorter than a later one was not wrapped. A
 * backslash leaves no doubt. */
void wrap_note(source *s, const char *at)
{
    if (*at == '\\')
        return;
    const char *start = at;
    while (start > s->begin && !is_line_break(start[-1]))
        start--;
    if (!s->wraps.longest_line)
        s->wraps.longest_line = longest_line(*s, start);
    size_t length = (size_t)(at - start);
    if ((length < LEAST_WRAP_WIDTH || 4 * length < 3 * s->wraps.longest_line) &&
        !s->wraps.doubtful++)
        s->wraps.first_doubtful = at;
}

const char *wrap_warning(pool *p, const source *s)
{
    if (!s->wraps.doubtful)
        return NULL;
    m5gb_error cause, *warning = pool_alloc(p, 1, sizeof *warning);
    char others[64] = "";
    if (s->wraps.doubtful > 1)
        snprintf(others, sizeof others, " (the first of %zu such lines)", s->wraps.doubtful);
    error_set(&cause, M5GB_SYNTAX,
              "the end of this line and the start of the next are read as one number or name, "
              "though the line is too short to have been wrapped: is a comma missing?%s",
              others);
    source_describe(s, warning, s->wraps.first_doubtful, cause.message);
    return warning->message;
}
