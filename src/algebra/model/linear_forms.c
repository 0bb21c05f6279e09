/* A part of a polynomial is the terms of some variables that share no term with any other. Let u be
 * its first variable and d its degree, which is below the characteristic. It is a polynomial in the
 * form u + sum of l[v] v just if each derivative by v is l[v] times that by u. The terms in u alone
 * then tell which polynomial. */
#include "algebra/model/prepare.h"

#include "engine/linear/row_operations.h"

#define HIGHEST_DEGREE 64
#define ABSENT UINT32_MAX

/* z = u + sum of l[v] v + shift. The shift makes a power of a sum a power of z. */
typedef struct {
    void *factors; /* per variable, and then the shift */
} linear_form;

typedef struct {
    size_t poly, form;
    uint32_t first; /* variable */
    exponent degree;
    void *coefficients; /* of the powers of z */
} replacement;

typedef struct {
    pool *pool;
    const polys *system;
    const field *field;
    size_t variables;
    LIST(linear_form) forms;
    LIST(replacement) replacements;

    /* Of the polynomial in hand: */
    const poly *poly;
    uint32_t *parts;     /* per variable: an earlier one of its part, or itself */
    uint32_t *positions; /* per term of the table, or ABSENT */
    exponent *room;
} finder;

static const exponent *exponents_at(const finder *s, size_t i)
{
    return terms_exponents(s->system->table, s->poly->terms[i]);
}

static uint32_t first_of_part(const finder *s, uint32_t v)
{
    while (s->parts[v] != v)
        v = s->parts[v];
    return v;
}

/* ABSENT for the constant term. */
static uint32_t part_of_term(const finder *s, size_t i)
{
    for (uint32_t v = 0; v < s->variables; v++)
        if (exponents_at(s, i)[v])
            return first_of_part(s, v);
    return ABSENT;
}

static void find_parts(finder *s, const poly *f)
{
    s->poly = f;
    for (uint32_t v = 0; v < s->variables; v++)
        s->parts[v] = v;
    for (size_t i = 0; i < f->length; i++) {
        uint32_t own = part_of_term(s, i);
        for (uint32_t v = 0; v < s->variables; v++) {
            uint32_t other = exponents_at(s, i)[v] ? first_of_part(s, v) : own;
            if (other < own) {
                s->parts[own] = other;
                own = other;
            } else if (other > own) {
                s->parts[other] = own;
            }
        }
    }
    run_spend(pool_run(s->pool), 4 * (f->length + 1) * s->variables);
}

/* The coefficient of the term in `room`, or NULL for zero. */
static const void *coefficient_of_room(const finder *s)
{
    term t = terms_find(s->system->table, s->room);
    run_spend(pool_run(s->pool), 20 + 4 * s->variables);
    return t == TERM_NONE || s->positions[t] == ABSENT
               ? NULL
               : scalar_at(s->field, s->poly->coefficients, s->positions[t]);
}

/* That of term i times `up` over `down`. */
static const void *neighbour(const finder *s, size_t i, uint32_t down, uint32_t up)
{
    memcpy(s->room, exponents_at(s, i), s->variables * sizeof *s->room);
    s->room[down]--;
    s->room[up]++;
    return coefficient_of_room(s);
}

/* Term i has u. The two derivatives agree at it if l[v] is this ratio, which may not be zero. */
static bool find_ratio(const finder *s, void *ratio, size_t i, uint32_t u, uint32_t v)
{
    const field *f = s->field;
    const void *other = neighbour(s, i, u, v);
    if (!other)
        return false;
    scalar factor;
    scalar_set_small(f, &factor, exponents_at(s, i)[u]);
    f->ops->mul(f, ratio, &factor, scalar_at(f, s->poly->coefficients, i));
    f->ops->inv(f, ratio, ratio);
    scalar_set_small(f, &factor, exponents_at(s, i)[v] + 1);
    f->ops->mul(f, ratio, ratio, &factor);
    f->ops->mul(f, ratio, ratio, other);
    run_spend(pool_run(s->pool), 100 * f->size);
    return true;
}

/* Fills in the factors, which come as zero. */
static bool is_in_one_form(const finder *s, void *factors, uint32_t u)
{
    const field *f = s->field;
    scalar_copy(f, scalar_at(f, factors, u), f->one);
    for (size_t i = 0; i < s->poly->length; i++) {
        for (uint32_t v = u + 1; part_of_term(s, i) == u && v < s->variables; v++) {
            if (first_of_part(s, v) != u)
                continue;
            if (exponents_at(s, i)[v] && !neighbour(s, i, v, u))
                return false;
            if (!exponents_at(s, i)[u])
                continue;
            scalar ratio;
            void *factor = scalar_at(f, factors, v);
            if (!find_ratio(s, &ratio, i, u, v) ||
                (!scalar_is_zero(f, factor) && memcmp(factor, &ratio, f->size) != 0))
                return false;
            scalar_copy(f, factor, &ratio);
        }
    }
    return true;
}

/* The terms in u alone as a polynomial in u + shift, which has no second coefficient. */
static void *shifted_coefficients(const finder *s, void *shift, uint32_t u, exponent degree)
{
    const field *f = s->field;
    void *c = pool_zalloc(s->pool, degree + 1, f->size);
    memset(s->room, 0, s->variables * sizeof *s->room);
    for (s->room[u] = 1; s->room[u] <= degree; s->room[u]++) {
        const void *coefficient = coefficient_of_room(s);
        if (coefficient)
            scalar_copy(f, scalar_at(f, c, s->room[u]), coefficient);
    }
    scalar_set_small(f, shift, degree);
    f->ops->mul(f, shift, shift, scalar_at(f, c, degree));
    f->ops->inv(f, shift, shift);
    f->ops->mul(f, shift, shift, scalar_at(f, c, degree - 1));
    scalar product;
    for (exponent done = 0; done < degree; done++) {
        for (exponent k = degree; k-- > done;) {
            f->ops->mul(f, &product, shift, scalar_at(f, c, k + 1));
            f->ops->sub(f, scalar_at(f, c, k), scalar_at(f, c, k), &product);
        }
    }
    return c;
}

static size_t number_of_form(finder *s, linear_form form)
{
    size_t bytes = (s->variables + 1) * s->field->size, i = 0;
    while (i < s->forms.count && memcmp(s->forms.at[i].factors, form.factors, bytes) != 0)
        i++;
    if (i == s->forms.count)
        LIST_PUSH(s->pool, s->forms, form);
    return i;
}

static void try_part(finder *s, size_t number, uint32_t u)
{
    const field *f = s->field;
    exponent degree = 0;
    for (size_t i = 0; i < s->poly->length; i++)
        if (part_of_term(s, i) == u && s->system->table->total_degree[s->poly->terms[i]] > degree)
            degree = s->system->table->total_degree[s->poly->terms[i]];
    if (degree > HIGHEST_DEGREE || (f->prime_words == 1 && f->characteristic[0] <= degree))
        return;
    linear_form form = {pool_zalloc(s->pool, s->variables + 1, f->size)};
    if (!is_in_one_form(s, form.factors, u)) {
        pool_free(s->pool, form.factors);
        return;
    }
    void *c = shifted_coefficients(s, scalar_at(f, form.factors, s->variables), u, degree);
    size_t named = number_of_form(s, form);
    LIST_PUSH(s->pool, s->replacements, (replacement){number, named, u, degree, c});
}

static void try_parts(finder *s, size_t number)
{
    const poly *f = &s->system->at[number];
    find_parts(s, f);
    for (uint32_t i = 0; i < f->length; i++)
        s->positions[f->terms[i]] = i;
    for (uint32_t u = 0; u < s->variables; u++) {
        uint32_t second = u + 1;
        while (s->parts[u] == u && second < s->variables && s->parts[second] != u)
            second++;
        if (s->parts[u] == u && second < s->variables)
            try_part(s, number, u);
    }
    for (size_t i = 0; i < f->length; i++)
        s->positions[f->terms[i]] = ABSENT;
}

/* The polynomial has room, and `e` is zero again afterwards. */
static void add_term(polys *list, exponent *e, const void *coefficient)
{
    poly *g = &list->at[list->count - 1];
    g->terms[g->length] = terms_intern(list->table, e);
    scalar_copy(list->field, scalar_at(list->field, g->coefficients, g->length++), coefficient);
    memset(e, 0, list->table->variables * sizeof *e);
    run_spend(pool_run(list->pool), 40 + 4 * list->table->variables);
}

static void append_replaced(finder *s, polys *list, exponent *e, size_t number,
                            const replacement *first, const replacement *end)
{
    const field *f = s->field;
    find_parts(s, &s->system->at[number]);
    polys_append(list, s->poly->length + (size_t)(end - first) * (HIGHEST_DEGREE + 1))->length = 0;
    for (size_t i = 0; i < s->poly->length; i++) {
        const replacement *r = first;
        while (r < end && r->first != part_of_term(s, i))
            r++;
        if (r == end)
            add_term(list, memcpy(e, exponents_at(s, i), s->variables * sizeof *e),
                     scalar_at(f, s->poly->coefficients, i));
    }
    for (const replacement *r = first; r < end; r++) {
        for (exponent k = 0; k <= r->degree; k++) {
            e[s->variables + r->form] = k;
            add_term(list, e, scalar_at(f, r->coefficients, k));
        }
    }
    polys_normalise(list, &list->at[list->count - 1]);
}

static void append_definition(const finder *s, polys *list, exponent *e, size_t form)
{
    const field *f = s->field;
    scalar minus_one;
    f->ops->neg(f, &minus_one, f->one);
    polys_append(list, s->variables + 2)->length = 0;
    e[s->variables + form] = 1;
    add_term(list, e, &minus_one);
    for (size_t v = 0; v <= s->variables; v++) {
        const void *factor = scalar_at(f, s->forms.at[form].factors, v);
        if (scalar_is_zero(f, factor))
            continue;
        e[v] = v < s->variables;
        add_term(list, e, factor);
    }
    polys_normalise(list, &list->at[list->count - 1]);
}

const polys *with_linear_forms_named(pool *p, const polys *system)
{
    size_t n = system->table->variables, terms = system->table->count;
    finder s = {.pool = p, .system = system, .field = system->field, .variables = n};
    s.parts = pool_alloc(p, n, sizeof *s.parts);
    s.room = pool_alloc(p, n, sizeof *s.room);
    s.positions = memset(pool_alloc(p, terms, sizeof(uint32_t)), 0xff, terms * sizeof(uint32_t));
    for (size_t i = 0; i < system->count; i++)
        try_parts(&s, i);
    if (!s.forms.count)
        return system;
    polys *list = polys_new(p, s.field, order_new(p, n + s.forms.count, NULL, 0));
    exponent *e = pool_zalloc(p, n + s.forms.count, sizeof *e);
    const replacement *next = s.replacements.at, *end = next + s.replacements.count;
    for (size_t i = 0; i < system->count; i++) {
        const replacement *first = next;
        while (next < end && next->poly == i)
            next++;
        append_replaced(&s, list, e, i, first, next);
    }
    for (size_t form = 0; form < s.forms.count; form++)
        append_definition(&s, list, e, form);
    return list;
}
