/* The helpers of row.h, against one entry at a time. */
#include "fixture.h"

#define LONGEST 600

/* Entries that are zero but for one byte catch a scan that looks at too little. */
static unsigned char *random_row(const fixture *x, size_t length, size_t percent)
{
    const field *f = x->f;
    unsigned char *row = pool_zalloc(x->pool, row_bytes(f, length), 1);
    for (size_t i = 0; i < row_padded(f, length); i++) {
        scalar value = {0};
        if (i >= length || random_below(100) < percent)
            value.bytes[random_below(f->size)] = f->packed ? 1 : 1 << random_below(8);
        row_set(f, row, i, &value);
    }
    return row;
}

static void try_scans(const fixture *x)
{
    const field *f = x->f;
    for (size_t length = 0; length < LONGEST; length += 1 + random_below(12)) {
        void *row = random_row(x, length, (size_t[]){0, 1, 30, 100}[random_below(4)]);
        uint32_t *indices = pool_alloc(x->pool, length, sizeof *indices);
        void *scalars = pool_alloc(x->pool, length, f->size);
        size_t count = row_support(f, indices, scalars, row, length), weight = 0, extent = 0;
        bool listed = true;
        scalar value = {0};
        for (size_t i = 0; i < length; i++) {
            row_get(f, &value, row, i);
            if (scalar_is_zero(f, &value))
                continue;
            listed = listed && weight < count && indices[weight] == i &&
                     !memcmp(scalar_at(f, scalars, weight), &value, f->size);
            weight++;
            extent = i + 1;
        }
        CU_ASSERT(listed);
        CU_ASSERT_EQUAL(count, weight);
        CU_ASSERT_EQUAL(row_weight(f, row, length), weight);
        CU_ASSERT_EQUAL(row_extent(f, row, length), extent);
    }
}

static void try_spans(const fixture *x)
{
    const field *f = x->f;
    for (int round = 0; round < 40; round++) {
        row_span spans[LONGEST];
        size_t count = 0, length = random_below(LONGEST);
        uint32_t from = 0, to = 0;
        while (from < LONGEST && count < LONGEST) {
            spans[count] = (row_span){from + random_below(4), to + random_below(4),
                                      random_below(random_below(4) ? 6 : 150)};
            from = spans[count].from + spans[count].count;
            to = spans[count].to + spans[count].count;
            count++;
        }

        void *row = random_row(x, length, 70);
        size_t bytes = row_bytes(f, to);
        void *copied = pool_zalloc(x->pool, bytes, 1), *expected = pool_zalloc(x->pool, bytes, 1);
        char *unpacked =
            memset(pool_alloc(x->pool, 2 * (size_t)to, f->size), 0x55, 2 * f->size * to);
        char *scalars = scalar_at(f, unpacked, to);
        for (size_t s = 0; s < count; s++)
            for (size_t i = 0; i < spans[s].count && spans[s].from + i < length; i++) {
                void *value = scalar_at(f, scalars, spans[s].to + i);
                row_get(f, value, row, spans[s].from + i);
                row_set(f, expected, spans[s].to + i, value);
            }
        row_copy_spans(f, copied, row, length, spans, count);
        row_unpack_spans(f, unpacked, row, length, spans, count);
        CU_ASSERT(!memcmp(copied, expected, bytes));
        CU_ASSERT(!memcmp(unpacked, scalars, to * f->size));
    }
}

/* The helpers look at nothing but a field's layout, so this covers the wide fields too. */
static void try_layouts(const fixture *bits, field_test *test)
{
    static const size_t sizes[] = {1, 2, 4, 8, 12, 32};
    test(bits);
    for (size_t i = 0; i < COUNT(sizes); i++) {
        field layout = {.size = sizes[i], .granule = sizes[i] < 8 ? 32 / sizes[i] : 4};
        test(&(fixture){.pool = bits->pool, .f = &layout});
    }
}

static void try_scans_in_layouts(const fixture *bits)
{
    try_layouts(bits, try_scans);
}

static void try_spans_in_layouts(const fixture *bits)
{
    try_layouts(bits, try_spans);
}

TEST(scans_find_the_nonzero_entries)
{
    on_prime(2, try_scans_in_layouts);
}

TEST(spans_copy_their_entries_and_nothing_else)
{
    on_prime(2, try_spans_in_layouts);
}
