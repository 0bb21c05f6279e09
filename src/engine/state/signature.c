#include "engine/state/signature.h"

void signature_order_init(signature_order *o, const term_table *table, m5gb_module_order kind)
{
    exponent *room = pool_alloc(table->pool, 2 * table->variables, sizeof *room);
    *o = (signature_order){table, kind, room, room + table->variables};
}

static void multiply(const term_table *table, exponent *product, term a, term b)
{
    const exponent *left = terms_exponents(table, a), *right = terms_exponents(table, b);
    for (size_t i = 0; i < table->variables; i++)
        product[i] = left[i] + right[i];
}

int signature_compare_products(const signature_order *o, signature a, term u, signature b, term v)
{
    const term_table *table = o->table;
    int sign =
        signature_compare_coarsely(o, terms_degree(table, a.term) + terms_degree(table, u), a.index,
                                   terms_degree(table, b.term) + terms_degree(table, v), b.index);
    if (sign)
        return sign;
    multiply(table, o->left, a.term, u);
    multiply(table, o->right, b.term, v);
    sign = order_compare_from(table->order, table->order->graded, o->left, o->right);
    return sign ? sign : compare_numbers(a.index, b.index);
}
