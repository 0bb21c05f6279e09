/* Copying spans of entries out of a row. */
#include "field/copy.h"
#include "field/row.h"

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

static inline void copy_bits(void *to, size_t at, const void *row, size_t from, size_t count)
{
    if (!count)
        return;
    size_t step = count < 64 - at % 64 ? count : 64 - at % 64;
    row_set_word(to, at / 64, row_word(to, at / 64) | read_bits(row, from, step) << at % 64);
    /* From here on whole words are written. Two shifts keep each below 64. */
    size_t word = (at + step) / 64, source = (from + step) / 64, shift = (from + step) % 64;
    for (count -= step; count > 64; count -= 64, source++)
        row_set_word(to, word++,
                     row_word(row, source) >> shift | row_word(row, source + 1)
                                                          << 1 << (63 - shift));
    if (count)
        row_set_word(to, word, row_word(to, word) | read_bits(row, 64 * source + shift, count));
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
            copy_bits(to, spans[s].to, row, spans[s].from, clipped_count(spans[s], length));
    else
        copy_scalars(f->size, to, row, length, spans, span_count);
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
