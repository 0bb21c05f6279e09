/* Converting a strip of scalars to residues and back, with AVX2. It exists on x86 only. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_CONVERT_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_CONVERT_H

#include "field/wide/prime/residue_system.h"

/* Converts a strip of two rows. Those for the next modulus go `stride` further on. */
void strip_to_residues(const field *f, const forward_table *table, strip_residues *residues,
                       size_t stride, const uint64_t *const rows[2]);
/* Subtracts from a strip the scalars that the sums stand for. There are sums for an even number of
 * moduli: one that is left over is ignored. */
void strip_subtract_sums(const field *f, uint64_t *c, const strip_sums *sums);

#endif
