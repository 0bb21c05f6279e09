#include "algebra/isolation/balls.h"

typedef struct {
    size_t count;
    arb_struct at[];
} ball_list;

static void clear_list(void *object)
{
    ball_list *list = object;
    for (size_t i = 0; i < list->count; i++)
        arb_clear(list->at + i);
}

arb_ptr real_balls(pool *p, size_t count)
{
    ball_list *list = pool_alloc(p, 1, sizeof *list + count * sizeof *list->at);
    list->count = count;
    for (size_t i = 0; i < count; i++)
        arb_init(list->at + i);
    pool_defer(p, clear_list, list);
    return list->at;
}

acb_ptr complex_balls(pool *p, size_t count)
{
    return (acb_ptr)real_balls(p, 2 * count);
}

void book_balls(pool *p, size_t count, slong bits, slong other_bits)
{
    size_t a = (size_t)bits / FLINT_BITS + 1, b = (size_t)other_bits / FLINT_BITS + 1;
    uint64_t work = 60 + integer_product_work(a, b);
    if (a + b > TRUSTED_LIMBS)
        require_integers(p, work, a + b);
    run_spend(pool_run(p), count * work);
}
