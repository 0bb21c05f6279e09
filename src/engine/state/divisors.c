#include "engine/state/divisors.h"

#include <string.h>

void divisors_add(pool *p, divisor_index *index, uint64_t mask)
{
    if (index->count < DIVISOR_HEAD) {
        index->head_removed &= ~(UINT32_C(1) << index->count);
        index->head[index->count++] = mask;
        return;
    }
    size_t number = (index->count - DIVISOR_HEAD) / DIVISOR_PAGE,
           place = (index->count - DIVISOR_HEAD) % DIVISOR_PAGE;
    LIST_RESERVE(p, index->pages, number + 1);
    divisor_page *page = &index->pages.at[number];
    if (!place) {
        memset(page->absent, 0xff, sizeof page->absent);
        memset(page->ruled_out, 0, sizeof page->ruled_out);
    }
    uint64_t bit = UINT64_C(1) << place % 64;
    page->absent[place / 64] &= ~bit;
    for (size_t i = 0; mask; i++, mask >>= 4)
        for (unsigned value = 0; mask & 15 && value < 15; value++)
            page->ruled_out[i][value][place / 64] |= mask & 15 & ~value ? bit : 0;
    index->count++;
}

void divisors_remove(divisor_index *index, size_t entry)
{
    if (entry < DIVISOR_HEAD) {
        index->head_removed |= UINT32_C(1) << entry;
        return;
    }
    entry -= DIVISOR_HEAD;
    index->pages.at[entry / DIVISOR_PAGE].absent[entry % DIVISOR_PAGE / 64] |= UINT64_C(1)
                                                                               << entry % 64;
}

/* Returns whether the page has any candidate. */
static inline bool look_up(const divisor_page *page, uint64_t mask, uint64_t *found)
{
    typedef uint64_t entries
        __attribute__((vector_size(8 * DIVISOR_PAGE_WORDS), aligned(8), may_alias));
    entries out = *(const entries *)page->absent;
#pragma GCC unroll 16
    for (size_t i = 0; i < 16; i++)
        out |= *(const entries *)page->ruled_out[i][mask >> 4 * i & 15];
    uint64_t any = 0;
    for (size_t w = 0; w < DIVISOR_PAGE_WORDS; w++)
        any |= found[w] = ~out[w];
    return any;
}

bool divisors_next_on_pages(divisor_search *s, uint32_t *entry)
{
    size_t next = s->next < DIVISOR_HEAD ? 0 : s->next - DIVISOR_HEAD, end = s->end - DIVISOR_HEAD;
    while (next < end) {
        if (next >= s->page_end) {
            s->page_end = (next / DIVISOR_PAGE + 1) * DIVISOR_PAGE;
            if (!look_up(&s->index->pages.at[next / DIVISOR_PAGE], s->mask, s->found)) {
                next = s->page_end;
                continue;
            }
        }
        uint64_t rest = s->found[next % DIVISOR_PAGE / 64] >> next % 64;
        if (rest) {
            next += (size_t)__builtin_ctzll(rest);
            *entry = (uint32_t)(next + DIVISOR_HEAD);
            s->next = next + DIVISOR_HEAD + 1;
            return next < end;
        }
        next += 64 - next % 64;
    }
    s->next = s->end;
    return false;
}
