#include "io/names.h"

#include <string.h>

/* The table is kept this sparse, so that most searches end at their first slot. */
enum { SLOTS_PER_NAME = 4, FIRST_SLOT_COUNT = 64 };

/* The name's slot in the hash table, or the empty one where it would go. */
static uint32_t *slot_of(const names *set, span name)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash + (unsigned char)name.at[i]) * 0x9e3779b97f4a7c15u;
    for (size_t i = hash >> 40;; i++) { /* A product's high bits are its best mixed. */
        uint32_t *slot = &set->slots[i & (set->slot_count - 1)];
        if (!*slot)
            return slot;
        span other = set->list.at[*slot - 1];
        if (other.length == name.length && memcmp(other.at, name.at, name.length) == 0)
            return slot;
    }
}

void names_add(pool *p, names *set, span name)
{
    LIST_PUSH(p, set->list, name);
    size_t first = set->list.count - 1;
    if (SLOTS_PER_NAME * set->list.count > set->slot_count) {
        set->slot_count = set->slot_count ? 4 * set->slot_count : FIRST_SLOT_COUNT;
        set->slots = pool_zalloc(p, set->slot_count, sizeof *set->slots);
        first = 0; /* The new table needs every name again. */
    }
    for (size_t i = first; i < set->list.count; i++)
        *slot_of(set, set->list.at[i]) = (uint32_t)i + 1;
}

size_t names_find(const names *set, span name)
{
    uint32_t slot = set->slot_count ? *slot_of(set, name) : 0;
    return slot ? slot - 1 : NAME_UNKNOWN;
}
