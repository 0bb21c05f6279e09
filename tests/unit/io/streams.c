/* Files, streams and the writer. */
#include "io/digits.h"
#include "texts.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

TEST(a_stream_longer_than_its_buffer_is_read_whole)
{
    enum { TERMS = 100000 };
    char *text = malloc(2 * TERMS + 8), *at = text;
    REQUIRE(text);
    at += sprintf(at, "x\n0\n");
    for (size_t i = 0; i < TERMS; i++)
        at += sprintf(at, "+x");
    FILE *stream = fmemopen(text, (size_t)(at - text), "r");
    m5gb_system *system;
    REQUIRE(m5gb_read_stream(&system, stream, "f", NULL) == M5GB_OK);
    char *result = written(system);
    CU_ASSERT_STRING_EQUAL(result, "x\n0\n100000*x\n");
    free(result);
    m5gb_system_free(system);
    fclose(stream);
    free(text);
}

TEST(files_that_cannot_be_read_are_named)
{
    m5gb_system *system;
    m5gb_error error;
    CU_ASSERT_EQUAL(m5gb_read_file(&system, "no/such/file", &error), M5GB_IO);
    CU_ASSERT(!system && strstr(error.message, "no/such/file"));
    CU_ASSERT_EQUAL(m5gb_read_file(&system, ".", &error), M5GB_IO);

    FILE *huge = tmpfile();
    REQUIRE(huge && ftruncate(fileno(huge), (off_t)5 << 30) == 0);
    CU_ASSERT_EQUAL(m5gb_read_stream(&system, huge, "f", &error), M5GB_SYNTAX);
    CU_ASSERT(strstr(error.message, "4 GiB") != NULL);
    fclose(huge);
}

static m5gb_system *random_system(const m5gb_ring *ring)
{
    enum { TERMS = 6, MOST_WORDS = 4 };
    m5gb_system *system;
    REQUIRE(m5gb_system_new(&system, ring, NULL) == M5GB_OK);
    for (size_t i = 0; i < 4; i++) {
        uint32_t exponents[2 * TERMS];
        uint64_t words[MOST_WORDS * TERMS];
        for (size_t j = 0; j < COUNT(exponents); j++)
            exponents[j] = (uint32_t)random_below(3);
        for (size_t j = 0; j < COUNT(words); j++)
            words[j] = random_below(2) ? random_word() : random_below(2);
        REQUIRE(m5gb_system_add(system, random_below(TERMS + 1), exponents, words, NULL) ==
                M5GB_OK);
    }
    return system;
}

static bool same_polynomials(const m5gb_system *a, const m5gb_system *b)
{
    bool same = m5gb_system_size(a) == m5gb_system_size(b);
    for (size_t i = 0; same && i < m5gb_system_size(a); i++) {
        uint64_t first[24] = {0}, second[24] = {0};
        m5gb_system_coefficients(a, i, first);
        m5gb_system_coefficients(b, i, second);
        same = m5gb_system_terms(a, i) == m5gb_system_terms(b, i) &&
               memcmp(first, second, sizeof first) == 0;
        for (size_t j = 0; same && j < m5gb_system_terms(a, i); j++)
            same = memcmp(m5gb_system_exponents(a, m5gb_system_monomials(a, i)[j]),
                          m5gb_system_exponents(b, m5gb_system_monomials(b, i)[j]),
                          2 * sizeof(uint32_t)) == 0;
    }
    return same;
}

TEST(what_is_written_reads_again)
{
    static const char *const fields[] = {
        "2",
        "65537",
        "170141183460469231731687303715884105727",
        "GF(2)[t] / t^4+t+1",
        "GF(2)[t] / t^128+t^7+t^2+t+1",
        "GF(3)[t] / t^3+2*t+1",
        "GF(170141183460469231731687303715884105727)[t] / t^2+1",
    };
    for (size_t i = 0; i < 10 * COUNT(fields); i++) {
        char header[100];
        int size = snprintf(header, sizeof header, "a,a1\n%s\n0", fields[i % COUNT(fields)]);
        m5gb_system *zero, *again;
        REQUIRE(m5gb_read(&zero, header, (size_t)size, "f", NULL) == M5GB_OK);
        m5gb_system *system = random_system(m5gb_system_ring(zero));
        char *text = written(system);
        REQUIRE(m5gb_read(&again, text, strlen(text), "f", NULL) == M5GB_OK);
        CU_ASSERT(same_polynomials(system, again));
        free(text);
        m5gb_system_free(again);
        m5gb_system_free(system);
        m5gb_system_free(zero);
    }
}

static m5gb_status write_with_names(const char *first, const char *second, FILE *stream)
{
    m5gb_field *field;
    m5gb_ring *ring;
    m5gb_system *system;
    REQUIRE(m5gb_field_prime(&field, 7, NULL) == M5GB_OK);
    REQUIRE(m5gb_ring_new(&ring, field, 2, (const char *[]){first, second}, NULL, 0, NULL) ==
            M5GB_OK);
    REQUIRE(m5gb_system_new(&system, ring, NULL) == M5GB_OK);
    m5gb_status status = m5gb_write(system, stream, NULL);
    m5gb_system_free(system);
    m5gb_ring_free(ring);
    m5gb_field_free(field);
    return status;
}

TEST(the_writer_refuses_what_would_not_read_again)
{
    char text[40] = "";
    FILE *stream = fmemopen(text, sizeof text, "w");
    CU_ASSERT_EQUAL(write_with_names("x", "x", stream), M5GB_INVALID);
    CU_ASSERT_EQUAL(write_with_names("x", "y+z", stream), M5GB_INVALID);
    CU_ASSERT_EQUAL(write_with_names("x(1)", "x(2)", stream), M5GB_OK);
    fclose(stream);
    CU_ASSERT_STRING_EQUAL(text, "x(1),x(2)\n7\n0\n");

    stream = fmemopen(text, sizeof text, "r");
    CU_ASSERT_EQUAL(write_with_names("x", "y", stream), M5GB_IO);
    fclose(stream);
}

TEST(words_are_written_as_printf_writes_them)
{
    uint64_t power = 1;
    for (int i = 0; i < 100000; i++, power = i % 20 ? 10 * power : 1) {
        uint64_t value =
            i < 60 ? power + (uint64_t)(i / 20) - 1 : random_word() >> random_below(64);
        char found[MOST_DIGITS + 1], expected[MOST_DIGITS + 1];
        *digits_put(found, value) = '\0';
        snprintf(expected, sizeof expected, "%" PRIu64, value);
        CU_ASSERT_STRING_EQUAL(found, expected);
    }
}
