/* The constant that Montgomery's reduction needs, at any width. */
#ifndef M5GB_FIELD_WORD_INVERSE_H
#define M5GB_FIELD_WORD_INVERSE_H

#include <stdint.h>

/* 1 / odd modulo 2^64. Its low bits are the inverse modulo a smaller power of two. */
static inline uint64_t word_inverse(uint64_t odd)
{
    /* An odd number is its own inverse modulo 8, and each of Newton's steps doubles the bits. */
    uint64_t inverse = odd;
    for (unsigned bits = 3; bits < 64; bits *= 2)
        inverse *= 2 - inverse * odd;
    return inverse;
}

#endif
