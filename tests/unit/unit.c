#include "unit.h"

#include <CUnit/Basic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static unit_test *tests, **tests_end = &tests;
static uint64_t random_state;

void unit_register(unit_test *test)
{
    *tests_end = test;
    tests_end = &test->next;
}

void unit_pass(void)
{
    CU_PASS("");
}

void unit_stop(const char *condition, const char *file, unsigned line)
{
    CU_assertImplementation(CU_FALSE, line, condition, file, "", CU_TRUE);
    abort();
}

void random_seed(uint64_t seed)
{
    random_state = seed;
}

/* SplitMix64. */
uint64_t random_word(void)
{
    uint64_t z = random_state += 0x9e3779b97f4a7c15u;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9u;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebu;
    return z ^ (z >> 31);
}

uint64_t random_below(uint64_t bound)
{
    return random_word() % bound;
}

static void seed_from_name(void)
{
    const char *chosen = getenv("M5GB_TEST_SEED");
    uint64_t seed = chosen ? strtoull(chosen, NULL, 10) : 0;
    for (const char *c = CU_get_current_test()->pName; *c; c++)
        seed = seed * 131 + (unsigned char)*c;
    random_seed(seed);
}

static bool is_selected(const char *name, int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        if (strstr(name, argv[i]))
            return true;
    return argc == 1;
}

int main(int argc, char **argv)
{
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    CU_set_error_action(CUEA_ABORT);
    CU_pSuite suite =
        CU_add_suite_with_setup_and_teardown(argv[0], NULL, NULL, seed_from_name, NULL);
    for (const unit_test *test = tests; test; test = test->next)
        if (is_selected(test->name, argc, argv))
            CU_add_test(suite, test->name, test->run);

    CU_basic_set_mode(CU_BRM_VERBOSE);
    CU_basic_run_tests();
    bool passed = CU_get_number_of_tests_run() > 0 && CU_get_number_of_failures() == 0;
    CU_cleanup_registry();
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
