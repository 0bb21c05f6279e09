/* Copying spans of entries out of a row. */
#include "field/copy.h"
#include "field/row.h"

#define LONG_SPAN_BITS 256

static inline size_t clipped_count(row_span span, size_t length)
{
    return span.count < length - span.from ? span.count : length - span.from;
}

static void copy_scalars(size_t size, char *to, const char *row, size_t length,
                         const row_span *spans, size_t span_count)
{
    for (size_t s = 0; s < span_count && spans[s].from < length; s++)
        copy_bytes(to + spans[s].to * size, row + spans[s].from * size,
                   clipped_count(spans[s], length) * size);
}

/* Reads 1 to 64 bits. It touches only words that hold some of them, so it stays within the row. */
static inline uint64_t read_bits(const void *row, size_t first, size_t count)
{
    size_t shift = first % 64;
    uint64_t bits = row_word(row, first / 64) >> shift;
    if (shift + count > 64)
        bits |= row_word(row, first / 64 + 1) << (64 - shift);
    return bits & ~(uint64_t)0 >> (64 - count);
}

static inline void add_word(void *row, size_t i, uint64_t word)
{
    row_set_word(row, i, row_word(row, i) ^ word);
}

static inline void add_bits(void *to, size_t at, const void *row, size_t from, size_t count)
{
    if (!count)
        return;
    size_t step = count < 64 - at % 64 ? count : 64 - at % 64;
    add_word(to, at / 64, read_bits(row, from, step) << at % 64);
    /* From here on whole words are added. Two shifts keep each below 64. */
    size_t word = (at + step) / 64, source = (from + step) / 64, shift = (from + step) % 64;
    for (count -= step; count > 64; count -= 64, source++)
        add_word(to, word++,
                 row_word(row, source) >> shift | row_word(row, source + 1) << 1 << (63 - shift));
    if (count)
        add_word(to, word, read_bits(row, 64 * source + shift, count));
}

static inline void unpack_bits(unsigned char *scalars, const void *row, size_t from, size_t count)
{
    for (size_t step; count; count -= step, from += step) {
        step = count < 64 ? count : 64;
        uint64_t bits = read_bits(row, from, step);
        for (size_t i = 0; i < step / 8; i++, bits >>= 8, scalars += 8) {
            /* The product copies the 8 bits into each byte, and the mask keeps bit i in byte i.
             * Adding 0x7f then carries that bit to the top of its byte, wherever it stood. */
            uint64_t kept = (bits & 0xff) * 0x0101010101010101 & 0x8040201008040201;
            row_set_word(scalars, 0, (kept + 0x7f7f7f7f7f7f7f7f) >> 7 & 0x0101010101010101);
        }
        for (size_t i = 0; i < step % 8; i++, bits >>= 1)
            *scalars++ = bits & 1;
    }
}

void row_copy_spans(const field *f, void *to, const void *row, size_t length, const row_span *spans,
                    size_t span_count)
{
    if (f->packed)
        for (size_t s = 0; s < span_count && spans[s].from < length; s++)
            add_bits(to, spans[s].to, row, spans[s].from, clipped_count(spans[s], length));
    else
        copy_scalars(f->size, to, row, length, spans, span_count);
}

/* A short span goes in pieces that each lie within a word on both sides. */
static inline void add_bits_of_rows(row_batch rows, row_span span)
{
    const char *end = (const char *)rows.from + rows.count * rows.from_stride;
    for (uint32_t step; span.count; span.from += step, span.to += step, span.count -= step) {
        uint32_t used = span.from % 64 > span.to % 64 ? span.from % 64 : span.to % 64;
        step = span.count > LONG_SPAN_BITS || span.count < 64 - used ? span.count : 64 - used;
        char *to = rows.to;
        const char *from = rows.from;
        if (step > 64) {
            for (; from < end; from += rows.from_stride, to += rows.to_stride)
                add_bits(to, span.to, from, span.from, step);
        } else {
            uint64_t mask = ~(uint64_t)0 >> (64 - step) << span.to % 64;
            unsigned turn = (span.to - span.from) % 64;
            for (; from < end; from += rows.from_stride, to += rows.to_stride) {
                uint64_t word = row_word(from, span.from / 64);
                add_word(to, span.to / 64, (word << turn | word >> (-turn % 64)) & mask);
            }
        }
    }
}

/* Every row takes the same branches, and over GF(2) the same shifts. */
void rows_copy_spans(const field *f, row_batch rows, const row_span *spans, size_t span_count)
{
    size_t size = f->size;
    for (const row_span *s = spans; s < spans + span_count; s++) {
        const row_span span = *s;
        if (f->packed)
            add_bits_of_rows(rows, span);
        else
            for (size_t i = 0; i < rows.count; i++)
                copy_bytes((char *)rows.to + i * rows.to_stride + span.to * size,
                           (const char *)rows.from + i * rows.from_stride + span.from * size,
                           span.count * size);
    }
}

void row_unpack_spans(const field *f, void *scalars, const void *row, size_t length,
                      const row_span *spans, size_t span_count)
{
    if (f->packed)
        for (size_t s = 0; s < span_count && spans[s].from < length; s++)
            unpack_bits((unsigned char *)scalars + spans[s].to, row, spans[s].from,
                        clipped_count(spans[s], length));
    else
        copy_scalars(f->size, scalars, row, length, spans, span_count);
}
