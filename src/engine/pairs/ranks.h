/* Sorting the elements by their ratio, signature / lead. Two multiples with the same lead compare
 * in signature as their elements do in ratio, so ranks turn that comparison into one of integers.
 */
#ifndef M5GB_ENGINE_PAIRS_RANKS_H
#define M5GB_ENGINE_PAIRS_RANKS_H

#include "engine/state/state.h"

/* Merges the new elements into `by_ratio`, renews the ranks, and lists the new ones by rank. */
void ranks_update(engine *e, masked_list *added);

#endif
