/* The equations are rows over their terms. Each round eliminates the terms that have an unknown
 * variable, the linear ones last, and takes the rows that are left with just one such variable. */
#include "algebra/model/combinations.h"

#include "base/sort.h"
#include "engine/linear/echelon.h"

#define NO_UNKNOWN UINT32_MAX
#define SEVERAL_UNKNOWNS (UINT32_MAX - 1)

typedef struct {
    term term;
    LIST(uint32_t) variables;
    uint32_t unknown; /* its one unknown variable, or one of the two values above */
} column;

struct combiner {
    pool *pool;
    const polys *system;
    const field *field;
    multiplier multiplier;
    LIST(column) columns;
    size_t row_bytes;
    char *equations, *copies, *definitions; /* rows */
    void **targets;

    bool *is_known;
    size_t known, defined;
};

static void *row_of(const combiner *c, char *rows, size_t i)
{
    return rows + i * c->row_bytes;
}

static uint32_t add_column(combiner *c, term t)
{
    const term_table *table = c->system->table;
    column next = {.term = t};
    for (uint32_t v = 0; v < table->variables; v++)
        if (terms_exponents(table, t)[v])
            LIST_PUSH(c->pool, next.variables, v);
    LIST_PUSH(c->pool, c->columns, next);
    run_spend(pool_run(c->pool), 100 + table->variables);
    return (uint32_t)c->columns.count;
}

combiner *combiner_new(pool *p, const polys *system)
{
    const field *f = system->field;
    size_t n = system->table->variables, count = system->count;
    combiner *c = pool_alloc(p, 1, sizeof *c);
    *c = (combiner){.pool = p, .system = system, .field = f};
    multiplier_init(&c->multiplier, p, f);
    uint32_t *after_column = pool_zalloc(p, system->table->count, sizeof *after_column);
    for (const poly *g = system->at; g < system->at + count; g++)
        for (const term *t = g->terms; t < g->terms + g->length; t++)
            after_column[*t] = after_column[*t] ? after_column[*t] : add_column(c, *t);
    c->row_bytes = row_bytes(f, c->columns.count);
    run_spend(pool_run(p), count * c->row_bytes);
    c->equations = pool_zalloc(p, count, c->row_bytes);
    c->copies = pool_alloc(p, count + n, c->row_bytes);
    c->definitions = pool_alloc(p, n, c->row_bytes);
    c->targets = pool_alloc(p, count + n, sizeof *c->targets);
    c->is_known = pool_alloc(p, n, sizeof *c->is_known);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < system->at[i].length; j++)
            row_set(f, row_of(c, c->equations, i), after_column[system->at[i].terms[j]] - 1,
                    scalar_at(f, system->at[i].coefficients, j));
    return c;
}

static void find_unknowns(combiner *c)
{
    for (column *at = c->columns.at; at < c->columns.at + c->columns.count; at++) {
        at->unknown = NO_UNKNOWN;
        for (size_t i = 0; i < at->variables.count; i++)
            if (!c->is_known[at->variables.at[i]])
                at->unknown = at->unknown == NO_UNKNOWN ? at->variables.at[i] : SEVERAL_UNKNOWNS;
    }
    run_spend(pool_run(c->pool), 8 * c->columns.count);
}

static uint64_t rank_of(const combiner *c, const column *at)
{
    if (at->unknown >= SEVERAL_UNKNOWNS)
        return at->unknown == NO_UNKNOWN ? UINT64_MAX : 0;
    return (uint64_t)(1 + (c->system->table->total_degree[at->term] == 1)) << 32 | at->unknown;
}

static int by_rank(const void *context, uint32_t a, uint32_t b)
{
    const combiner *c = context;
    return compare_numbers(rank_of(c, &c->columns.at[a]), rank_of(c, &c->columns.at[b]));
}

/* Makes copy i a pivot, and clears its column in the others of the first `count`. */
static void eliminate(combiner *c, echelon *pivots, size_t i, uint32_t position, size_t count)
{
    size_t others = 0;
    for (size_t j = 0; j < count; j++)
        if (j != i && row_has(c->field, row_of(c, c->copies, j), position))
            c->targets[others++] = row_of(c, c->copies, j);
    echelon_add(pivots, row_of(c, c->copies, i), c->columns.count, position);
    echelon_eliminate(pivots, c->targets, others, pivots->rank - 1, pivots->rank);
    run_spend(pool_run(c->pool), 200 + 4 * count + others * (30 + c->row_bytes / 8));
}

static void eliminate_unknowns(combiner *c)
{
    size_t count = c->system->count;
    memcpy(c->copies, c->equations, count * c->row_bytes);
    uint32_t *order = sorted_indices(c->pool, c->columns.count, by_rank, c);
    bool *is_pivot = pool_zalloc(c->pool, count, sizeof *is_pivot);
    echelon pivots = {.multiplier = &c->multiplier};
    for (size_t k = 0; k < c->columns.count && pivots.rank < count; k++) {
        if (c->columns.at[order[k]].unknown == NO_UNKNOWN)
            break;
        size_t i = 0;
        while (i < count && (is_pivot[i] || !row_has(c->field, row_of(c, c->copies, i), order[k])))
            i++;
        run_spend(pool_run(c->pool), 60 + 2 * i);
        if (i < count) {
            is_pivot[i] = true;
            eliminate(c, &pivots, i, order[k], count);
        }
    }
    echelon_free(&pivots);
    pool_free(c->pool, is_pivot);
    pool_free(c->pool, order);
}

/* The degree in which the row defines a variable, or 0. As in the search, an equation of a higher
 * degree in that variable alone ties nothing together. */
static exponent degree_defined(const combiner *c, const void *entries, uint32_t *variable)
{
    const term_table *table = c->system->table;
    exponent degree = 0;
    bool is_monic = false, has_known = false;
    *variable = NO_UNKNOWN;
    for (size_t first = 0; first < c->columns.count; first += 64) {
        for (uint64_t mask = row_nonzeros(c->field, entries, first, c->columns.count); mask;
             mask &= mask - 1) {
            const column *at = &c->columns.at[first + (size_t)__builtin_ctzll(mask)];
            has_known |= at->variables.count > (size_t)(at->unknown != NO_UNKNOWN);
            if (at->unknown == NO_UNKNOWN)
                continue;
            if (at->unknown == SEVERAL_UNKNOWNS ||
                (*variable != NO_UNKNOWN && *variable != at->unknown))
                return 0;
            *variable = at->unknown;
            exponent power = terms_exponents(table, at->term)[at->unknown];
            is_monic = power < degree ? is_monic : power > degree && at->variables.count == 1;
            degree = power > degree ? power : degree;
        }
    }
    return is_monic && (degree == 1 || has_known) ? degree : 0;
}

/* Returns whether any of the rows defines a new variable, in at most this degree. */
static bool take_definitions(combiner *c, char *rows, exponent most)
{
    size_t before = c->defined;
    for (size_t i = 0; i < c->system->count; i++) {
        uint32_t v;
        exponent degree = degree_defined(c, row_of(c, rows, i), &v);
        if (!degree || degree > most || c->is_known[v])
            continue;
        c->is_known[v] = true;
        c->known++;
        memcpy(row_of(c, c->definitions, c->defined++), row_of(c, rows, i), c->row_bytes);
    }
    run_spend(pool_run(c->pool), c->system->count * (30 + c->row_bytes / 8));
    return c->defined > before;
}

/* Degree 1 goes before the others, and an equation as it stands before a combination. */
static bool define_more(combiner *c)
{
    find_unknowns(c);
    if (take_definitions(c, c->equations, 1))
        return true;
    eliminate_unknowns(c);
    return take_definitions(c, c->copies, 1) || take_definitions(c, c->equations, UINT32_MAX) ||
           take_definitions(c, c->copies, UINT32_MAX);
}

static void append_row(const combiner *c, polys *list, const void *entries)
{
    const field *f = c->field;
    poly *g = polys_append(list, row_weight(f, entries, c->columns.count));
    for (size_t i = 0, length = 0; length < g->length; i++) {
        if (row_has(f, entries, i)) {
            g->terms[length] = c->columns.at[i].term;
            row_get(f, scalar_at(f, g->coefficients, length++), entries, i);
        }
    }
    polys_normalise(list, g);
}

/* The definitions, and then each equation that is independent of all before it. */
static const polys *completed_basis(combiner *c)
{
    size_t count = c->defined + c->system->count;
    memcpy(c->copies, c->definitions, c->defined * c->row_bytes);
    memcpy(row_of(c, c->copies, c->defined), c->equations, c->system->count * c->row_bytes);
    polys *list = polys_new_like(c->pool, c->system);
    echelon pivots = {.multiplier = &c->multiplier};
    for (size_t i = 0; i < count; i++) {
        size_t extent = row_extent(c->field, row_of(c, c->copies, i), c->columns.count);
        if (!extent)
            continue;
        eliminate(c, &pivots, i, (uint32_t)extent - 1, count);
        append_row(c, list,
                   i < c->defined ? row_of(c, c->definitions, i)
                                  : row_of(c, c->equations, i - c->defined));
    }
    echelon_free(&pivots);
    return list;
}

const polys *combiner_define_from(combiner *c, const uint32_t *free_variables, size_t count)
{
    size_t n = c->system->table->variables;
    memset(c->is_known, 0, n * sizeof *c->is_known);
    for (size_t i = 0; i < count; i++)
        c->is_known[free_variables[i]] = true;
    c->known = count;
    c->defined = 0;
    while (c->known < n)
        if (!define_more(c))
            return NULL;
    return completed_basis(c);
}
