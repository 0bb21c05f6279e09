/* Random systems over prime fields, and FLINT's verdict on a basis. */
#ifndef M5GB_TESTS_ENGINE_FIXTURES_H
#define M5GB_TESTS_ENGINE_FIXTURES_H

#include "engine/engine.h"

typedef struct {
    uint64_t prime;
    size_t variables, polynomials;
    unsigned degree;
    size_t terms; /* per polynomial; 0: all */
    m5gb_order_kind order;
    bool homogeneous;
} system_kind;

/* Unless it is homogeneous, the system has a random root, which goes to `root` if not NULL. */
polys *random_system(pool *p, system_kind size, uint64_t *root);
system_kind random_small_kind(void);

void set_options(run *r, const m5gb_options *options);
/* Draws every option that must not change a result. */
void choose_random_strategy(run *r);
/* Computes under a random memory limit, and under ever higher ones until that succeeds. */
polys *basis_in_little_memory(pool *p, const polys *input, engine_goal *goal);

bool polys_equal(const polys *a, const polys *b);
bool vanishes_at(const polys *list, const uint64_t *point);
/* Whether the basis is monic, interreduced and a Groebner basis, and the input reduces to zero. */
bool flint_accepts(const polys *basis, const polys *input, m5gb_order_kind order);

/* Runs `body` with the default options on one thread, and fails the test if the run fails. */
void in_run(run_body *body);

#endif
