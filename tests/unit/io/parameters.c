/* Files over number fields and fields of rational functions. */
#include "texts.h"

#include <stdlib.h>
#include <string.h>

TEST(coefficients_are_written_in_lowest_terms_and_read_again)
{
    static const char *const texts[][2] = {
        {"x\nqq[i] / 2*i^2 + 2\n(i+1)^2*x - 1/(i+1)", "x\nQ[i] / i^2+1\n(2*i)*x+(1/2*i-1/2)\n"},
        {"x\nQ[r]/r-3\nr*x", "x\nQ[r] / r-3\n3*x\n"},
        {"x,y\nQ(s, t)\n(s^2-t^2)/(2*s+2*t)*x + y/t - 1/3",
         "x,y\nQ(s,t)\n(s-t)/(2)*x+(1)/(t)*y+(-1)/(3)\n"},
        {"x\nGF(2)(t)\n(t+1)^2*x + 1/(t+3) + t/(t+1), 2*x", "x\nGF(2)(t)\n(t^2+1)*x+1,\n0\n"},
    };
    for (size_t i = 0; i < COUNT(texts); i++) {
        CU_ASSERT(reads_as(texts[i][0], texts[i][1]));
        CU_ASSERT(reads_as(texts[i][1], texts[i][1]));
    }
}

TEST(mistakes_with_parameters_name_their_place)
{
    CU_ASSERT(refused("x\nQ[a]/a^2-4\nx", "2:6", "reducible"));
    CU_ASSERT(refused("x\nQ[a]/7\nx", "2:6", "constant"));
    CU_ASSERT(refused("x\nQ(t,t)\nx", "2:5", "twice"));
    CU_ASSERT(refused("x\nQ()\nx", "2:3", "parameter"));
    CU_ASSERT(refused("x\nQ(t\nx", "2:4", "')'"));
    CU_ASSERT(refused("x\nGF(6)(t)\nx", "2:4", "composite"));
    CU_ASSERT(refused("x\nGF(18446744073709551629)(t)\nx", "2:26", "2^64"));
    CU_ASSERT(refused("x\nQ(t)\nx/(t-t)", "3:3", "zero"));
    CU_ASSERT(refused("x\nQ[i]/i^2+1\nx/(i^2+1)", "3:3", "zero"));
    CU_ASSERT(refused("x\nQ(t)\nt/x", "3:3", "variable"));
    CU_ASSERT(refused("x\nQ(s,t)\n(s+t+1)^999999999", "3:1", "limit"));
}

TEST(arithmetic_that_would_take_minutes_is_refused_with_its_place)
{
    CU_ASSERT(refused("x\nQ(t)\nx-(t^1000000000-1)/(t^999999999-1)", "3:20", "a gcd of"));
    CU_ASSERT(refused("x\nQ[a]/a^128-a-1\nx-1/(a^77+3^100000*a^5+1)", "3:5", "an inverse of"));
    CU_ASSERT(refused("x\nQ[a]/(a^8+3^30000*a+1)*(a^8+2)\nx", "2:6", "too large to factor"));
}

/* Eisenstein's criterion shows that it is irreducible. */
TEST(a_minimal_polynomial_too_large_to_factor_is_checked_modulo_primes)
{
    m5gb_system *system;
    const char *text = "x\nQ[a]/a^16+2*3^30000*a+6\nx";
    CU_ASSERT_EQUAL(m5gb_read(&system, text, strlen(text), "f", NULL), M5GB_OK);
    m5gb_system_free(system);
}

static bool stop_at_poll(void *polls_left)
{
    return --*(unsigned *)polls_left == 0;
}

/* Each number is the square of the one before, so a single product soon outlasts all the rest. */
TEST(swelling_integers_are_polled_while_they_are_short)
{
    char text[1000] = "x0";
    for (int i = 1; i < 40; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), ",x%d", i);
    snprintf(text + strlen(text), sizeof text - strlen(text), "\n0\nx0-3/7");
    for (int i = 1; i < 40; i++)
        snprintf(text + strlen(text), sizeof text - strlen(text), ",x%d-x%d^2-1", i, i - 1);
    m5gb_system *system, *basis;
    m5gb_options options;
    m5gb_options_init(&options);
    options.modular = M5GB_OFF;
    options.max_memory = 20 << 20;
    options.cancel = stop_at_poll;
    options.data = &(unsigned){20};
    REQUIRE(m5gb_read(&system, text, strlen(text), "f", NULL) == M5GB_OK);
    CU_ASSERT_EQUAL(m5gb_basis(&basis, system, &options, NULL), M5GB_CANCELLED);
    m5gb_system_free(system);
}

static bool has_basis(const char *text, m5gb_switch modular, const char *expected)
{
    m5gb_system *system, *basis;
    m5gb_options options;
    m5gb_options_init(&options);
    options.modular = modular;
    options.verify = true;
    REQUIRE(m5gb_read(&system, text, strlen(text), "f", NULL) == M5GB_OK);
    REQUIRE(m5gb_basis(&basis, system, &options, NULL) == M5GB_OK);
    char *found = written(basis);
    bool equal = reads_as(expected, found);
    free(found);
    m5gb_system_free(basis);
    m5gb_system_free(system);
    return equal;
}

/* Each is linear, so its solution can be read off. The lifting primes count down from 2^31 - 1. */
TEST(unlucky_primes_and_points_do_no_harm)
{
    static const char *const texts[][2] = {
        {"x,y\nGF(2)(t)\n(t^2+t)*x-y, y-1/(t^4+t)",
         "x,y\nGF(2)(t)\ny-1/(t^4+t), x-1/(t^2+t)/(t^4+t)"},
        {"x,y\nGF(3)(s,t)\n(s^3-s)*x-y, (t^9-t)*y-1",
         "x,y\nGF(3)(s,t)\ny-1/(t^9-t), x-1/(s^3-s)/(t^9-t)"},
        {"x,y\nQ(t)\nx+y-1, x+(2147483647*t+1)*y",
         "x,y\nQ(t)\ny+1/2147483647/t, x-1-1/2147483647/t"},
        {"x,y\nQ(t)\nx-y, (2147483647*t^2+t+1)*y-1",
         "x,y\nQ(t)\ny-1/(2147483647*t^2+t+1), x-1/(2147483647*t^2+t+1)"},
        {"x,y\nQ[a]/2147483647*a^2-2\na*x-y, y-1", "x,y\nQ[a]/2147483647*a^2-2\ny-1, x-1/a"},
        {"x,y\nQ[a]/a^2-2147483647\na*x-y, y-1/(a-1)",
         "x,y\nQ[a]/a^2-2147483647\ny-1/(a-1), x-1/a/(a-1)"},
    };
    for (size_t i = 0; i < COUNT(texts); i++)
        for (m5gb_switch modular = M5GB_AUTO; modular <= M5GB_OFF; modular++)
            CU_ASSERT(has_basis(texts[i][0], modular, texts[i][1]));
}
