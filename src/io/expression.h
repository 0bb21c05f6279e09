/* Polynomials as people type them.
 *
 *   sum     = product {("+" | "-") product}
 *   product = factor {("*" | "/") factor}
 *   factor  = {"+" | "-"} (number | name | "(" sum ")") [("^" | "**") exponent] */
#ifndef M5GB_IO_EXPRESSION_H
#define M5GB_IO_EXPRESSION_H

#include "io/operands.h"
#include "io/tokens.h"

typedef struct {
    source *source;
    const names *names; /* the variables, then the field's generator or parameters */
    operands *operands;
    unsigned depth; /* of open parentheses */
    digit_buffer digits;
    LIST(variable_power) powers; /* of the products that are being read */
} expression_reader;

expression_reader expression_open(source *s, const names *known, polys *list, sparse_terms *table);
/* Appends one polynomial to the list, and skips the space after it. */
void expression_read(expression_reader *e);

#endif
