/* Sorting and printing roots. */
#ifndef M5GB_CLI_ROOTS_H
#define M5GB_CLI_ROOTS_H

#include "cli/words.h"
#include "m5gb.h"

/* How many words one root takes. */
size_t root_width(const m5gb_system *system);
/* Puts roots in the order of m5gb_solve() and drops repeats. */
void roots_sort_unique(word_list *roots, const m5gb_system *system);
/* Prints an element c0 + c1 a + ... as the number c0 + c1 p + ... */
void element_print(FILE *stream, const m5gb_field *field, const uint64_t *words);
/* Prints one line: x0 = 3, x1 = 7 */
void root_print(FILE *stream, const m5gb_system *system, const uint64_t *root);

#endif
