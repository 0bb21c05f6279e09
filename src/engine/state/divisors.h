/* Finds the divisors of a term among many, by their masks. An entry is ruled out by any bit that it
 * has and the term lacks. Past the first few, entries stand in pages, where each four bits of the
 * term's mask look up all the entries that they rule out. */
#ifndef M5GB_ENGINE_STATE_DIVISORS_H
#define M5GB_ENGINE_STATE_DIVISORS_H

#include "base/pool.h"

#define DIVISOR_HEAD 32
#define DIVISOR_PAGE_WORDS 4
#define DIVISOR_PAGE (64 * DIVISOR_PAGE_WORDS)

/* Sets of the page's entries. */
typedef struct {
    uint64_t absent[DIVISOR_PAGE_WORDS];            /* not added yet, or removed */
    uint64_t ruled_out[16][16][DIVISOR_PAGE_WORDS]; /* by the place and the value of four bits */
} divisor_page;

/* It starts as zero, and is emptied by setting `count` to 0. */
typedef struct {
    size_t count;
    uint32_t head_removed;
    uint64_t head[DIVISOR_HEAD];
    LIST(divisor_page) pages;
} divisor_index;

/* Entries are numbered in the order of their adding. */
void divisors_add(pool *p, divisor_index *index, uint64_t mask);
void divisors_remove(divisor_index *index, size_t entry);

typedef struct {
    const divisor_index *index;
    uint64_t mask;
    size_t next, end;
    size_t page_end; /* `found` has the candidates of the page that ends here */
    uint64_t found[DIVISOR_PAGE_WORDS];
} divisor_search;

/* Goes through the entries in [first, end) whose masks are subsets of this one. */
static inline void divisors_search(divisor_search *s, const divisor_index *index, uint64_t mask,
                                   size_t first, size_t end)
{
    s->index = index;
    s->mask = mask;
    s->next = first;
    s->end = end;
    s->page_end = 0;
}

bool divisors_next_on_pages(divisor_search *s, uint32_t *entry);

static inline bool divisors_next(divisor_search *s, uint32_t *entry)
{
    for (size_t i = s->next, end = s->end < DIVISOR_HEAD ? s->end : DIVISOR_HEAD; i < end; i++) {
        if (!(s->index->head[i] & ~s->mask) && !(s->index->head_removed >> i & 1)) {
            *entry = (uint32_t)i;
            s->next = i + 1;
            return true;
        }
    }
    return s->end > DIVISOR_HEAD && divisors_next_on_pages(s, entry);
}

/* The work of passing so many entries. */
static inline uint64_t divisors_work(size_t entries)
{
    return entries < DIVISOR_HEAD ? 10 + entries : 10 + DIVISOR_HEAD + entries / 20;
}

#endif
