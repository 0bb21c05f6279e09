/* Sorting and printing roots. */
#include "cli/job.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const m5gb_field *field_of(const m5gb_system *system)
{
    return m5gb_ring_field(m5gb_system_ring(system));
}

size_t root_width(const m5gb_system *system)
{
    return m5gb_ring_variables(m5gb_system_ring(system)) * m5gb_field_words(field_of(system));
}

typedef struct {
    size_t width, element_words;
} root_shape;

static int compare_roots(const void *first, const void *second, void *context)
{
    const root_shape *shape = context;
    const uint64_t *a = first, *b = second;
    for (size_t start = 0; start < shape->width; start += shape->element_words)
        for (size_t i = start + shape->element_words; i-- > start;)
            if (a[i] != b[i])
                return a[i] < b[i] ? -1 : 1;
    return 0;
}

void roots_tidy(word_list *roots, const m5gb_system *system)
{
    if (!roots->count)
        return;
    root_shape shape = {root_width(system), m5gb_field_words(field_of(system))};
    size_t bytes = shape.width * sizeof *roots->at, kept = shape.width;
    qsort_r(roots->at, roots->count / shape.width, bytes, compare_roots, &shape);
    for (size_t i = kept; i < roots->count; i += shape.width) {
        if (memcmp(roots->at + i, roots->at + kept - shape.width, bytes) != 0) {
            memmove(roots->at + kept, roots->at + i, bytes);
            kept += shape.width;
        }
    }
    roots->count = kept;
}

void element_print(FILE *stream, const m5gb_field *field, const uint64_t *words)
{
    size_t count = m5gb_field_words(field);
    if (count == 1) {
        fprintf(stream, "%" PRIu64, *words);
        return;
    }
    mpz_t p, number, digit;
    mpz_inits(p, number, digit, NULL);
    m5gb_field_characteristic(field, p);
    size_t digits = mpz_cmp_ui(p, 2) == 0 ? 1 : m5gb_field_degree(field), each = count / digits;
    while (digits--) {
        mpz_import(digit, each, -1, sizeof *words, 0, 0, words + digits * each);
        mpz_mul(number, number, p);
        mpz_add(number, number, digit);
    }
    char *text = allocated(malloc(mpz_sizeinbase(number, 10) + 2));
    fputs(mpz_get_str(text, 10, number), stream);
    free(text);
    mpz_clears(p, number, digit, NULL);
}

void root_print(FILE *stream, const m5gb_system *system, const uint64_t *root)
{
    const m5gb_ring *ring = m5gb_system_ring(system);
    for (size_t i = 0; i < m5gb_ring_variables(ring); i++) {
        fprintf(stream, "%s%s = ", i ? ", " : "", m5gb_ring_name(ring, i));
        element_print(stream, field_of(system), root + i * m5gb_field_words(field_of(system)));
    }
    fputc('\n', stream);
}
