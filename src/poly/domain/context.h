/* The elements of exact arithmetic with parameters. FLINT holds their memory, so a context keeps
 * count of it and charges it to a pool. */
#ifndef M5GB_POLY_DOMAIN_CONTEXT_H
#define M5GB_POLY_DOMAIN_CONTEXT_H

#include "poly/domain/costs.h"
#include "poly/domain/domain.h"

/* One word, so that it can stand where an fmpz does. NULL is zero, and nothing else is. */
typedef struct exact_element {
    exact_sizes sizes;
    size_t bytes;
    _Alignas(16) unsigned char value[]; /* FLINT's struct */
} * exact;

/* As FLINT packs them. */
typedef struct {
    const unsigned long *words;
    unsigned long bits;
    const void *layout;
} packed_exponents_view;

/* What each of the three kinds provides, on values. Results may alias. */
typedef struct exact_ops {
    size_t bytes;
    void (*init)(const void *context, void *a);
    void (*clear)(const void *context, void *a);
    void (*set_one)(const void *context, void *a);
    void (*negate)(const void *context, void *a);
    void (*sub)(const void *context, void *a, const void *b);
    void (*mul)(const void *context, void *product, const void *a, const void *b);
    bool (*is_one)(const void *context, const void *a);
    exact_sizes (*sizes)(const void *context, const void *a);
    /* Of terms in any order, with any rational values. The polynomial is above / below. */
    void (*import)(const void *context, pool *p, void *above, void *below, const parameter_poly *f);
    size_t (*length)(const void *context, const void *a);
    /* Into a polynomial of that length. An exponent that does not fit becomes the largest. */
    void (*export)(const void *context, pool *p, parameter_poly *to, const void *a);

    /* A number field lacks the rest. This one returns false if there is a remainder. */
    bool (*divide)(const void *context, void *quotient, const void *a, const void *b);
    /* The gcd by which `a` becomes positive or monic. Returns false if FLINT gave up. */
    bool (*gcd)(const void *context, void *divisor, const void *a, const void *b);
    packed_exponents_view (*exponents)(const void *context, const void *a);
    /* Of the value of term i. Over GF(p) the prime is p. */
    uint64_t (*residue)(const void *a, size_t i, uint64_t prime);
    /* Copies so many terms. */
    void (*part)(const void *context, void *to, const void *a, size_t first, size_t count);
} exact_ops;

typedef struct {
    const domain *domain;
    pool *pool;
    exact room[2]; /* for values on the way */
    exact_sizes modulus;
    bool is_unpolled; /* the call has no time limit or cancelling, so splitting gains nothing */
    struct holdings *held;
    extent *extents; /* room for one for each parameter */
} exact_context;

/* It must not move from then on. */
void exact_context_init(exact_context *c, pool *p, const domain *d);
/* As require_call() and book_call(). They first charge what the elements have grown by. */
void exact_context_require(exact_context *c, call_cost cost, const char *what);
void exact_context_book(exact_context *c, call_cost cost, const char *what);

/* So many zeros that this pool clears. It is closed before the context's. */
exact *exacts_temporary(const exact_context *c, pool *p, size_t count);
/* The value of `a`, to be written to. exact_changed() must follow. */
void *exact_target(const exact_context *c, exact *a);
void exact_changed(const exact_context *c, exact *a);
/* Exchanges the values, so that copies of the handles follow. Neither is zero. */
void exact_swap(const exact_context *c, exact a, exact b);
void exact_clear(const exact_context *c, exact *a);
void exact_set_one(const exact_context *c, exact *a);
bool exact_is_one(const exact_context *c, exact a);

#endif
