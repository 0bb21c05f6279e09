/* Products of every shape. */
#include "fixture.h"

/* From 1 to `most`, with small numbers as likely as large ones. */
static size_t random_size(size_t most)
{
    return 1 + random_below(1 + (most - 1) / (1 + random_below(1 << random_below(7))));
}

static void cut_rows_of_b(const fixture *x, example *e)
{
    size_t granule = x->f->granule, granules = e->width / granule, style = random_below(4);
    for (size_t j = 0; j < e->inner && style; j++) {
        size_t stair = (granules + 1) * j / e->inner;
        size_t length = style == 1   ? stair
                        : style == 2 ? granules - stair
                                     : random_below(granules + 1);
        e->lengths[j] = (uint32_t)(length * granule);
    }
    if (random_below(2)) {
        size_t begin = random_below(granules + 1);
        e->begin = granule * random_below(begin + 1);
        e->end = granule * (begin + random_below(granules - begin + 1));
    }
}

/* Sparse rows among dense ones, zero ends, and zero columns in some or all rows, each at random. */
static void thin_out_a(example *e)
{
    size_t sparse_rows = random_below(3), percent = random_size(60), zero_columns = random_below(3);
    bool triangular = !random_below(3);
    for (size_t i = 0; i < e->rows; i++) {
        bool sparse = random_below(2) < sparse_rows;
        for (size_t j = 0; j < e->inner; j++)
            if ((sparse && random_below(100) >= percent) ||
                (triangular && j * e->rows > i * e->inner))
                e->a[i * e->inner + j] = 0;
    }
    size_t band = random_below(2) ? e->rows : 12, run = random_size(8);
    for (size_t top = 0; top < e->rows && zero_columns; top += band)
        for (size_t j = 0; j < e->inner; j += run)
            if (random_below(20) < (zero_columns == 1 ? 14 : 1))
                for (size_t i = top; i < smaller(top + band, e->rows); i++)
                    memset(e->a + i * e->inner + j, 0, smaller(run, e->inner - j) * sizeof *e->a);
}

static void try_ragged(const fixture *x)
{
    for (int i = 0; i < 16; i++) {
        example e =
            example_new(x, random_size(50), random_size(300), random_size(x->f->packed ? 20 : 40));
        cut_rows_of_b(x, &e);
        thin_out_a(&e);
        example_check(x, &e, false);
    }
}

TEST(ragged_and_sparse_products_equal_flints)
{
    on_sample_fields(try_ragged);
}

static void try_small(const fixture *x)
{
    for (size_t inner = 0; inner <= 9; inner++)
        for (size_t granules = 0; granules <= 19; granules += 1 + random_below(5)) {
            example e = example_new(x, random_below(28), inner, granules);
            example_check(x, &e, true);
        }
}

TEST(small_and_empty_products_equal_flints)
{
    on_sample_fields(try_small);
}

/* Each shape passes one of the driver's block sizes. */
static void try_long(const fixture *x)
{
    static const size_t shapes[][3] = {
        {1030, 3, 1}, {300, 70, 1}, {13, 2100, 2}, {13, 900, 11}, {13, 3, 270}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        example e = example_new(x, shapes[i][0], shapes[i][1], shapes[i][2]);
        example_check(x, &e, false);
        cut_rows_of_b(x, &e);
        thin_out_a(&e);
        example_check(x, &e, false);
    }

    /* Many sparse rows: more lines, and then more terms, than a batch holds. */
    for (size_t inner = 51; inner <= 2000; inner *= 39) {
        example e = example_new(x, 300, inner, 1);
        for (size_t i = 0; i < e.rows * e.inner; i++)
            e.a[i] = i % 31 ? 0 : e.a[i] ? e.a[i] : 1;
        example_check(x, &e, false);
    }

    /* Few columns in use, so that a block of tiles spans as many as it can. */
    example e = example_new(x, 13, MOST_TERMS, 2);
    for (size_t i = 0; i < e.rows * e.inner; i++)
        e.a[i] = i / 4 % 4 == 3 ? e.a[i] : 0;
    example_check(x, &e, false);
}

TEST(products_larger_than_a_block_equal_flints)
{
    static const uint32_t primes[] = {2, 31, 251, 32003, 65521, 2147483647};
    for (size_t i = 0; i < COUNT(primes); i++)
        on_prime(primes[i], try_long);
    on_binary_field(0x13, try_long);
    on_binary_field(0x11b, try_long);
}

static void try_bit_blocks(const fixture *x)
{
    for (int i = 0; i < 12; i++) {
        example e = i ? example_new(x, 12 + random_below(40), random_size(200), random_size(12))
                      : example_new(x, 390, 1030, 1);
        cut_rows_of_b(x, &e);
        example_check(x, &e, false);
    }
}

TEST(dense_products_of_bits_equal_flints)
{
    on_prime(2, try_bit_blocks);
}

static void try_every_pair(const fixture *x)
{
    example e = example_new(x, x->order, 1, divide_up(x->order, x->f->granule));
    for (uint32_t i = 0; i < x->order; i++)
        e.a[i] = e.b[i] = i;
    example_check(x, &e, false);
}

TEST(every_product_is_right_under_every_binary_modulus)
{
    for (unsigned modulus = 4; modulus < 512; modulus++)
        if (binary_is_irreducible(modulus))
            on_binary_field(modulus, try_every_pair);
}

static void try_scale(const fixture *x)
{
    for (size_t granules = 0; granules < 6; granules++) {
        example e = example_new(x, 1, 1, granules);
        uint32_t factor = granules == 1 ? 0 : granules == 2 ? x->order - 1 : e.a[0], scalar;
        narrow_set(&scalar, 0, x->f->size, factor);
        for (size_t i = 0; i < e.width; i++)
            e.c[i] = expected_product(x, factor, e.b[i]);
        const kernel_set *set;
        for (size_t i = 0; (set = runnable_set(i)); i++) {
            const micro_kernels *k = set->by_kind[field_kind(x->f)];
            if (!k)
                continue;
            void *row = row_from(x, e.b, e.width);
            k->kernel.scale(x->f, row, e.width, &scalar);
            CU_ASSERT(row_equals(x, row, e.c, e.width));
        }
    }
}

TEST(scale_multiplies_each_entry)
{
    on_sample_fields(try_scale);
}
