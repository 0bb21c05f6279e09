#include "poly/domain/context.h"

#include "base/flint_caches.h"

#include <flint/flint.h>

/* The pool is charged in steps of this size plus this share, so that few operations touch it. */
#define CHARGE_STEP 16384
#define BYTES_PER_SPARE_BYTE 16

typedef struct holdings {
    size_t bytes, charged;
    extent extents[];
} holdings;

static void release(void *object)
{
    exact_context *c = object;
    exact_clear(c, &c->room[0]);
    exact_clear(c, &c->room[1]);
    release_flint_caches();
}

void exact_context_init(exact_context *c, pool *p, const domain *d)
{
    holdings *held = pool_alloc(p, 1, sizeof *held + d->parameters * sizeof(extent));
    held->bytes = held->charged = 0;
    *c = (exact_context){d, p, .held = held, .extents = held->extents};
    if (d->minimal_polynomial)
        c->modulus = d->exact->sizes(d->context, d->context);
    pool_defer(p, release, c);
}

static void settle_charge(exact_context *c)
{
    holdings *h = c->held;
    size_t step = CHARGE_STEP + h->bytes / BYTES_PER_SPARE_BYTE;
    if (h->bytes > h->charged + step) {
        pool_charge(c->pool, h->bytes - h->charged);
        h->charged = h->bytes;
        /* FLINT's arrays grow by doubling. */
        pool_require(c->pool, 2 * step);
    } else if (h->bytes + step < h->charged) {
        pool_refund(c->pool, h->charged - h->bytes);
        h->charged = h->bytes;
    }
}

void exact_context_require(exact_context *c, call_cost cost, const char *what)
{
    settle_charge(c);
    require_call(c->pool, cost, what);
}

void exact_context_book(exact_context *c, call_cost cost, const char *what)
{
    settle_charge(c);
    book_call(c->pool, cost, what);
}

typedef struct {
    const exact_context *context;
    size_t count;
    exact at[];
} exact_list;

static void clear_list(void *object)
{
    exact_list *list = object;
    for (size_t i = 0; i < list->count; i++)
        exact_clear(list->context, &list->at[i]);
}

exact *exacts_temporary(const exact_context *c, pool *p, size_t count)
{
    exact_list *list = pool_zalloc(p, 1, sizeof *list + count * sizeof(exact));
    list->context = c;
    list->count = count;
    pool_defer(p, clear_list, list);
    return list->at;
}

void *exact_target(const exact_context *c, exact *a)
{
    if (!*a) {
        *a = flint_malloc(sizeof **a + c->domain->exact->bytes);
        (*a)->bytes = 0;
        c->domain->exact->init(c->domain->context, (*a)->value);
    }
    return (*a)->value;
}

void exact_changed(const exact_context *c, exact *a)
{
    exact e = *a;
    e->sizes = c->domain->exact->sizes(c->domain->context, e->value);
    size_t bytes = sizeof *e + exact_bytes(&e->sizes);
    c->held->bytes += bytes - e->bytes;
    e->bytes = bytes;
    if (!e->sizes.terms)
        exact_clear(c, a);
}

void exact_swap(const exact_context *c, exact a, exact b)
{
    unsigned char *left = (unsigned char *)a, *right = (unsigned char *)b;
    for (size_t i = 0; i < sizeof *a + c->domain->exact->bytes; i++) {
        unsigned char byte = left[i];
        left[i] = right[i];
        right[i] = byte;
    }
}

void exact_clear(const exact_context *c, exact *a)
{
    if (*a) {
        c->held->bytes -= (*a)->bytes;
        c->domain->exact->clear(c->domain->context, (*a)->value);
        flint_free(*a);
        *a = NULL;
    }
}

void exact_set_one(const exact_context *c, exact *a)
{
    c->domain->exact->set_one(c->domain->context, exact_target(c, a));
    exact_changed(c, a);
}

bool exact_is_one(const exact_context *c, exact a)
{
    return a && a->sizes.terms == 1 && c->domain->exact->is_one(c->domain->context, a->value);
}
