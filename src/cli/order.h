/* The value of --order. */
#ifndef M5GB_CLI_ORDER_H
#define M5GB_CLI_ORDER_H

#include "m5gb.h"

/* The ring's field and variables under an order such as "lex" or "degrevlex(3),lex(2)". */
bool ring_with_order(m5gb_ring **result, const m5gb_ring *ring, const char *order,
                     m5gb_error *error);

#endif
