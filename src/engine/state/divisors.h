/* Finds the divisors of a term among many, 64 at a time: the divisor masks are stored transposed,
 * and a term is ruled out by any mask bit that it has and the dividend lacks. */
#ifndef M5GB_ENGINE_STATE_DIVISORS_H
#define M5GB_ENGINE_STATE_DIVISORS_H

#include "poly/terms.h"

typedef struct {
    uint64_t live;         /* a bit for each of 64 entries that has not been removed */
    uint64_t with_bit[64]; /* for each bit of a mask, the entries that have it */
} divisor_page;

typedef struct {
    LIST(divisor_page) pages;
    size_t count;
} divisor_index;

/* Entries are numbered in the order of their adding. */
void divisors_add(pool *p, divisor_index *index, uint64_t mask);

static inline void divisors_remove(divisor_index *index, size_t entry)
{
    index->pages.at[entry / 64].live &= ~(UINT64_C(1) << entry % 64);
}

typedef struct {
    const divisor_index *index;
    size_t page, end;
    uint64_t found;     /* the candidates on this page that are yet to be reported */
    unsigned bit_count; /* the mask bits that rule an entry out */
    unsigned char bits[64];
} divisor_search;

/* Goes through the entries in [first, end) whose masks allow them to divide t. */
void divisors_search(divisor_search *s, const divisor_index *index, const term_table *table, term t,
                     size_t first, size_t end);

static inline uint64_t divisors_on_page(const divisor_search *s)
{
    const divisor_page *page = &s->index->pages.at[s->page];
    uint64_t excluded = 0;
    for (unsigned i = 0; i < s->bit_count; i++)
        excluded |= page->with_bit[s->bits[i]];
    return page->live & ~excluded;
}

static inline bool divisors_next(divisor_search *s, uint32_t *entry)
{
    while (!s->found) {
        if (++s->page * 64 >= s->end)
            return false;
        s->found = divisors_on_page(s);
    }
    *entry = (uint32_t)(s->page * 64 + (size_t)__builtin_ctzll(s->found));
    s->found &= s->found - 1;
    return *entry < s->end;
}

#endif
