/* Shape position, by Wiedemann's method. For a linear form L and the smallest variable z, the
 * values L(z^k) obey a recurrence that divides the minimal polynomial of z. If its degree is the
 * dimension D, then the powers of z are a basis, and the values L(x z^k) for k < D determine each
 * variable x in it. So a poor choice of L can cost time, but never gives a wrong result. */
#include "algebra/fglm/shape.h"

#include "algebra/fglm/recurrence.h"
#include "base/arbitrary.h"

/* The dual basis is kept for this many steps, which then make one product. */
#define BLOCK 32

typedef struct {
    quotient_space *space;
    const field *field;
    size_t variables, dimension;
    const variable_matrix *matrix;
    /* Negated and transposed: the rows of the matrix, then the forms of the variables. */
    void **transposed;
    uint32_t *lengths;
    size_t width;
    uint32_t *places; /* by variable: its form's place among those, or 0 if it has a column */
    void *reversed;   /* the row of the L(z^k), the last first */
    void *values;     /* scalars: L(x z^k) at x * dimension + k */
} krylov;

/* Whether z^dimension is below every other variable, without which there is no shape position. */
static bool powers_come_first(pool *p, const order *target, size_t smallest, size_t dimension)
{
    size_t n = target->variables;
    exponent *power = pool_zalloc(p, 2 * n, sizeof *power), *other = power + n;
    power[smallest] = (exponent)dimension;
    for (size_t v = 0; v < n; v++) {
        other[v] = 1;
        if (v != smallest && order_compare(target, power, other) > 0)
            return false;
        other[v] = 0;
        run_spend(pool_run(p), 4 * n);
    }
    return true;
}

static void transpose(krylov *k)
{
    const field *f = k->field;
    pool *p = k->space->pool;
    size_t count = k->matrix->rows.count;
    const void **rows = pool_alloc(p, count + k->variables, sizeof *rows);
    memcpy(rows, k->matrix->rows.at, count * sizeof *rows);
    k->places = pool_zalloc(p, k->variables, sizeof *k->places);
    for (size_t v = 0; v < k->variables; v++) {
        rows[count] = k->space->forms.at[k->space->variables[v]].row;
        if (rows[count])
            k->places[v] = (uint32_t)count++;
    }
    k->width = row_padded(f, count);
    k->transposed = pool_alloc(p, k->dimension, sizeof *k->transposed);
    k->lengths = pool_alloc(p, k->dimension, sizeof *k->lengths);
    char *block = pool_zalloc(p, k->dimension, row_bytes(f, count));
    scalar c;
    for (size_t j = 0; j < k->dimension; j++) {
        k->transposed[j] = block + j * row_bytes(f, count);
        for (size_t i = 0; i < count; i++) {
            row_get(f, &c, rows[i], j);
            f->ops->neg(f, &c, &c);
            row_set(f, k->transposed[j], i, &c);
        }
        k->lengths[j] = (uint32_t)row_padded(f, row_extent(f, k->transposed[j], k->width));
        run_spend(pool_run(p), 6 * count);
    }
}

static void *arbitrary_scalars(pool *p, const field *f, size_t count, uint64_t seed)
{
    uint64_t *words = pool_alloc(p, f->words, sizeof *words);
    void *scalars = pool_alloc(p, count, f->size);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < f->words; j++)
            words[j] = arbitrary_word(&seed);
        f->ops->from_words(f, scalar_at(f, scalars, i), words, 1);
    }
    return scalars;
}

static void gather(const field *f, void *to, const void *from, const row_span *spans, size_t count)
{
    for (size_t i = 0; i < count; i++)
        memcpy(scalar_at(f, to, spans[i].from), scalar_at(f, from, spans[i].to),
               spans[i].count * f->size);
}

/* In each step, `form` has the values of L on z^step times each term of the staircase. */
static void find_sequences(krylov *k, uint64_t seed)
{
    const field *f = k->field;
    quotient_space *space = k->space;
    size_t dimension = k->dimension;
    void *form = arbitrary_scalars(space->pool, f, dimension, seed);
    void *next = pool_alloc(space->pool, dimension, f->size);
    void *product = pool_alloc(space->pool, 1, row_bytes(f, k->width));
    void *dots = pool_zalloc(space->pool, k->width, f->size);
    for (size_t step = 0; step < 2 * dimension; step++) {
        row_set(f, k->reversed, 2 * dimension - 1 - step, form);
        memset(product, 0, row_bytes(f, k->width));
        multiplier_submul(&space->multiplier,
                          &(block_product){1, dimension, &product, form, dimension,
                                           (const void *const *)k->transposed, k->lengths, 0,
                                           k->width});
        memset(dots, 0, k->width * f->size);
        row_unpack_spans(f, dots, product, k->width, &(row_span){0, 0, (uint32_t)k->width}, 1);
        for (size_t v = 0; step < dimension && v < k->variables; v++) {
            size_t column = space->forms.at[space->variables[v]].column;
            scalar_copy(f, scalar_at(f, k->values, v * dimension + step),
                        k->places[v] ? scalar_at(f, dots, k->places[v])
                                     : scalar_at(f, form, column));
        }
        gather(f, next, form, k->matrix->shifts.at, k->matrix->shifts.count);
        gather(f, next, dots, k->matrix->border.at, k->matrix->border.count);
        void *used = form;
        form = next;
        next = used;
        run_spend(pool_run(space->pool), dimension + 4 * k->variables);
    }
}

/* Row x becomes minus the sum of L(x z^k) H[k], where H is the basis dual to the powers of z under
 * L: H[D - 1] is the recurrence's inverse, and H[k - 1] = z H[k] + modulus[k] H[D - 1]. */
static void express_variables(krylov *k, recurrence found, void *const *rows)
{
    const field *f = k->field;
    multiplier *m = &k->space->multiplier;
    size_t dimension = k->dimension, width = row_padded(f, dimension + 1);
    void *dual[BLOCK];
    uint32_t lengths[BLOCK];
    for (size_t i = 0; i < BLOCK; i++) {
        dual[i] = pool_zalloc(m->pool, 1, row_bytes(f, width));
        lengths[i] = (uint32_t)width;
    }
    scalar c;
    for (size_t step = dimension; step-- > 0;) {
        void *h = memset(dual[step % BLOCK], 0, row_bytes(f, width));
        row_copy_spans(f, h, dual[(step + 1) % BLOCK], width,
                       &(row_span){0, 1, (uint32_t)dimension}, 1);
        row_get(f, &c, h, dimension);
        row_submul(m, h, &c, found.modulus, width);
        row_get(f, &c, found.modulus, step + 1);
        f->ops->neg(f, &c, &c);
        row_submul(m, h, &c, found.inverse, width);
        if (step % BLOCK == 0) {
            size_t inner = dimension - step < BLOCK ? dimension - step : BLOCK;
            multiplier_submul(m, &(block_product){k->variables, inner, rows,
                                                  scalar_at(f, k->values, step), dimension,
                                                  (const void *const *)dual, lengths, 0, width});
        }
    }
}

static polys *write_basis(pool *p, krylov *k, recurrence found, const order *target,
                          size_t smallest)
{
    const field *f = k->field;
    pool *scratch = k->space->pool;
    size_t dimension = k->dimension;
    void **rows = pool_alloc(scratch, k->variables, sizeof *rows);
    for (size_t v = 0; v < k->variables; v++)
        rows[v] = pool_zalloc(scratch, 1, row_bytes(f, dimension + 1));
    express_variables(k, found, rows);
    rows[smallest] = found.modulus;

    polys *basis = polys_new(p, f, target);
    term *powers = pool_alloc(scratch, dimension + 1, sizeof *powers);
    term z = terms_variable(basis->table, smallest);
    for (size_t i = 0; i <= dimension; i++)
        powers[i] = i ? terms_mul(basis->table, powers[i - 1], z) : TERM_ONE;
    for (size_t v = 0; v < k->variables; v++) {
        size_t filled = v != smallest;
        poly *g =
            polys_append(basis, filled + row_weight(f, rows[v], row_padded(f, dimension + 1)));
        g->terms[0] = terms_variable(basis->table, v);
        scalar_copy(f, g->coefficients, f->one);
        for (size_t i = dimension + 1; filled < g->length && i-- > 0;) {
            row_get(f, scalar_at(f, g->coefficients, filled), rows[v], i);
            if (!scalar_is_zero(f, scalar_at(f, g->coefficients, filled)))
                g->terms[filled++] = powers[i];
        }
        run_spend(pool_run(p), 6 * dimension);
    }
    polys_sort(basis);
    return basis;
}

polys *fglm_shape_position(pool *p, quotient_space *space, const order *target, size_t smallest)
{
    const field *f = space->field;
    size_t dimension = space->dimension;
    if (!powers_come_first(space->pool, target, smallest, dimension))
        return NULL;
    quotient_space_prepare(space, &(uint32_t){(uint32_t)smallest}, 1);
    krylov k = {.space = space, .field = f, .variables = target->variables, .dimension = dimension};
    k.matrix = &space->matrices[smallest];
    transpose(&k);
    k.reversed = pool_zalloc(space->pool, 1, row_bytes(f, 2 * dimension));
    k.values = pool_alloc(space->pool, k.variables * dimension, f->size);
    find_sequences(&k, dimension);
    pool_free(space->pool, k.transposed[0]);
    recurrence found;
    if (!recurrence_find(&space->multiplier, &found, k.reversed, dimension))
        return NULL;
    return write_basis(p, &k, found, target, smallest);
}
