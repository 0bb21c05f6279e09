#include "poly/domain/integer_univariate.h"

typedef struct {
    size_t count;
    fmpz_poly_struct at[];
} poly_list;

static void clear_list(void *object)
{
    poly_list *list = object;
    for (size_t i = 0; i < list->count; i++)
        fmpz_poly_clear(list->at + i);
}

fmpz_poly_struct *integer_polys_temporary(pool *p, size_t count)
{
    poly_list *list = pool_zalloc(p, 1, sizeof *list + count * sizeof *list->at);
    list->count = count;
    pool_defer(p, clear_list, list);
    return list->at;
}

size_t integer_poly_limbs(const fmpz_poly_t f)
{
    return integers_sizes(f->coeffs, (size_t)f->length).longest;
}

void integer_poly_charge(pool *p, const fmpz_poly_t f)
{
    const exact_sizes sizes = integers_sizes(f->coeffs, (size_t)f->length);
    pool_charge(p, (sizes.limbs + 4 * sizes.large) * sizeof(mp_limb_t));
}

/* FLINT takes the better of the schoolbook and one product of packed integers. */
void book_integer_polys(pool *p, const fmpz_poly_t a, const fmpz_poly_t b)
{
    size_t m = (size_t)a->length, n = (size_t)b->length, left = integer_poly_limbs(a),
           right = integer_poly_limbs(b), width = left + right + 1;
    double by_terms = (double)m * (double)n * (double)integer_product_work(left, right),
           packed = (double)integer_product_work(m * width + 1, n * width + 1);
    book_call(p,
              (call_cost){by_terms < packed ? by_terms : packed,
                          6.0 * (double)((m + n) * width * sizeof(mp_limb_t))},
              "a product of polynomials over Z");
}
