/* A block is some rows of `a`, with up to RESIDUE_MAX_TERMS rows of b, its "terms". Its factors are
 * converted once, and its entries a strip of columns at a time. A step takes two terms. */
#include "field/wide/prime/residue_product.h"

#include "base/cpu.h"
#include "field/sizes.h"
#include "field/wide/prime/limb_rows.h"
#include "field/wide/prime/long_rows.h"
#include "field/wide/prime/montgomery.h"
#include "field/wide/prime/residue_convert.h"
#include "field/wide/prime/residue_panel.h"
#include "field/wide/prime/word_rows.h"

#include <string.h>

typedef struct {
    field_kernel kernel;
    unsigned reduction_cost; /* of a sum, in the units of the kernel's `cost` */
} direct_kernel;

/* Reducing a sum costs about 3 products with limbs. Without, it is 10 for one word, and fewer for
 * longer primes. */
static direct_kernel choose_direct_kernel(const field *f, m5gb_kernel level)
{
    field_kernel kernel;
    if (limb_prime_kernel(f, level, &kernel))
        return (direct_kernel){kernel, 3 * kernel.cost};
    kernel = f->words == 1 ? word_prime_kernel(f, level) : long_prime_kernel(f);
    return (direct_kernel){kernel, (unsigned)(kernel.cost * (2 + 8 / f->words))};
}

#if CPU_X86
#define MOST_STEPS (RESIDUE_MAX_TERMS / 2)
/* The panels of a band take turns at the entries for one modulus, while those are in the
 * first-level cache. */
#define BAND_ROWS (3 * PANEL_ROWS)
/* Many rows share the cost of converting b, but their factors should stay in a cache. */
#define MOST_BANDS 12
#define MOST_FACTOR_BYTES ((size_t)4 << 20)

/* Fewer rows never pay for converting b. */
#define LEAST_ROWS 3

typedef struct {
    const uint64_t *row;
    uint32_t j, end;
} block_term;

typedef struct {
    size_t first, end;
} step_range;

typedef struct {
    const field *field;
    const residue_system *system;
    const panel_kernel *panel;
    direct_kernel direct;
    block_product product;
    block_term terms[RESIDUE_MAX_TERMS]; /* by decreasing end */
    size_t count;
    size_t nonzeros; /* among the factors */
    /* Outside of these steps, the factors of a panel are zero. */
    step_range panels[MOST_BANDS * BAND_ROWS / PANEL_ROWS];

    size_t factor_strips;    /* in a row of factors */
    strip_residues *factors; /* [band][modulus][row][strip of steps] */
    strip_residues *entries; /* [modulus][step] */
    strip_sums *sums;        /* [row of the band][modulus] */
} block;

/* The strides between moduli are odd, so that they spread over the sets of a cache. */
#define ENTRY_STRIDE (MOST_STEPS + 1)

static size_t factor_stride(size_t factor_strips)
{
    return BAND_ROWS * factor_strips + 1;
}

static size_t sum_stride(const residue_system *s)
{
    return s->count + 1;
}

static size_t band_bytes(const residue_system *s)
{
    return s->count * factor_stride(MOST_STEPS / RESIDUE_STRIP) * sizeof(strip_residues);
}

static size_t most_bands(const residue_system *s)
{
    return smaller(MOST_BANDS, MOST_FACTOR_BYTES / band_bytes(s));
}

static strip_residues *factors_of(const block *b, size_t row)
{
    return b->factors + row / BAND_ROWS * b->system->count * factor_stride(b->factor_strips) +
           row % BAND_ROWS * b->factor_strips;
}

static void copy_words(uint64_t *to, const uint64_t *from, size_t count)
{
    if (count == 1)
        *to = *from;
    else
        memcpy(to, from, count * sizeof *to);
}

/* Converts the factors of one row for a strip of steps, and widens the range of its panel. */
static void convert_factors(block *b, size_t row, size_t strip)
{
    size_t n = b->field->words, first = 2 * RESIDUE_STRIP * strip;
    size_t end = row < b->product.rows ? smaller(first + 2 * RESIDUE_STRIP, b->count) : first;
    uint64_t scalars[2][RESIDUE_STRIP * RESIDUE_MAX_WORDS];
    EACH (half, 2)
        memset(scalars[half], 0, RESIDUE_STRIP * b->field->size);
    step_range *used = &b->panels[row / PANEL_ROWS];
    for (size_t t = first; t < end; t++) {
        const uint64_t *factor = factor_at(b->field, &b->product, row, b->terms[t].j);
        if (words_are_zero(factor, n))
            continue;
        copy_words(scalars[t % 2] + (t - first) / 2 * n, factor, n);
        used->first = smaller(used->first, t / 2);
        used->end = t / 2 < used->end ? used->end : t / 2 + 1;
    }
    strip_to_residues(b->field, &b->system->factors, factors_of(b, row) + strip,
                      factor_stride(b->factor_strips),
                      (const uint64_t *[]){scalars[0], scalars[1]});
}

/* Converts the entries of the terms that reach this strip, and returns the number of steps. That is
 * 0 if all are zero. */
static size_t convert_entries(const block *b, size_t column)
{
    size_t n = b->field->words, steps = 0;
    bool any = false;
    for (; 2 * steps < b->count && b->terms[2 * steps].end > column; steps++) {
        uint64_t padded[2][RESIDUE_STRIP * RESIDUE_MAX_WORDS];
        const uint64_t *rows[2];
        bool zero = true;
        EACH (half, 2) {
            const block_term *term = &b->terms[2 * steps + half];
            size_t width =
                2 * steps + half < b->count && term->end > column ? term->end - column : 0;
            rows[half] = width >= RESIDUE_STRIP
                             ? term->row + column * n
                             : memset(padded[half], 0, RESIDUE_STRIP * b->field->size);
            if (width && width < RESIDUE_STRIP)
                copy_words(padded[half], term->row + column * n, width * n);
            zero = zero && words_are_zero(rows[half], RESIDUE_STRIP * n);
        }
        any |= !zero;
        if (!zero)
            strip_to_residues(b->field, &b->system->entries, b->entries + steps, ENTRY_STRIDE,
                              rows);
        for (size_t k = 0; zero && k < b->system->count; k++)
            b->entries[k * ENTRY_STRIDE + steps] = (strip_residues){0};
    }
    return any ? steps : 0;
}

/* The rows of b lie anywhere, so the processor would not fetch their next strip by itself. */
static void fetch_entries(const block *b, size_t column, size_t first, size_t end)
{
    size_t bytes = RESIDUE_STRIP * b->field->size;
    for (size_t t = first; t < end && b->terms[t].end > column; t++)
        for (size_t at = 0; at < bytes; at += CACHE_LINE)
            __builtin_prefetch((const char *)(b->terms[t].row + column * b->field->words) + at, 0,
                               2);
}

static void subtract_sums(const block *b, size_t row, size_t column)
{
    size_t n = b->field->words, width = b->product.end - column;
    uint64_t *c = (uint64_t *)b->product.c[row] + column * n;
    const strip_sums *sums = b->sums + row % BAND_ROWS * sum_stride(b->system);
    if (width >= RESIDUE_STRIP) {
        strip_subtract_sums(b->field, c, sums);
        return;
    }
    uint64_t padded[RESIDUE_STRIP * RESIDUE_MAX_WORDS];
    memset(padded, 0, RESIDUE_STRIP * b->field->size);
    copy_words(padded, c, width * n);
    strip_subtract_sums(b->field, padded, sums);
    copy_words(c, padded, width * n);
}

static void subtract_band(const block *b, size_t first, size_t column, size_t steps)
{
    size_t end = smaller(first + BAND_ROWS, b->product.rows), stride = sum_stride(b->system);
    for (size_t row = first; row < end; row++)
        for (size_t at = 0; at < RESIDUE_STRIP * b->field->size; at += CACHE_LINE)
            __builtin_prefetch((char *)b->product.c[row] + column * b->field->size + at, 1, 2);
    const strip_residues *factors = factors_of(b, first);
    for (size_t k = 0; k < b->system->count; k++, factors += factor_stride(b->factor_strips)) {
        for (size_t i = 0; first + i < end; i += PANEL_ROWS) {
            step_range used = b->panels[(first + i) / PANEL_ROWS];
            if (used.first < steps)
                b->panel->multiply(
                    b->sums + i * stride + k, stride,
                    (const short_pair *)(factors + i * b->factor_strips) + used.first,
                    b->factor_strips * RESIDUE_STRIP, b->entries + k * ENTRY_STRIDE + used.first,
                    smaller(used.end, steps) - used.first);
        }
    }
    for (size_t row = first; row < end; row++)
        if (b->panels[row / PANEL_ROWS].first < steps)
            subtract_sums(b, row, column);
}

static void subtract_block(block *b)
{
    size_t rows = b->product.rows, bands = divide_up(rows, BAND_ROWS);
    b->factor_strips = divide_up(b->count, 2 * RESIDUE_STRIP);
    for (size_t row = 0; row < divide_up(rows, PANEL_ROWS) * PANEL_ROWS; row++) {
        if (row % PANEL_ROWS == 0)
            b->panels[row / PANEL_ROWS] = (step_range){MOST_STEPS, 0};
        for (size_t strip = 0; strip < b->factor_strips; strip++)
            convert_factors(b, row, strip);
    }
    for (size_t row = 0; row < smaller(rows, BAND_ROWS); row++)
        b->sums[row * sum_stride(b->system) + b->system->count] = (strip_sums){0};
    for (size_t column = b->product.begin; column < b->terms[0].end; column += RESIDUE_STRIP) {
        size_t steps = convert_entries(b, column);
        for (size_t band = 0; steps && band < bands; band++) {
            fetch_entries(b, column + RESIDUE_STRIP, b->count * band / bands,
                          b->count * (band + 1) / bands);
            subtract_band(b, band * BAND_ROWS, column, steps);
        }
    }
}

/* Makes the block's terms the last rows of b that matter, at most `most` of them, and returns the
 * number of rows before those. Lengths mostly increase, so going backwards leaves little to sort.
 */
static size_t take_terms(block *b, size_t most)
{
    const block_product *p = &b->product;
    size_t j = p->inner;
    b->count = b->nonzeros = 0;
    while (j > 0 && b->count < most) {
        size_t end = smaller(p->b_length[--j], p->end), nonzeros = 0;
        for (size_t i = 0; end > p->begin && i < p->rows; i++)
            nonzeros += !words_are_zero(factor_at(b->field, p, i, j), b->field->words);
        if (!nonzeros)
            continue;
        size_t place = b->count++;
        for (; place > 0 && b->terms[place - 1].end < end; place--)
            b->terms[place] = b->terms[place - 1];
        b->terms[place] = (block_term){p->b[j], (uint32_t)j, (uint32_t)end};
        b->nonzeros += nonzeros;
    }
    return j;
}

/* Compares rough times. Converting a scalar, or reducing a sum, costs some products. */
static bool residues_pay(const block *b)
{
    size_t n = b->field->words, rows = b->product.rows, begin = b->product.begin;
    size_t product = b->system->count * b->panel->cost;
    size_t conversion = b->system->count * b->panel->conversion_cost * (5 * n + 12);
    size_t reduction = b->system->count * b->panel->conversion_cost * (6 * n + 24);
    size_t entries = 0, width = b->terms[0].end - begin;
    for (size_t t = 0; t < b->count; t++)
        entries += b->terms[t].end - begin;
    size_t padded_rows = divide_up(rows, PANEL_ROWS) * PANEL_ROWS;
    size_t by_residues =
        (entries + b->count * RESIDUE_STRIP / 2) * (padded_rows * product + conversion) +
        padded_rows * (b->count + RESIDUE_STRIP) * conversion +
        rows * (width + RESIDUE_STRIP / 2) * reduction;
    return by_residues < entries * b->nonzeros / b->count * b->direct.kernel.cost +
                             smaller(b->nonzeros, rows) * width * b->direct.reduction_cost;
}

static void subtract_rows(block *b)
{
    const field *f = b->field;
    for (block_product *p = &b->product; p->inner > 0;) {
        size_t first = take_terms(b, piece_of(p->inner, RESIDUE_MAX_TERMS));
        if (b->count && residues_pay(b))
            subtract_block(b);
        else if (b->count)
            b->direct.kernel.submul(f,
                                    &(block_product){p->rows, p->inner - first, p->c,
                                                     factor_at(f, p, 0, first), p->a_stride,
                                                     p->b + first, p->b_length + first, p->begin,
                                                     p->end, false},
                                    NULL);
        p->inner = first;
    }
}

static void submul(const field *f, const block_product *product, void *scratch, m5gb_kernel level)
{
    block b;
    b.direct = choose_direct_kernel(f, level);
    if (product->rows < LEAST_ROWS || !scratch) {
        b.direct.kernel.submul(f, product, NULL);
        return;
    }
    const residue_system *s = ((const montgomery *)f->data)->residues;
    b.field = f;
    b.system = s;
    b.panel = choose_panel_kernel(level);
    b.sums = (strip_sums *)line_aligned(scratch);
    b.entries = (strip_residues *)(b.sums + BAND_ROWS * sum_stride(s));
    b.factors = b.entries + s->count * ENTRY_STRIDE;
    for (size_t row = 0; row < product->rows; row += b.product.rows) {
        size_t left = product->rows - row, most_panels = most_bands(s) * BAND_ROWS / PANEL_ROWS;
        b.product = *product;
        b.product.rows =
            smaller(left, PANEL_ROWS * piece_of(divide_up(left, PANEL_ROWS), most_panels));
        b.product.c += row;
        b.product.a = factor_at(f, product, row, 0);
        subtract_rows(&b);
    }
}

/* A kernel's functions are not told their level, so each level has its own. */
static void submul_avx2(const field *f, const block_product *product, void *scratch)
{
    submul(f, product, scratch, M5GB_KERNEL_AVX2);
}

static void submul_avx512(const field *f, const block_product *product, void *scratch)
{
    submul(f, product, scratch, M5GB_KERNEL_AVX512);
}
#endif

field_kernel large_prime_kernel(const field *f, m5gb_kernel level)
{
    field_kernel kernel = choose_direct_kernel(f, level).kernel;
#if CPU_X86
    const residue_system *s = ((const montgomery *)f->data)->residues;
    if (s && level != M5GB_KERNEL_GENERIC) {
        kernel.submul = level == M5GB_KERNEL_AVX512 ? submul_avx512 : submul_avx2;
        kernel.scratch_bytes = CACHE_LINE + BAND_ROWS * sum_stride(s) * sizeof(strip_sums) +
                               s->count * ENTRY_STRIDE * sizeof(strip_residues) +
                               most_bands(s) * band_bytes(s);
        kernel.scratch_is_optional = true;
        /* Real blocks also convert, and some go the direct way, so this takes the higher rate. */
        kernel.cost = (unsigned)(s->count * choose_panel_kernel(level)->conversion_cost);
    }
#endif
    return kernel;
}
