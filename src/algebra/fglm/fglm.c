#include "algebra/fglm/fglm.h"

polys *fglm(pool *p, const polys *basis, const order *target)
{
    pool *scratch = pool_open(pool_run(p));
    quotient_space *space = quotient_space_new(scratch, basis);
    polys *result = NULL;
    if (space) {
        size_t n = target->variables;
        term_table *table = terms_new(scratch, target);
        uint32_t *ascending = pool_alloc(scratch, n, sizeof *ascending);
        for (size_t v = 0; v < n; v++)
            ascending[v] = terms_variable(table, v);
        terms_sort(table, scratch, ascending, n);
        for (size_t i = 0; i < n; i++) {
            const exponent *e = terms_exponents(table, ascending[i]);
            for (ascending[i] = 0; !e[ascending[i]];)
                ascending[i]++;
        }
        result = fglm_shape_position(p, space, target, ascending[0]);
        if (!result)
            result = fglm_general(p, space, target, ascending);
    }
    pool_close(scratch);
    return result;
}
