/* The basis G, and what it means for each term. */
#ifndef M5GB_ENGINE_BASIS_H
#define M5GB_ENGINE_BASIS_H

#include "engine/state.h"

/* Takes over the reference to g's tail. Until the basis is closed, the element reduces its own
 * lead and nothing else: its other multiples belong to later rounds. */
void basis_add(engine *e, element g);
/* Notes which leads the element makes redundant, or that it is so itself. */
void basis_minimise(engine *e, uint32_t id);
/* Ranks the new elements by signature / lead, and lists them in that order. */
void basis_rank(engine *e, masked_list *added);
/* Empties G and M. The caller has dealt with the elements' tails. */
void basis_forget(engine *e);
/* From now on every multiple of an element is a reductor. */
void basis_drop_signatures(engine *e);

/* The element whose multiple reduces t from the least signature on, or NONE. Without signatures,
 * the oldest that is not redundant. */
uint32_t basis_divisor(engine *e, term t);
/* That signature: the paper's Flag(t). The term must have a divisor. */
signature basis_flag(engine *e, term t);
/* Whether t has a reductor below the current signature. */
bool basis_reduces(engine *e, term t);

#endif
