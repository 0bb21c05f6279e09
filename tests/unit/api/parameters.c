/* Number fields and rational functions through the public API. */
#include "../unit.h"
#include "m5gb.h"

#include <string.h>

static m5gb_system *empty_system(m5gb_field *field)
{
    m5gb_ring *ring;
    m5gb_system *system;
    REQUIRE(m5gb_ring_new(&ring, field, 1, NULL, NULL, 0, NULL) == M5GB_OK);
    REQUIRE(m5gb_system_new(&system, ring, NULL) == M5GB_OK);
    m5gb_ring_free(ring);
    m5gb_field_free(field);
    return system;
}

/* Views of small integers, which need no clearing. */
static mpq_srcptr integers(mpq_ptr views, const int *values, size_t count)
{
    static const mp_limb_t limbs[] = {0, 1, 2, 3, 4};
    for (size_t i = 0; i < count; i++) {
        mpz_roinit_n(mpq_numref(views + i), limbs + (values[i] < 0 ? -values[i] : values[i]),
                     values[i] < 0 ? -1 : 1);
        mpz_roinit_n(mpq_denref(views + i), limbs + 1, 1);
    }
    return views;
}

static bool is_term(const m5gb_system *basis, size_t term, m5gb_part part, uint32_t power,
                    long numerator, unsigned long denominator)
{
    mpq_t value;
    mpq_init(value);
    bool equal = m5gb_system_part_terms(basis, 0, term, part) == 1 &&
                 *m5gb_system_part_term(basis, 0, term, part, 0, value) == power &&
                 mpq_cmp_si(value, numerator, denominator) == 0;
    mpq_clear(value);
    return equal;
}

/* The basis of 2 t^3 x + 3 t^2, with t as the field's one parameter. */
static m5gb_system *line_over(m5gb_field *field)
{
    m5gb_system *system = empty_system(field), *basis;
    mpq_t views[2];
    integers(*views, (int[]){2, 3}, 2);
    const m5gb_parameter_poly parts[] = {{1, (uint32_t[]){3}, views[0]},
                                         {1, (uint32_t[]){2}, views[1]}};
    const m5gb_parameter_poly zeros[2] = {{0}};
    const uint32_t exponents[] = {1, 0};
    m5gb_error error;
    CU_ASSERT(m5gb_system_add_fractions(system, 2, exponents, parts, zeros, &error) ==
                  M5GB_INVALID &&
              strstr(error.message, "denominator 0"));
    CU_ASSERT(m5gb_system_add_mpq(system, 2, exponents, *views, &error) == M5GB_INVALID &&
              strstr(error.message, "m5gb_system_add_fractions"));
    REQUIRE(m5gb_system_add_fractions(system, 2, exponents, parts, NULL, NULL) == M5GB_OK);
    CU_ASSERT_EQUAL(m5gb_system_size(system), 1);
    REQUIRE(m5gb_basis(&basis, system, NULL, NULL) == M5GB_OK);
    m5gb_system_free(system);
    return basis;
}

TEST(a_function_field_gives_coprime_numerators)
{
    m5gb_field *field;
    REQUIRE(m5gb_field_functions(&field, 0, 1, NULL, NULL) == M5GB_OK);
    CU_ASSERT(m5gb_field_type_of(field) == M5GB_FUNCTION_FIELD &&
              !strcmp(m5gb_field_name(field, 0), "t0"));
    m5gb_system *basis = line_over(field);
    CU_ASSERT(is_term(basis, 0, M5GB_NUMERATOR, 1, 2, 1) &&
              is_term(basis, 0, M5GB_DENOMINATOR, 1, 2, 1));
    CU_ASSERT(is_term(basis, 1, M5GB_NUMERATOR, 0, 3, 1) &&
              is_term(basis, 1, M5GB_DENOMINATOR, 1, 2, 1));
    m5gb_system_free(basis);
}

TEST(a_number_field_gives_reduced_elements)
{
    m5gb_field *field;
    mpq_t views[3];
    REQUIRE(m5gb_field_numbers(&field, 2, integers(*views, (int[]){1, 0, 1}, 3), "i", NULL) ==
            M5GB_OK);
    CU_ASSERT(m5gb_field_type_of(field) == M5GB_NUMBER_FIELD && m5gb_field_degree(field) == 2);
    m5gb_system *basis = line_over(field);
    CU_ASSERT(is_term(basis, 0, M5GB_NUMERATOR, 0, 1, 1));
    CU_ASSERT(is_term(basis, 1, M5GB_NUMERATOR, 1, -3, 2) &&
              is_term(basis, 1, M5GB_DENOMINATOR, 0, 1, 1));
    m5gb_system_free(basis);
}

static bool keep_text(void *text, const char *bytes, size_t count)
{
    strncat(text, bytes, count < 99 ? count : 99);
    return true;
}

TEST(a_fraction_whose_gcd_is_out_of_reach_is_added_and_written_as_it_is)
{
    m5gb_field *field;
    REQUIRE(m5gb_field_functions(&field, 0, 1, NULL, NULL) == M5GB_OK);
    m5gb_system *system = empty_system(field), *basis;
    mpq_t views[2];
    integers(*views, (int[]){1, -1}, 2);
    const m5gb_parameter_poly above = {2, (uint32_t[]){1000000000, 0}, *views},
                              below = {2, (uint32_t[]){999999999, 0}, *views};
    REQUIRE(m5gb_system_add_fractions(system, 1, &(uint32_t){1}, &above, &below, NULL) == M5GB_OK);
    char text[200] = "";
    CU_ASSERT_EQUAL(m5gb_write_to(system, keep_text, text, NULL), M5GB_OK);
    CU_ASSERT_STRING_EQUAL(text, "x0\nQ(t0)\n(t0^1000000000-1)/(t0^999999999-1)*x0\n");
    REQUIRE(m5gb_basis(&basis, system, NULL, NULL) == M5GB_OK);
    CU_ASSERT(is_term(basis, 0, M5GB_NUMERATOR, 0, 1, 1));
    m5gb_system_free(basis);
    m5gb_system_free(system);
}

TEST(bad_fields_name_their_fault)
{
    m5gb_field *field;
    m5gb_error error;
    mpq_t views[3];
    CU_ASSERT(m5gb_field_numbers(&field, 2, integers(*views, (int[]){-4, 0, 1}, 3), NULL, &error) &&
              !field && strstr(error.message, "reducible"));
    CU_ASSERT(m5gb_field_numbers(&field, 2, integers(*views, (int[]){1, 1, 0}, 3), NULL, &error) &&
              !field);
    CU_ASSERT(m5gb_field_numbers(&field, 2, NULL, NULL, &error) == M5GB_INVALID);
    CU_ASSERT(m5gb_field_functions(&field, 91, 1, NULL, &error) &&
              strstr(error.message, "composite"));
    CU_ASSERT(m5gb_field_functions(&field, 7, 0, NULL, &error) &&
              strstr(error.message, "parameter"));
}
