/* Options from text. */
#include "../unit.h"

#include <string.h>

TEST(options_are_read_from_text_or_refused_by_name)
{
    m5gb_options options;
    m5gb_error error;
    m5gb_options_init(&options);
    CU_ASSERT(!m5gb_options_set(&options, "max_memory", "1.5G", NULL) &&
              options.max_memory == 1610612736);
    CU_ASSERT(!m5gb_options_set(&options, "timeout", "25e-2", NULL) && options.timeout == 0.25);
    CU_ASSERT(!m5gb_options_set(&options, "cache", "off", NULL) && options.cache == M5GB_OFF);
    static const char *const bad[][2] = {{"threads", "-1"},
                                         {"threads", ""},
                                         {"threads", "1025"},
                                         {"timeout", "soon"},
                                         {"max_memory", "4X"},
                                         {"kernel", "sse"},
                                         {"degree_bound", "99999999999999999999"},
                                         {"colour", "red"}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        CU_ASSERT_EQUAL(m5gb_options_set(&options, bad[i][0], bad[i][1], &error), M5GB_INVALID);
        CU_ASSERT_PTR_NOT_NULL(strstr(error.message, bad[i][0]));
    }
}
