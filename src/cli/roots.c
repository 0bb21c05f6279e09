#include "cli/roots.h"

#include "cli/support.h"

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

/* qsort() gives its comparison no context, so each root carries its own measures. */
typedef struct {
    const uint64_t *words;
    size_t width, element_words;
} root_view;

/* Compares variable by variable, and each element from its most significant word down. */
static int compare_roots(const void *first, const void *second)
{
    const root_view *a = first, *b = second;
    for (size_t start = 0; start < a->width; start += a->element_words)
        for (size_t i = start + a->element_words; i-- > start;)
            if (a->words[i] != b->words[i])
                return a->words[i] < b->words[i] ? -1 : 1;
    return 0;
}

void roots_sort_unique(word_list *roots, const m5gb_system *system)
{
    if (!roots->count)
        return;
    size_t width = root_width(system), count = roots->count / width;
    root_view *views = allocated(calloc(count, sizeof *views));
    for (size_t i = 0; i < count; i++)
        views[i] = (root_view){roots->at + i * width, width, m5gb_field_words(field_of(system))};
    qsort(views, count, sizeof *views, compare_roots);
    word_list sorted = {0};
    for (size_t i = 0; i < count; i++)
        if (i == 0 || compare_roots(&views[i - 1], &views[i]) != 0)
            words_append(&sorted, views[i].words, width * sizeof(uint64_t));
    free(views);
    words_free(roots);
    *roots = sorted;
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
    /* In characteristic 2 the words are that number already, and count as a single digit. */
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
