#include "cli/json.h"

#include "cli/roots.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/* getrusage() counts memory in bytes on macOS, and in kilobytes elsewhere. */
#ifdef __APPLE__
#define MAXRSS_UNIT 1
#else
#define MAXRSS_UNIT 1024
#endif

/* The length of a well-formed UTF-8 character of several bytes, or 0. The bounds on the second byte
 * rule out overlong forms, surrogates and values past U+10FFFF. */
static size_t multibyte_length(const unsigned char *at)
{
    size_t length = *at >= 0xf0 ? 4 : *at >= 0xe0 ? 3 : 2;
    unsigned low = *at == 0xe0 ? 0xa0 : *at == 0xf0 ? 0x90 : 0x80;
    unsigned high = *at == 0xed ? 0x9f : *at == 0xf4 ? 0x8f : 0xbf;
    if (*at < 0xc2 || *at > 0xf4 || at[1] < low || at[1] > high)
        return 0;
    for (size_t i = 2; i < length; i++)
        if ((at[i] & 0xc0) != 0x80)
            return 0;
    return length;
}

/* A message may quote a path, which can hold any bytes. */
static void print_string(FILE *out, const char *text)
{
    fputc('"', out);
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        size_t length = multibyte_length(at);
        if (length)
            at += fwrite(at, length, 1, out) * (length - 1);
        else if (*at == '"' || *at == '\\')
            fprintf(out, "\\%c", *at);
        else if (*at < ' ' || *at > 0x7f)
            fprintf(out, "\\u%04x", *at < ' ' ? *at : 0xfffd);
        else
            fputc(*at, out);
    }
    fputc('"', out);
}

/* Prints a line of m5gb_write(), which needs no escapes, and returns the next. */
static const char *print_line(FILE *out, const char *line)
{
    const char *end = strchr(line, '\n');
    fputc('"', out);
    fwrite(line, 1, (size_t)(end - line) - (end[-1] == ','), out);
    fputc('"', out);
    return end + 1;
}

/* Prints the ring, and the basis if there is one. The field and the polynomials are the lines of
 * m5gb_write(), so that both outputs spell them alike. */
static bool print_polynomials(FILE *out, const job *j, m5gb_error *error)
{
    const m5gb_ring *ring = m5gb_system_ring(j->system);
    m5gb_system *empty = NULL;
    if (!j->basis && m5gb_system_new(&empty, ring, error) != M5GB_OK)
        return false;
    size_t size;
    char *text = system_text(j->basis ? j->basis : empty, &size, error);
    m5gb_system_free(empty);
    if (!text)
        return false;

    fputs(",\n  \"variables\": [", out);
    for (size_t i = 0; i < m5gb_ring_variables(ring); i++)
        fprintf(out, "%s\"%s\"", i ? ", " : "", m5gb_ring_name(ring, i));
    fputs("],\n  \"field\": ", out);
    const char *line = print_line(out, strchr(text, '\n') + 1);
    if (j->basis) {
        fputs(",\n  \"order\": ", out);
        print_string(out, j->arguments.order ? j->arguments.order : "degrevlex");
        fprintf(out, ",\n  \"truncated\": %s,\n  \"basis\": [",
                m5gb_system_is_truncated(j->basis) ? "true" : "false");
        for (size_t i = 0; i < m5gb_system_size(j->basis); i++) {
            fputs(i ? ",\n    " : "\n    ", out);
            line = print_line(out, line);
        }
        fputs("\n  ]", out);
    }
    free(text);
    return true;
}

static void print_roots(FILE *out, const job *j)
{
    const m5gb_field *field = m5gb_ring_field(m5gb_system_ring(j->system));
    size_t width = root_width(j->system), step = m5gb_field_words(field);
    fprintf(out, ",\n  \"%s\": [", j->error.status == M5GB_OK ? "roots" : "roots_so_far");
    for (size_t i = 0; i < j->roots.count; i += step) {
        fputs(i % width ? ", \"" : i ? ",\n    [\"" : "\n    [\"", out);
        element_print(out, field, j->roots.at + i);
        fputs((i + step) % width ? "\"" : "\"]", out);
    }
    fputs("\n  ]", out);
}

static void print_count(FILE *out, const char *name, uint64_t value)
{
    fprintf(out, ",\n    \"%s\": %" PRIu64, name, value);
}

static void print_degree(FILE *out, const m5gb_progress *d)
{
    fprintf(out,
            "{\"degree\": %" PRIu64 ", \"reductions\": %" PRIu64 ", \"zero_reductions\": %" PRIu64
            ", \"new_elements\": %" PRIu64 ", \"basis_size\": %" PRIu64 ", \"pairs_left\": %" PRIu64
            ", \"cache_rows\": %" PRIu64 ", \"bytes\": %" PRIu64 ", \"seconds\": %.6f}",
            d->degree, d->reductions, d->zero_reductions, d->new_elements, d->basis_size,
            d->pairs_left, d->cache_rows, d->bytes, d->seconds);
}

static void print_statistics(FILE *out, const job *j)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    double cpu = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                 (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
    fprintf(out,
            ",\n  \"statistics\": {\n    \"seconds\": %.6f,\n    \"cpu_seconds\": %.6f,\n"
            "    \"read_seconds\": %.6f,\n    \"kernel\": \"%s\"",
            j->stats.seconds, cpu, j->read_seconds, j->stats.kernel);
    print_count(out, "threads", j->stats.threads);
    print_count(out, "peak_bytes", j->stats.peak_bytes);
    print_count(out, "max_rss_bytes", (uint64_t)usage.ru_maxrss * MAXRSS_UNIT);
    print_count(out, "max_degree", j->stats.max_degree);
    print_count(out, "first_fall_degree", j->stats.first_fall_degree);
    if (j->guesses) {
        print_count(out, "ranks", (uint64_t)j->ranks);
        print_count(out, "guesses", j->guesses);
        print_count(out, "guesses_done", j->guesses_done);
        print_count(out, "guesses_resumed", j->guesses_resumed);
    }
    fputs(",\n    \"counters\": {", out);
    for (size_t i = 0; i < M5GB_COUNTER_SLOTS && m5gb_counter_name(i); i++)
        fprintf(out, "%s\n      \"%s\": %" PRIu64, i ? "," : "", m5gb_counter_name(i),
                j->stats.counters[i]);
    fputs("\n    },\n    \"degrees\": [", out);
    for (size_t i = 0; i < j->degree_count; i++) {
        fputs(i ? ",\n      " : "\n      ", out);
        print_degree(out, &j->degrees[i]);
    }
    fputs("\n    ]\n  }", out);
}

bool job_print_json(const job *j, FILE *stream, m5gb_error *error)
{
    bool done = j->error.status == M5GB_OK;
    fprintf(stream, "{\n  \"version\": \"%s\",\n  \"status\": \"%s\"", m5gb_version(),
            status_name(j->error.status));
    if (!done) {
        fputs(",\n  \"error\": ", stream);
        print_string(stream, j->error.message);
    }
    bool written = !j->system || print_polynomials(stream, j, error);
    if (j->arguments.command == COMMAND_SOLVE && (done || j->roots.count))
        print_roots(stream, j);
    if (j->stats.kernel)
        print_statistics(stream, j);
    fputs("\n}\n", stream);
    return written;
}
