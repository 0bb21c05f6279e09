#include "engine/state/divisors.h"

#include <string.h>

void divisors_add(pool *p, divisor_index *index, uint64_t mask)
{
    size_t entry = index->count;
    if (entry % 64 == 0) {
        LIST_RESERVE(p, index->pages, entry / 64 + 1);
        memset(&index->pages.at[entry / 64], 0, sizeof(divisor_page));
    }
    divisor_page *page = &index->pages.at[entry / 64];
    page->live |= UINT64_C(1) << entry % 64;
    for (; mask; mask &= mask - 1)
        page->with_bit[__builtin_ctzll(mask)] |= UINT64_C(1) << entry % 64;
    index->count++;
}

void divisors_search(divisor_search *s, const divisor_index *index, const term_table *table, term t,
                     size_t first, size_t end)
{
    s->index = index;
    s->page = first / 64;
    s->end = end;
    s->bit_count = 0;
    /* A variable's bits are set from the lowest up, so the first that t lacks speaks for all. */
    uint64_t mask = table->info[t].mask;
    for (uint64_t telling = ~mask & (mask << 1 | table->mask_starts); telling;
         telling &= telling - 1)
        s->bits[s->bit_count++] = (unsigned char)__builtin_ctzll(telling);
    s->found = first < end ? divisors_on_page(s) & UINT64_MAX << first % 64 : 0;
}
