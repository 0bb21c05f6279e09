/* The harness of the unit tests: CUnit's assertions, a main(), and seeded random numbers.
 *
 *     TEST(addition_commutes)
 *     {
 *         uint64_t a = random_below(100), b = random_below(100);
 *         CU_ASSERT_EQUAL(a + b, b + a);
 *     }
 *
 * A program runs every TEST linked into it, or those whose name contains an argument. Each test
 * has its own random sequence, fixed by its name and by M5GB_TEST_SEED if that is set. */
#ifndef M5GB_TESTS_UNIT_H
#define M5GB_TESTS_UNIT_H

#include "base/call.h"

#include <CUnit/CUnit.h>
#include <stdint.h>

typedef struct unit_test {
    const char *name;
    void (*run)(void);
    struct unit_test *next;
} unit_test;

void unit_register(unit_test *test);

#define TEST(name)                                                                                 \
    static void test_##name(void);                                                                 \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        static unit_test entry = {#name, test_##name, 0};                                          \
        unit_register(&entry);                                                                     \
    }                                                                                              \
    static void test_##name(void)

/* Ends the test unless `condition` holds. Unlike CU_ASSERT_FATAL, the linter sees that it does. */
#define REQUIRE(condition) ((condition) ? unit_pass() : unit_stop(#condition, __FILE__, __LINE__))
void unit_pass(void);
_Noreturn void unit_stop(const char *condition, const char *file, unsigned line);

/* Like CUnit's assertions, these are for the main thread only. */
void random_seed(uint64_t seed);
uint64_t random_word(void);
uint64_t random_below(uint64_t bound);

#endif
