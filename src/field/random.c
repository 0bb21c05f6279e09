#include "field/random.h"

#include "base/chance.h"
#include "field/row.h"

void random_scalar(const field *f, void *value, uint64_t *state)
{
    uint64_t words[FIELD_MAX_SIZE];
    do {
        for (size_t w = 0; w < f->words; w++) {
            uint64_t word = chance_word(state), bits = f->degree - 64 * w;
            words[w] = f->is_batch                  ? word
                       : !has_characteristic_two(f) ? word % f->characteristic[0]
                       : bits < 64                  ? word >> (64 - bits)
                                                    : word;
        }
        f->ops->from_words(f, value, words, 1);
    } while (scalar_is_zero(f, value));
}

void *random_scalars(pool *p, const field *f, size_t count, uint64_t *state)
{
    void *values = pool_alloc(p, count, f->size);
    for (size_t i = 0; i < count; i++)
        random_scalar(f, scalar_at(f, values, i), state);
    return values;
}
