#include <stdio.h> /* first, or gmp.h leaves out gmp_fprintf */

#include "cli/solutions.h"

#include <inttypes.h>

static size_t variables_of(const job *j)
{
    return m5gb_ring_variables(m5gb_system_ring(j->system));
}

static void print_form(FILE *stream, const job *j)
{
    for (size_t v = 0; v < variables_of(j); v++)
        fprintf(stream, "%s%" PRId64, v ? ", " : "", m5gb_solutions_form(j->solutions)[v]);
}

bool solutions_print(FILE *stream, const job *j, m5gb_error *error)
{
    if (j->arguments.options.roots == M5GB_NO_ROOTS) {
        fputs("# f, f', and for each variable its numerator over f'; T is the form (", stream);
        print_form(stream, j);
        fputs(")\n", stream);
        return m5gb_write(m5gb_solutions_representation(j->solutions), stream, error) == M5GB_OK;
    }
    for (size_t i = 0; i < m5gb_solutions_count(j->solutions); i++) {
        for (size_t v = 0; v < variables_of(j); v++)
            fprintf(stream, "%s%s = %s", v ? ", " : "",
                    m5gb_ring_name(m5gb_system_ring(j->system), v),
                    m5gb_solutions_text(j->solutions, i, v));
        uint64_t multiplicity = m5gb_solutions_get(j->solutions, i).multiplicity;
        if (multiplicity > 1)
            fprintf(stream, "  # multiplicity %" PRIu64, multiplicity);
        fputc('\n', stream);
    }
    return true;
}

static void print_text(FILE *stream, const m5gb_solutions *s, size_t i, size_t v)
{
    fprintf(stream, "\"%s\"", m5gb_solutions_text(s, i, v));
}

static void print_bounds(FILE *stream, const m5gb_solutions *s, size_t i, size_t v, bool imaginary)
{
    mpq_t lower, upper;
    mpq_inits(lower, upper, NULL);
    m5gb_solutions_bounds(s, i, v, imaginary, lower, upper);
    gmp_fprintf(stream, "[\"%Qd\", \"%Qd\"]", lower, upper);
    mpq_clears(lower, upper, NULL);
}

static void print_interval(FILE *stream, const m5gb_solutions *s, size_t i, size_t v)
{
    print_bounds(stream, s, i, v, false);
}

static void print_box(FILE *stream, const m5gb_solutions *s, size_t i, size_t v)
{
    fputc('[', stream);
    print_bounds(stream, s, i, v, false);
    fputs(", ", stream);
    print_bounds(stream, s, i, v, true);
    fputc(']', stream);
}

static void print_table(FILE *stream, const job *j, const char *name,
                        void (*print)(FILE *, const m5gb_solutions *, size_t, size_t))
{
    fprintf(stream, ",\n  \"%s\": [", name);
    for (size_t i = 0; i < m5gb_solutions_count(j->solutions); i++) {
        fputs(i ? ",\n    [" : "\n    [", stream);
        for (size_t v = 0; v < variables_of(j); v++) {
            fputs(v ? ", " : "", stream);
            print(stream, j->solutions, i, v);
        }
        fputc(']', stream);
    }
    fputs("\n  ]", stream);
}

/* Passes on the lines of m5gb_write() after the first two, as they come. */
typedef struct {
    FILE *stream;
    size_t line;
} polynomial_printer;

static bool print_polynomials(void *context, const char *bytes, size_t count)
{
    static const char *const openings[] = {",\n    \"eliminant\": \"",
                                           "\",\n    \"denominator\": \"",
                                           "\",\n    \"numerators\": [\n      \"", "\",\n      \""};
    polynomial_printer *p = context;
    for (const char *end = bytes + count; bytes < end; bytes++) {
        const char *stop = bytes;
        while (stop < end && *stop != '\n' && *stop != ',')
            stop++;
        if (p->line >= 2)
            fwrite(bytes, 1, (size_t)(stop - bytes), p->stream);
        bytes = stop;
        if (stop == end)
            break;
        if (*stop == (p->line < 2 ? '\n' : ',') && ++p->line >= 2)
            fputs(openings[p->line < 5 ? p->line - 2 : 3], p->stream);
    }
    return !ferror(p->stream);
}

bool solutions_print_json(FILE *stream, const job *j, m5gb_error *error)
{
    print_table(stream, j, "roots", print_text);
    print_table(stream, j, "enclosures",
                j->arguments.options.roots == M5GB_COMPLEX_ROOTS ? print_box : print_interval);
    fputs(",\n  \"multiplicities\": [", stream);
    for (size_t i = 0; i < m5gb_solutions_count(j->solutions); i++)
        fprintf(stream, "%s%" PRIu64, i ? ", " : "",
                m5gb_solutions_get(j->solutions, i).multiplicity);
    fputs("],\n  \"representation\": {\n    \"form\": [", stream);
    print_form(stream, j);
    fputc(']', stream);
    polynomial_printer printer = {stream, 0};
    m5gb_status status = m5gb_write_to(m5gb_solutions_representation(j->solutions),
                                       print_polynomials, &printer, error);
    fputs("\"\n    ]\n  }", stream);
    return status == M5GB_OK;
}
