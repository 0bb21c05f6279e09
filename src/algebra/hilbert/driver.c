#include "algebra/hilbert/driver.h"

#include "base/sort.h"

#include <string.h>

struct hilbert_driver {
    pool *pool;
    const int64_t *weights;
    term_table *seen; /* the leads taken into account, after TERM_ONE */
    series excess; /* their numerator minus the final one; only its lowest term is read, so it may
                      wrap */
};

typedef struct {
    const term_table *table;
    const term *leads;
} lead_list;

static int by_component(const void *context, uint32_t a, uint32_t b)
{
    const lead_list *list = context;
    uint32_t left = terms_component(list->table, list->leads[a]),
             right = terms_component(list->table, list->leads[b]);
    return (left > right) - (left < right);
}

/* A module's series is the sum of those of its components. */
hilbert_driver *hilbert_driver_new(pool *p, const term_table *table, const term *leads,
                                   size_t count, const grading *degrees, const order *driven)
{
    hilbert_driver *driver = pool_alloc(p, 1, sizeof *driver);
    *driver = (hilbert_driver){p, degrees->weights, terms_new(p, driven), {0}};
    size_t n = table->variables;
    lead_list list = {table, leads};
    uint32_t *sorted = sorted_indices(p, count, by_component, &list);
    exponent *generators = pool_alloc(p, count * n, sizeof *generators);
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && !by_component(&list, sorted[first], sorted[end]); end++)
            memcpy(generators + (end - first) * n, terms_exponents(table, leads[sorted[end]]),
                   n * sizeof *generators);
        series final = hilbert_numerator(p, generators, end - first, n, degrees->weights, 0);
        uint64_t shift = grading_shift(degrees, table, leads[sorted[first]]);
        series_addmul(p, &driver->excess, (series){&(series_term){0, 1}, .count = 1}, 1, shift);
        series_addmul(p, &driver->excess, final, -1, shift);
        pool_free(p, final.at);
    }
    pool_free(p, generators);
    pool_free(p, sorted);
    return driver;
}

/* A new lead m changes the numerator as N(I + m) = N(I) - t^deg(m) N(I : m). */
static void add_lead(hilbert_driver *driver, const exponent *lead)
{
    term_table *seen = driver->seen;
    size_t n = seen->variables, count = 0;
    exponent *colon = pool_alloc(driver->pool, seen->count * n, sizeof *colon);
    for (term t = 1; t < seen->count; t++) {
        const exponent *e = terms_exponents(seen, t);
        if (order_component(seen->order, e) != order_component(seen->order, lead))
            continue;
        for (size_t v = 0; v < n; v++)
            colon[count * n + v] = e[v] > lead[v] ? e[v] - lead[v] : 0;
        count++;
    }
    series part = hilbert_numerator(driver->pool, colon, count, n, driver->weights, 0);
    term added = terms_intern(seen, lead);
    series_addmul(driver->pool, &driver->excess, part, -1, terms_degree(seen, added));
    pool_free(driver->pool, part.at);
    pool_free(driver->pool, colon);
}

int64_t hilbert_missing_leads(void *context, const term_table *table, const term *leads,
                              size_t count, uint64_t degree)
{
    hilbert_driver *driver = context;
    for (size_t i = 0; i < count; i++)
        if (terms_find(driver->seen, terms_exponents(table, leads[i])) == TERM_NONE)
            add_lead(driver, terms_exponents(table, leads[i]));
    run_spend(pool_run(driver->pool), count * (10 + table->variables));
    if (driver->excess.count == 0)
        return -1;
    /* The lowest term of the excess counts the leads that are missing in its degree. */
    series_term lowest = driver->excess.at[0];
    if (lowest.degree > degree)
        return 0;
    /* A smaller ideal falls behind, and from then on the series tells nothing about it. */
    if (lowest.degree < degree || lowest.coefficient > INT32_MAX)
        return INT32_MAX;
    return (int64_t)lowest.coefficient;
}
