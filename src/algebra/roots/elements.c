#include "algebra/roots/elements.h"

uint64_t power_saturated(uint64_t base, size_t power)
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
