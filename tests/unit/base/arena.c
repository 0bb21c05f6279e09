/* Blocks of an arena keep their contents, whatever happens to their neighbours. */
#include "base/arena.h"
#include "../unit.h"

#include <string.h>

typedef struct {
    unsigned char *bytes, value;
    size_t size;
} filled_block;

/* Small sizes are as likely as those of several huge pages. */
static size_t random_size(void)
{
    return random_below((size_t)1 << random_below(23));
}

static bool is_intact(const filled_block *b, size_t size)
{
    return !size || (b->bytes[0] == b->value && !memcmp(b->bytes, b->bytes + 1, size - 1));
}

static void change(arena *a, filled_block *b)
{
    size_t size = random_size();
    if (b->bytes && random_below(2)) {
        bool resized = arena_resize(a, b->bytes, size);
        CU_ASSERT(resized || size > b->size);
        CU_ASSERT(is_intact(b, size < b->size ? size : b->size));
        size = resized ? size : b->size;
    } else {
        if (b->bytes)
            arena_free(a, b->bytes);
        b->bytes = arena_alloc(a, size);
        REQUIRE(b->bytes);
        CU_ASSERT_EQUAL((uintptr_t)(b->bytes + ARENA_PREFIX) % 64, 0);
    }
    b->size = size;
    b->value = (unsigned char)random_word();
    memset(b->bytes, b->value, size);
}

TEST(an_arena_keeps_blocks_apart_and_merges_all_that_is_freed)
{
    enum { BLOCKS = 100 };
    filled_block blocks[BLOCKS] = {0};
    arena *a = arena_new();
    REQUIRE(a);
    for (int i = 0; i < 3000; i++) {
        filled_block *b = &blocks[i < BLOCKS ? (size_t)i : random_below(BLOCKS)];
        CU_ASSERT(is_intact(b, b->size));
        change(a, b);
    }
    arena_trim(a);
    for (filled_block *b = blocks; b < blocks + BLOCKS; b++) {
        CU_ASSERT(is_intact(b, b->size));
        arena_free(a, b->bytes);
    }
    CU_ASSERT(arena_trim(a));
    CU_ASSERT(!arena_trim(a));
    arena_delete(a);
}

TEST(an_arena_reuses_what_was_freed_and_survives_a_refusal)
{
    arena *a = arena_new();
    REQUIRE(a);
    CU_ASSERT_PTR_NULL(arena_alloc(a, SIZE_MAX / 4));
    void *first = arena_alloc(a, 5000000);
    arena_free(a, first);
    CU_ASSERT_PTR_EQUAL(arena_alloc(a, 4000000), first);
    arena_delete(a);
}
