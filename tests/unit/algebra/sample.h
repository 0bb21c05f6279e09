/* Small seeded fields, orders and systems, made through the public API. */
#ifndef M5GB_TESTS_SAMPLE_H
#define M5GB_TESTS_SAMPLE_H

#include "../unit.h"
#include "algebra/routes/goal.h"
#include "api/handles.h"

#define SAMPLE_MAX_VARIABLES 8

typedef enum {
    GF_2,
    GF_3,
    GF_4,
    GF_7,
    GF_9,
    GF_16,
    GF_256,
    GF_32003,
    GF_MERSENNE_31,
    GF_GOLDILOCKS,
    GF_MERSENNE_127,
    GF_2_TO_64,
    GF_2_TO_128,
    GF_32003_SQUARED,
    GF_MERSENNE_127_SQUARED,
    FINITE_FIELDS,
    RATIONALS = FINITE_FIELDS
} field_name;

typedef enum {
    DEGREVLEX,
    LEX,
    INVLEX,
    DEGLEX,
    WEIGHTED,
    BLOCKS,
    WEIGHT_VECTOR,
    MATRIX,
    ORDERS
} order_name;

/* An empty system. Weights and the sizes of blocks are random. */
m5gb_system *sample_system(field_name field, order_name order, size_t variables);
m5gb_system *sample_prime_system(uint64_t prime, size_t variables);
/* Appends random polynomials with so many terms of at most this degree. */
void sample_add_random(m5gb_system *system, size_t count, size_t terms, unsigned degree);
/* Appends polynomials with leading terms x^degree, y^degree, ... under any graded order. */
void sample_add_zero_dimensional(m5gb_system *system, size_t terms, unsigned degree);
/* Appends a monic definition for each variable but the free ones, and a constraint for each of
 * those.
 */
void sample_add_model(m5gb_system *system, size_t free_count, bool has_surplus);
/* Text such as "x^2-3*y,y*z+1" over GF(32003), in x, y and z. */
m5gb_system *sample_parse(const char *text, const m5gb_order_block *blocks, size_t count);

m5gb_system *sample_basis(const m5gb_system *system, const m5gb_options *options);
/* The basis by one route, even if the planner would not offer that. */
polys *sample_follow(pool *p, const polys *input, basis_goal goal, route_kind route);
bool polys_equal(const polys *a, const polys *b);
/* Whether the system is the text, polynomial by polynomial. */
bool sample_is(const m5gb_system *system, const char *text);

#endif
