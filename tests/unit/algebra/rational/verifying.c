#include "ideals.h"

#include "algebra/rational/verify.h"
#include "api/handles.h"

typedef struct {
    const char *input, *basis;
    uint64_t degree_bound;
    bool holds;
} claim;

static void judge(run *r, void *context)
{
    const claim *c = context;
    m5gb_system *input = system_of(M5GB_DEGREVLEX, c->input, NULL);
    m5gb_system *basis = system_of(M5GB_DEGREVLEX, c->basis, NULL);
    CU_ASSERT_EQUAL(verify_basis(r, input->polys, basis->polys, c->degree_bound), c->holds);
    m5gb_system_free(input);
    m5gb_system_free(basis);
}

#define CUBICS "x*y^2-z^3/3, x^2*y-2*z^3"

TEST(verifying_tells_bases_from_near_misses)
{
    claim claims[] = {
        {"2*x^2-y, 3*x*y-1", "y^2-2*x/3, x*y-1/3, x^2-y/2", 0, true},
        {"2*x^2-y, 3*x*y-1", "x*y-1/3, x^2-y/2", 0, false},
        {"2*x^2-y, 3*x*y-1", "y^2-2*x/3+1/10^50, x*y-1/3, x^2-y/2", 0, false},
        {"2*x^2-y, 3*x*y-1, z", "y^2-2*x/3, x*y-1/3, x^2-y/2", 0, false},
        /* All three pairs have the same lcm, so the chain criterion may drop only one. */
        {"y*z, x*z, x*y-1", "y*z, x*z, x*y-1", 0, false},
        {"y*z-1, x*z, x*y", "y*z-1, x*z, x*y", 0, false},
        {"x, 0", "", 0, false},
        /* A larger ideal passes: only the primes speak for the other inclusion. */
        {"x^2", "x", 0, true},
        {CUBICS, CUBICS, 3, true},
        {CUBICS, CUBICS, 4, false},
    };
    for (size_t i = 0; i < sizeof claims / sizeof *claims; i++)
        CU_ASSERT_EQUAL(run_plain(NULL, judge, &claims[i]), M5GB_OK);
}
