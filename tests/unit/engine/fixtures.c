#include "fixtures.h"

#include "../unit.h"
#include "base/team.h"
#include "field/row.h"

#include <flint/nmod_mpoly.h>
#include <flint/ulong_extras.h>
#include <stdio.h>

#define MOST_VARIABLES 32

static uint64_t word_of(const polys *list, const poly *f, size_t i)
{
    uint64_t word;
    list->field->ops->to_words(list->field, &word, scalar_at(list->field, f->coefficients, i), 1);
    return word;
}

static uint64_t value_at(const polys *list, const poly *f, const uint64_t *point)
{
    uint64_t p = list->field->characteristic[0], sum = 0;
    for (size_t i = 0; i < f->length; i++) {
        uint64_t value = word_of(list, f, i);
        for (size_t x = 0; x < list->table->variables; x++)
            value = value * n_powmod(point[x], terms_exponents(list->table, f->terms[i])[x], p) % p;
        sum = (sum + value) % p;
    }
    return sum;
}

bool vanishes_at(const polys *list, const uint64_t *point)
{
    for (size_t i = 0; i < list->count; i++)
        if (value_at(list, &list->at[i], point))
            return false;
    return true;
}

/* The table ends up with every term up to this degree, and no other. */
static void intern_all_terms(term_table *table, unsigned degree)
{
    for (term t = 0; t < table->count && table->total_degree[t] < degree; t++)
        for (size_t x = 0; x < table->variables; x++)
            terms_mul(table, t, terms_variable(table, x));
}

polys *random_system(pool *p, system_kind size, uint64_t *root)
{
    const field *f = field_word_prime(p, size.prime);
    polys *list = polys_new(
        p, f,
        order_new(p, size.variables, &(m5gb_order_block){size.order, size.variables, NULL}, 1));
    intern_all_terms(list->table, size.degree);
    term first = 0;
    while (size.homogeneous && list->table->total_degree[first] < size.degree)
        first++;
    size_t choices = list->table->count - first;
    uint64_t own_root[MOST_VARIABLES] = {0};
    root = root ? root : own_root;
    for (size_t x = 0; x < size.variables; x++)
        root[x] = size.homogeneous ? 0 : random_below(size.prime);

    for (size_t i = 0; i < size.polynomials; i++) {
        size_t length = size.terms ? size.terms : choices;
        poly *g = polys_append(list, length + 1);
        for (size_t j = 0; j < length; j++) {
            g->terms[j] = first + (term)(size.terms ? random_below(choices) : j);
            f->ops->from_words(f, scalar_at(f, g->coefficients, j),
                               &(uint64_t){random_below(size.prime)}, 1);
        }
        g->length = length;
        uint64_t constant = size.prime - value_at(list, g, root);
        g->terms[g->length++] = TERM_ONE;
        f->ops->from_words(f, scalar_at(f, g->coefficients, length), &constant, 1);
        polys_normalise(list, g);
    }
    return list;
}

system_kind random_small_kind(void)
{
    static const uint64_t primes[] = {2, 3, 31, 251, 32003, 65537, 2147483647};
    system_kind size = {.prime = primes[random_below(7)], .variables = 1 + random_below(5)};
    size.polynomials = 1 + random_below(size.variables + 2);
    size.degree = 2 + (unsigned)random_below(size.variables > 3 ? 2 : 4);
    size.terms = size.degree == 2 && random_below(2) ? 0 : 1 + random_below(4);
    size.order = random_below(3) ? M5GB_DEGREVLEX : M5GB_DEGLEX;
    size.homogeneous = !random_below(5);
    if (size.variables <= 3 && size.degree <= 3 && !random_below(3))
        size.order = M5GB_LEX;
    return size;
}

bool polys_equal(const polys *a, const polys *b)
{
    if (a->count != b->count)
        return false;
    for (size_t i = 0; i < a->count; i++) {
        const poly *f = &a->at[i], *g = &b->at[i];
        if (f->length != g->length ||
            memcmp(f->coefficients, g->coefficients, f->length * a->field->size) != 0)
            return false;
        for (size_t j = 0; j < f->length; j++)
            if (order_compare(a->table->order, terms_exponents(a->table, f->terms[j]),
                              terms_exponents(b->table, g->terms[j])))
                return false;
    }
    return true;
}

typedef struct {
    nmod_mpoly_ctx_t ring;
    size_t count;
    nmod_mpoly_struct **basis, **quotients;
    nmod_mpoly_t left, right, remainder;
} judge;

/* to = f * multiplier / LT(f), or f itself if there is no multiplier */
static void to_flint(judge *j, nmod_mpoly_t to, const polys *list, const poly *f,
                     const exponent *lead)
{
    nmod_mpoly_zero(to, j->ring);
    for (size_t i = 0; i < f->length; i++) {
        ulong e[MOST_VARIABLES];
        for (size_t x = 0; x < list->table->variables; x++)
            e[x] = terms_exponents(list->table, f->terms[i])[x] +
                   (lead ? lead[x] - terms_exponents(list->table, f->terms[0])[x] : 0);
        nmod_mpoly_push_term_ui_ui(to, word_of(list, f, i), e, j->ring);
    }
    nmod_mpoly_sort_terms(to, j->ring);
}

static bool left_reduces_to_zero(judge *j)
{
    if (!j->count)
        return nmod_mpoly_is_zero(j->left, j->ring);
    nmod_mpoly_divrem_ideal(j->quotients, j->remainder, j->left, j->basis, (slong)j->count,
                            j->ring);
    return nmod_mpoly_is_zero(j->remainder, j->ring);
}

static bool pair_reduces_to_zero(judge *j, const polys *basis, const poly *f, const poly *g)
{
    exponent lcm[MOST_VARIABLES];
    const exponent *a = terms_exponents(basis->table, f->terms[0]),
                   *b = terms_exponents(basis->table, g->terms[0]);
    bool coprime = true;
    for (size_t x = 0; x < basis->table->variables; x++) {
        lcm[x] = a[x] > b[x] ? a[x] : b[x];
        coprime &= !a[x] || !b[x];
    }
    if (coprime)
        return true;
    to_flint(j, j->left, basis, f, lcm);
    to_flint(j, j->right, basis, g, lcm);
    nmod_mpoly_sub(j->left, j->left, j->right, j->ring);
    return left_reduces_to_zero(j);
}

static bool is_interreduced(const polys *basis)
{
    for (const poly *f = basis->at; f < basis->at + basis->count; f++) {
        if (word_of(basis, f, 0) != 1 ||
            (f > basis->at && terms_compare(basis->table, f[-1].terms[0], f->terms[0]) >= 0))
            return false;
        for (const poly *g = basis->at; g < f; g++)
            for (size_t i = 0; i < f->length; i++)
                if (terms_divides(basis->table, g->terms[0], f->terms[i]))
                    return false;
    }
    return true;
}

bool flint_accepts(const polys *basis, const polys *input, m5gb_order_kind order)
{
    judge j = {.count = basis->count};
    nmod_mpoly_ctx_init(j.ring, (slong)basis->table->variables,
                        order == M5GB_LEX      ? ORD_LEX
                        : order == M5GB_DEGLEX ? ORD_DEGLEX
                                               : ORD_DEGREVLEX,
                        basis->field->characteristic[0]);
    nmod_mpoly_struct *storage = pool_alloc(basis->pool, 2 * j.count, sizeof *storage);
    j.basis = pool_alloc(basis->pool, 2 * j.count, sizeof(void *));
    j.quotients = j.basis + j.count;
    for (size_t i = 0; i < 2 * j.count; i++)
        nmod_mpoly_init(j.basis[i] = &storage[i], j.ring);
    nmod_mpoly_init(j.left, j.ring);
    nmod_mpoly_init(j.right, j.ring);
    nmod_mpoly_init(j.remainder, j.ring);
    for (size_t i = 0; i < j.count; i++)
        to_flint(&j, j.basis[i], basis, &basis->at[i], NULL);

    bool accepted = is_interreduced(basis);
    for (size_t i = 0; accepted && i < input->count; i++) {
        to_flint(&j, j.left, input, &input->at[i], NULL);
        accepted = left_reduces_to_zero(&j);
    }
    for (size_t i = 0; i < j.count; i++)
        for (size_t k = 0; accepted && k < i; k++)
            accepted = pair_reduces_to_zero(&j, basis, &basis->at[i], &basis->at[k]);

    for (size_t i = 0; i < 2 * j.count; i++)
        nmod_mpoly_clear(&storage[i], j.ring);
    nmod_mpoly_clear(j.left, j.ring);
    nmod_mpoly_clear(j.right, j.ring);
    nmod_mpoly_clear(j.remainder, j.ring);
    nmod_mpoly_ctx_clear(j.ring);
    return accepted;
}

/* A team that is running keeps its size, whatever the options say. */
void set_options(run *r, const m5gb_options *options)
{
    team_stop(r);
    r->options = *options;
}

void choose_random_strategy(run *r)
{
    m5gb_options *options = &r->options;
    team_stop(r);
    options->signatures = (m5gb_switch)random_below(3);
    options->cache = (m5gb_switch)random_below(3);
    options->module_order = random_below(2) ? M5GB_SCHREYER : (m5gb_module_order)random_below(3);
    options->block_size = random_below(2) ? 0 : 1 + random_below(6);
    options->reducer = (m5gb_reducer)random_below(3);
    unsigned both = (unsigned)random_below(6);
    options->monte_carlo = both % 2;
    options->threads = 1 + both / 2;
    do
        options->kernel = (m5gb_kernel)(1 + random_below(M5GB_KERNEL_NEON));
    while (!m5gb_kernel_available(options->kernel));
}

typedef struct {
    pool *pool;
    const polys *input;
    engine_goal *goal;
    polys *basis;
} limited_call;

static void call_engine(run *r, void *context)
{
    (void)r;
    limited_call *call = context;
    call->basis = engine_basis(call->pool, call->input, call->goal);
}

polys *basis_in_little_memory(pool *p, const polys *input, engine_goal *goal)
{
    run *r = pool_run(p);
    limited_call call = {p, input, goal, NULL};
    m5gb_status status = M5GB_MEMORY_LIMIT;
    for (size_t room = 10000 + random_below(100000); status != M5GB_OK; room += room / 2) {
        r->options.max_memory = atomic_load(&r->ledger->bytes) + room;
        status = run_try(r, call_engine, &call);
        REQUIRE(status == M5GB_OK || status == M5GB_MEMORY_LIMIT);
    }
    r->options.max_memory = 0;
    return call.basis;
}

void in_run(run_body *body)
{
    m5gb_options options;
    m5gb_options_init(&options);
    options.threads = 1;
    m5gb_error error;
    if (run_call(&options, &error, body, NULL) != M5GB_OK) {
        fprintf(stderr, "%s\n", error.message);
        CU_FAIL("the run failed");
    }
}
