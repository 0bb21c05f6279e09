#include "field/wide/extension/coefficients.h"

void odd_extension_shift(const field *f, void *scalars, size_t count)
{
    const extension_data *data = f->data;
    const field *base = data->base;
    static const scalar zero;
    for (size_t i = 0; i < count; i++) {
        void *element = scalar_at(f, scalars, i);
        scalar top;
        scalar_copy(base, &top, scalar_at(base, element, f->degree - 1));
        memmove(scalar_at(base, element, 1), element, f->size - base->size);
        scalar_copy(base, element, &zero);
        subtract_multiple(base, element, &top, data->modulus, f->degree);
    }
}
