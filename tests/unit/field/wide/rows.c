/* Each kernel against the scalar operations. */
#include "samples.h"

#include "field/wide/prime/residue_system.h"

typedef struct {
    size_t rows, inner, width;
    filling factors, entries;
    bool ragged;
} shape;

static void subtract_product(const field *f, void *c, const void *a, const void *b)
{
    scalar product;
    if (scalar_is_zero(f, a) || scalar_is_zero(f, b))
        return;
    f->ops->mul(f, &product, a, b);
    f->ops->sub(f, c, c, &product);
}

static void *copy_of(pool *p, const field *f, const void *scalars, size_t count)
{
    return memcpy(pool_alloc(p, count, f->size), scalars, count * f->size);
}

static size_t random_bound(const field *f, size_t width)
{
    return f->granule * random_below(width / f->granule + 1);
}

static size_t available_kernels(const field *f, field_kernel *kernels)
{
    size_t count = 0;
    for (m5gb_kernel level = M5GB_KERNEL_GENERIC; level <= M5GB_KERNEL_NEON; level++)
        if (m5gb_kernel_available(level))
            kernels[count++] = f->ops->choose_kernel(f, level);
    return count;
}

static void check_submul(pool *p, const field *f, shape s)
{
    size_t width = row_padded(f, s.width), stride = s.inner + 3;
    const void **b = pool_alloc(p, s.inner, sizeof *b);
    uint32_t *lengths = pool_alloc(p, s.inner, sizeof *lengths);
    for (size_t j = 0; j < s.inner; j++) {
        lengths[j] = (uint32_t)(s.ragged ? random_bound(f, width) : width);
        b[j] = random_scalars(p, f, lengths[j], s.entries);
    }
    void **c = pool_alloc(p, s.rows, sizeof *c);
    size_t begin = s.ragged ? random_bound(f, width / 4) : 0;
    size_t end = width - (s.ragged ? random_bound(f, width / 4) : 0);
    const void *a = random_scalars(p, f, s.rows * stride, s.factors);
    block_product product = {s.rows, s.inner, c, a, stride, b, lengths, begin, end, false};

    void *start = random_scalars(p, f, s.rows * width, EDGES);
    void *expected = copy_of(p, f, start, s.rows * width);
    for (size_t i = 0; i < s.rows; i++)
        for (size_t j = 0; j < s.inner; j++)
            for (size_t k = begin; k < end && k < lengths[j]; k++)
                subtract_product(f, scalar_at(f, expected, i * width + k),
                                 scalar_at(f, a, i * stride + j), scalar_at(f, b[j], k));
    field_kernel kernels[3];
    for (size_t k = available_kernels(f, kernels); k-- > 0;) {
        void *found = copy_of(p, f, start, s.rows * width);
        for (size_t i = 0; i < s.rows; i++)
            c[i] = scalar_at(f, found, i * width);
        kernels[k].submul(f, &product, pool_alloc(p, kernels[k].scratch_bytes, 1));
        CU_ASSERT(memcmp(found, expected, s.rows * width * f->size) == 0);
    }
}

static void check_sparse_and_scale(pool *p, const field *f, shape s)
{
    size_t width = row_padded(f, s.width), b_rows = 5;
    const void *a = random_scalars(p, f, s.inner + 1, s.factors);
    const void *b = random_scalars(p, f, b_rows * width, s.entries);
    void *start = random_scalars(p, f, width, EDGES), *expected = copy_of(p, f, start, width);
    uint32_t *index = pool_alloc(p, s.inner, sizeof *index);
    for (size_t j = 0; j < s.inner; j++) {
        index[j] = (uint32_t)random_below(b_rows);
        for (size_t k = 0; k < width; k++)
            subtract_product(f, scalar_at(f, expected, k), scalar_at(f, a, j),
                             scalar_at(f, b, index[j] * width + k));
    }
    void *scaled = pool_alloc(p, width, f->size);
    for (size_t k = 0; k < width; k++)
        f->ops->mul(f, scalar_at(f, scaled, k), scalar_at(f, expected, k), a);
    field_kernel kernels[3];
    for (size_t k = available_kernels(f, kernels); k-- > 0;) {
        void *c = copy_of(p, f, start, width);
        kernels[k].submul_sparse(
            f, &(sparse_product){c, width, s.inner, a, index, b, width * f->size});
        CU_ASSERT(memcmp(c, expected, width * f->size) == 0);
        kernels[k].scale(f, c, width, a);
        CU_ASSERT(memcmp(c, scaled, width * f->size) == 0);
    }
}

static void check_shapes(pool *p, const field *f)
{
    static const shape shapes[] = {
        {1, 0, 8, DENSE, DENSE, false},        {1, 1, 1, DENSE, DENSE, false},
        {2, 3, 0, DENSE, DENSE, false},        {2, 5, 4, EDGES, EDGES, true},
        {1, 140, 1, LARGEST, LARGEST, false},  {3, 20, 40, DENSE, DENSE, true},
        {2, 30, 300, EDGES, SPARSE, true},     {50, 20, 20, SPARSE, EDGES, true},
        {1, 1100, 8, LARGEST, LARGEST, false}, {1, 2, 2200, DENSE, EDGES, true},
        {5, 130, 7, LARGEST, LARGEST, false},  {51, 14, 11, DENSE, EDGES, true},
        {6, 9, 400, EDGES, DENSE, true},       {2, 600, 70, SPARSE, SPARSE, true},
        {1, 4200, 1, SPARSE, DENSE, false},
    };
    CU_ASSERT_EQUAL(f->granule * f->size % 16, 0);
    bool slow = f->size > 128 || (f->characteristic[0] != 2 && f->degree > 8);
    for (size_t i = 0; i < (slow ? 5 : sizeof shapes / sizeof *shapes); i++) {
        pool *work = pool_open(pool_run(p));
        check_submul(work, f, shapes[i]);
        check_sparse_and_scale(work, f, shapes[i]);
        pool_close(work);
    }
}

TEST(wide_kernels_equal_scalar_arithmetic)
{
    for_each_wide_field(check_shapes);
}

TEST(the_kernels_of_a_batch_equal_scalar_arithmetic)
{
    for_each_batch(check_shapes);
}

/* These are large enough to go through residues, and pass each limit of a block. */
static void check_large_shapes(pool *p, const field *f)
{
    static const shape shapes[] = {
        {25, 35, 70, DENSE, DENSE, true},   {12, 256, 33, LARGEST, LARGEST, false},
        {13, 270, 45, EDGES, EDGES, true},  {230, 9, 50, EDGES, DENSE, false},
        {19, 40, 100, DENSE, SPARSE, true}, {24, 60, 90, SPARSE, DENSE, false},
    };
    bool has_residues = f->degree == 1 && f->words <= RESIDUE_MAX_WORDS;
    for (size_t i = 0; has_residues && i < sizeof shapes / sizeof *shapes; i++) {
        pool *work = pool_open(pool_run(p));
        check_submul(work, f, shapes[i]);
        pool_close(work);
    }
    /* Where there is IFMA, only a larger block goes through residues. Its check is slow, and the
     * loop that it alone reaches is the same for every prime. */
    if (has_residues && (f->words == 4 || (f->words == 1 && f->characteristic[0] >> 63)))
        check_submul(p, f, (shape){71, 201, 130, DENSE, DENSE, false});
}

TEST(large_products_over_large_primes_equal_scalar_arithmetic)
{
    for_each_wide_field(check_large_shapes);
}

/* Every entry has the largest residue, and the rows of factors go through all residues. So some row
 * has the largest sum that a lane can meet, and another the least. */
static void check_extreme_residues(pool *p, const field *f)
{
    enum { ROWS = LARGEST_MODULUS, INNER = RESIDUE_MAX_TERMS, WIDTH = 48 };
    if (f->degree > 1 || f->words > 1)
        return;
    uint64_t *a = pool_alloc(p, ROWS, INNER * sizeof *a), entries[WIDTH];
    uint64_t *found = pool_zalloc(p, ROWS, sizeof entries);
    void **c = pool_alloc(p, ROWS, sizeof *c);
    const void *b[INNER];
    uint32_t lengths[INNER];
    for (size_t k = 0; k < WIDTH; k++)
        entries[k] = LARGEST_MODULUS / 2 + k - WIDTH / 2;
    for (size_t j = 0; j < INNER; j++) {
        b[j] = copy_of(p, f, entries, WIDTH);
        lengths[j] = WIDTH;
    }
    for (size_t i = 0; i < ROWS; i++) {
        c[i] = found + i * WIDTH;
        for (size_t j = 0; j < INNER; j++)
            a[i * INNER + j] = i;
    }
    field_kernel kernels[3];
    for (size_t k = available_kernels(f, kernels); k-- > 0;) {
        memset(found, 0, ROWS * sizeof entries);
        kernels[k].submul(f,
                          &(block_product){ROWS, INNER, c, a, INNER, b, lengths, 0, WIDTH, false},
                          pool_alloc(p, kernels[k].scratch_bytes, 1));
        size_t wrong = 0;
        for (size_t i = 0; i < (size_t)ROWS * WIDTH; i++) {
            uint64_t expected = 0, all_factors = i / WIDTH * INNER;
            subtract_product(f, &expected, &all_factors, &entries[i % WIDTH]);
            wrong += found[i] != expected;
        }
        CU_ASSERT_EQUAL(wrong, 0);
    }
}

TEST(the_largest_sums_of_residues_do_not_overflow)
{
    for_each_wide_field(check_extreme_residues);
}

static size_t allocations;
static void *(*real_allocate)(size_t);

static void *counting_allocate(size_t size)
{
    allocations++;
    return real_allocate(size);
}

static void count_allocations(pool *p, const field *f)
{
    void *(*reallocate)(void *, size_t, size_t), (*release)(void *, size_t);
    mp_get_memory_functions(&real_allocate, &reallocate, &release);
    mp_set_memory_functions(counting_allocate, reallocate, release);
    check_submul(p, f, (shape){1, 2, 1, DENSE, DENSE, false});
    void *x = random_scalars(p, f, 1, DENSE);
    f->ops->inv(f, x, x);
    mp_set_memory_functions(real_allocate, reallocate, release);
    CU_ASSERT_EQUAL(allocations, 0);
}

TEST(wide_fields_leave_the_allocator_of_gmp_alone)
{
    for_each_wide_field(count_allocations);
}
