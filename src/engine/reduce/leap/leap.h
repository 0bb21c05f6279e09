/* A binomial may reduce a term many times in a row, as x^2 - y does x^100000. A leap does that in
 * one step. */
#ifndef M5GB_ENGINE_REDUCE_LEAP_LEAP_H
#define M5GB_ENGINE_REDUCE_LEAP_LEAP_H

#include "poly/order.h"

/* Returns how often, or 0 if that is too seldom to pay. Otherwise it sets the term that results.
 * The binomial has the terms `lead` and `tail`, and `landing` may be any of the three. */
uint32_t leap_length(size_t variables, exponent *landing, const exponent *t, const exponent *lead,
                     const exponent *tail);

#endif
