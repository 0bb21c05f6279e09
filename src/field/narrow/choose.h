/* Picks the kernels for a narrow field on a processor. */
#ifndef M5GB_FIELD_NARROW_CHOOSE_H
#define M5GB_FIELD_NARROW_CHOOSE_H

#include "field/narrow/target/sets.h"

/* The sets that were compiled for this architecture, best first, and then NULL. */
extern const kernel_set *const kernel_sets[];

/* The best set that has kernels for the field and needs no more than these features. */
const kernel_set *kernel_set_for(const field *f, unsigned features);
/* The `choose_kernel` of every narrow field. */
field_kernel narrow_kernel(const field *f, m5gb_kernel level);

#endif
