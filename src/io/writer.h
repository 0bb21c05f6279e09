/* The text that is being written, and the pieces that it is made of. */
#ifndef M5GB_IO_WRITER_H
#define M5GB_IO_WRITER_H

#include "api/handles.h"
#include "poly/domain/ratio.h"

typedef LIST(char) text;

typedef struct {
    const m5gb_system *system;
    bool (*sink)(void *data, const char *bytes, size_t count);
    void *data;
    pool *pool;
    const field *field;
    const char *generator;
    text out;               /* what is not flushed yet */
    text monomials;         /* the spellings of all monomials, one after the other */
    size_t *monomial_start; /* where each spelling starts, and where the last one ends */
    LIST(uint64_t) words;
    mpz_t integer;
    exact_context context; /* with parameters */
    ratio *ratios;         /* room for two */
} writer;

void put_bytes(writer *w, text *t, const char *bytes, size_t length);
void put(writer *w, const char *string);
void put_word(writer *w, text *t, uint64_t value);
void put_power(writer *w, text *t, const char *name, uint64_t power);
void put_mpz(writer *w, mpz_srcptr value);
void put_parameter_poly(writer *w, const parameter_poly *f);
/* These write a term's sign and coefficient. They leave out a coefficient 1, and then return false.
 */
bool put_rational(writer *w, const rational *value, bool first);
bool put_fraction(writer *w, fraction value, bool first);

#endif
