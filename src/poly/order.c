/* Comparing terms. */
#include "poly/order.h"

int64_t order_form_value(const order_form *form, const exponent *e)
{
    int64_t value = 0;
    e += form->first;
    if (form->weights)
        for (size_t i = 0; i < form->count; i++)
            value += form->weights[i] * e[i];
    else
        for (size_t i = 0; i < form->count; i++)
            value += e[i];
    return form->sign * value;
}

int order_compare(const order *o, const exponent *a, const exponent *b)
{
    for (size_t i = 0; i < o->form_count; i++) {
        int64_t left = order_form_value(&o->forms[i], a), right = order_form_value(&o->forms[i], b);
        if (left != right)
            return left < right ? -1 : 1;
    }
    return 0;
}

uint64_t order_degree(const order *o, const exponent *e)
{
    const order_form total = {0, (uint32_t)o->variables, 1, NULL};
    return (uint64_t)order_form_value(o->graded ? &o->forms[0] : &total, e);
}

typedef struct {
    uint64_t bits;
    unsigned room;
} key_writer;

static void write_bits(key_writer *key, uint64_t bits, unsigned count)
{
    bits &= (UINT64_C(1) << count) - 1;
    if (count > key->room) {
        bits >>= count - key->room;
        count = key->room;
    }
    key->room -= count;
    if (count)
        key->bits |= bits << key->room;
}

/* The key strings together the forms' values in a prefix code that keeps their order and is short
 * for small ones: as many ones as value + 1 has bits after its first, a zero, then those bits. */
uint64_t order_key(const order *o, const exponent *e)
{
    key_writer key = {0, 64};
    for (size_t i = 0; i < o->form_count && key.room; i++) {
        const order_form *form = &o->forms[i];
        int64_t value = form->count == 1 && !form->weights ? e[form->first]
                                                           : form->sign * order_form_value(form, e);
        uint64_t flip = form->sign < 0 ? UINT64_MAX : 0;
        if (value < 0) { /* sorts with the least key of value 0 */
            write_bits(&key, flip, key.room > 32 ? 32 : key.room);
            write_bits(&key, flip, key.room);
            break;
        }
        unsigned length = 0;
        while (length < 62 && ((uint64_t)value + 1) >> (length + 1))
            length++;
        write_bits(&key, ~UINT64_C(1) ^ flip, length + 1);
        write_bits(&key, ((uint64_t)value + 1) ^ flip, length);
    }
    return key.bits;
}
