/* Quotient rings and degree bounds. The expected values are those of Singular's std. */
#include "sample.h"

static bool quotient_basis_is(const char *generators, const char *expected)
{
    m5gb_system *quotient = sample_parse("x^2-y^2+z,y^3-z", NULL, 0);
    m5gb_system *system = sample_parse(generators, NULL, 0), *basis;
    REQUIRE(m5gb_basis_in_quotient(&basis, system, quotient, NULL, NULL) == M5GB_OK);
    bool equal = sample_is(basis, expected);
    m5gb_system_free(basis);
    m5gb_system_free(system);
    m5gb_system_free(quotient);
    return equal;
}

TEST(quotient_rings_give_what_singular_gives)
{
    CU_ASSERT(quotient_basis_is("x^3+y^4+x^2*z,x*y^3+z^5", "z^2,y*z,x*z,x*y^2"));
    CU_ASSERT(quotient_basis_is("z^3+x^2", "z^3+y^2-z"));
    CU_ASSERT(quotient_basis_is("x^2-y^2+z", ""));
    CU_ASSERT(quotient_basis_is("x-y", "z,x-y"));
    CU_ASSERT(quotient_basis_is("y^2-z", "z^2-z,y*z-z,y^2-z"));
    CU_ASSERT(quotient_basis_is("y^3-z+1", "1"));
}

TEST(a_quotient_of_another_ring_is_refused)
{
    m5gb_system *system = sample_system(GF_7, LEX, 2), *basis = system;
    m5gb_system *others[] = {sample_system(GF_3, LEX, 2), sample_system(GF_7, LEX, 3), NULL};
    for (size_t i = 0; i < 3; i++) {
        CU_ASSERT_EQUAL(m5gb_basis_in_quotient(&basis, system, others[i], NULL, NULL),
                        M5GB_INVALID);
        CU_ASSERT_PTR_NULL(basis);
        m5gb_system_free(others[i]);
    }
    m5gb_system_free(system);
}

static bool bounded_basis_is(m5gb_order_kind kind, const char *generators, uint64_t bound,
                             const char *expected, bool truncated)
{
    m5gb_options options;
    m5gb_options_init(&options);
    options.degree_bound = bound;
    m5gb_system *system = sample_parse(generators, &(m5gb_order_block){kind, 3, NULL}, 1);
    m5gb_system *basis = sample_basis(system, &options);
    bool equal = sample_is(basis, expected) && m5gb_system_is_truncated(basis) == truncated;
    m5gb_system_free(basis);
    m5gb_system_free(system);
    return equal;
}

TEST(degree_bounds_truncate_and_say_so)
{
    const char *cubics = "x^3+y^2,x^2*y+1";
    CU_ASSERT(bounded_basis_is(M5GB_DEGREVLEX, cubics, 2, "x^2*y+1,x^3+y^2", true));
    CU_ASSERT(bounded_basis_is(M5GB_DEGREVLEX, cubics, 9, "y^3-x,x^2*y+1,x^3+y^2", false));
    const char *forms = "x^2-y*z,x*y-z^2";
    CU_ASSERT(bounded_basis_is(M5GB_LEX, forms, 3, "x*z^2-y^2*z,x*y-z^2,x^2-y*z", true));
    CU_ASSERT(bounded_basis_is(M5GB_LEX, forms, 9, "y^3*z-z^4,x*z^2-y^2*z,x*y-z^2,x^2-y*z", false));
}
