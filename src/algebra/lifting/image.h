/* An image is a system over an infinite field, or its basis, mapped to a finite one. All of this
 * may run on worker threads. */
#ifndef M5GB_ALGEBRA_LIFTING_IMAGE_H
#define M5GB_ALGEBRA_LIFTING_IMAGE_H

#include "field/wide/batch/batch.h"
#include "poly/polys.h"

/* Such a map: a batch or a field whose characteristic has one word, and in it a value for each
 * parameter. */
typedef struct {
    const field *field;
    const void *point;
} specialisation;

typedef struct {
    uint64_t prime;
    uint64_t *residues; /* as image_residues() lists them */
    bool is_batched;    /* the list is that of a batch, in which the prime has this place */
    unsigned place;
} image;

static inline uint64_t image_residue(const image *of, size_t index)
{
    return of->is_batched ? batch_residue(of->residues, index, of->place) : of->residues[index];
}

/* The input at a place, over the input's own table of terms; NULL if a denominator or a leading
 * coefficient vanishes there. */
const polys *image_of_input(pool *p, const polys *input, specialisation at);
/* The scalar of a number below the characteristic, or in a batch below 2^32. */
void image_of_residue(const field *f, void *value, uint64_t residue);

/* The number of terms of a basis, leaving out the leading ones. */
size_t image_tail_terms(const polys *basis);

/* Lists the coefficients that `basis` has at the tail terms of `support`, one polynomial after the
 * other, as words. False if its leading terms differ, or if it has a term that `support` lacks. */
bool image_residues(pool *p, uint64_t *residues, const polys *basis, const polys *support);

#endif
