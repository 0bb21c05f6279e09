/* Terms packed into a few words, without a table. Multiplying is adding the words, and comparing is
 * comparing them, since the fields hold the values of the order's forms in turn. The top bit of
 * each field is its guard: it is clear in a valid term, and shows an overflow or a borrow. */
#ifndef M5GB_POLY_PACKING_H
#define M5GB_POLY_PACKING_H

#include "poly/order.h"

typedef uint64_t packed_word;

typedef struct {
    uint32_t word, shift;
} packed_place;

typedef struct {
    order_form form;
    packed_place place;
} packed_sum;

/* What one word of every term looks like. */
typedef struct {
    packed_word flip;   /* the bits to invert before comparing */
    packed_word guards; /* of all its fields */
    packed_word units;  /* the lowest bit of each field that is an exponent */
} word_layout;

typedef struct {
    const order *order;
    size_t words;
    unsigned bits; /* in a field, unless it holds a weighted sum */
    word_layout *layouts;
    packed_place *variables;
    /* The forms that are more than one exponent. The first gives the degree. */
    size_t sum_count;
    packed_sum *sums;
} packing;

#define NARROWEST_PACKING 4
#define WIDEST_PACKING 32

/* The narrowest that has this many bits, widened as far as that takes no more words. */
const packing *packing_new(pool *p, const order *o, unsigned least_bits);

/* Returns false if the term does not fit. */
bool pack_term(const packing *k, packed_word *to, const exponent *e);
void unpack_term(const packing *k, exponent *to, const packed_word *t);

/* These take the number of words apart, so that a caller can make it a constant. */
static inline int packed_compare(const packing *k, size_t words, const packed_word *a,
                                 const packed_word *b)
{
    for (size_t i = 0; i < words; i++)
        if (a[i] != b[i])
            return (a[i] ^ k->layouts[i].flip) < (b[i] ^ k->layouts[i].flip) ? -1 : 1;
    return 0;
}

static inline bool packed_divides(const packing *k, size_t words, const packed_word *divisor,
                                  const packed_word *t)
{
    for (size_t i = 0; i < words; i++)
        if ((t[i] - divisor[i]) & k->layouts[i].guards)
            return false;
    return true;
}

static inline uint64_t packed_field(const packing *k, const packed_word *t, packed_place place)
{
    return t[place.word] >> place.shift & ((UINT64_C(1) << k->bits) - 1);
}

/* order_degree() */
static inline uint64_t packed_degree(const packing *k, const packed_word *t)
{
    packed_sum sum = k->sums[0];
    return sum.form.weights ? t[sum.place.word] : packed_field(k, t, sum.place);
}

#endif
