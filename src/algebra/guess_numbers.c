/* Counting elements and guesses. */
#include "algebra/guess.h"

#include <string.h>

static uint64_t power_saturated(uint64_t base, size_t power)
{
    uint64_t result = 1;
    while (power--)
        if (__builtin_mul_overflow(result, base, &result))
            return UINT64_MAX;
    return result;
}

uint64_t field_size_saturated(const field *f)
{
    return f->prime_words > 1 ? UINT64_MAX : power_saturated(f->characteristic[0], f->degree);
}

void field_element_numbered(const field *f, uint64_t *words, uint64_t number)
{
    memset(words, 0, f->words * sizeof *words);
    uint64_t p = f->characteristic[0];
    if (f->prime_words > 1 || p == 2)
        words[0] = number;
    else
        for (size_t i = 0; number; number /= p)
            words[i++] = number % p;
}

uint64_t guess_count(run *r, const polys *system)
{
    size_t fixed = r->options.guess, variables = system->table->variables;
    if (!system->field)
        run_fail(r, M5GB_UNSUPPORTED, "guessing needs a finite field, and this system is over Q");
    if (!fixed)
        run_fail(r, M5GB_INVALID, "guessing needs the option guess to be 1 or more");
    fixed = fixed < variables ? fixed : variables;
    uint64_t count = power_saturated(field_size_saturated(system->field), fixed);
    if (count == UINT64_MAX && !r->options.first_root)
        run_fail(r, M5GB_INVALID,
                 "fixing %zu variables over this field takes 2^64 guesses or more: fix fewer, or "
                 "ask for the first root only",
                 fixed);
    return count;
}
