#include "texts.h"

static size_t encode(unsigned char *out, const uint_least32_t *text, size_t width, bool big_endian)
{
    size_t size = 0;
    for (; *text; text++) {
        uint32_t beyond = *text - 0x10000,
                 pair[] = {0xd800 + (beyond >> 10), 0xdc00 + beyond % 1024};
        size_t units = width == 2 && *text > 0xffff ? 2 : 1;
        for (size_t u = 0; u < units; u++)
            for (size_t i = 0; i < width; i++)
                out[size++] = (unsigned char)((units == 2 ? pair[u] : *text) >>
                                              8 * (big_endian ? width - 1 - i : i));
    }
    return size;
}

TEST(wide_encodings_are_read_with_or_without_a_mark)
{
    static const uint_least32_t *const texts[] = {
        U"\ufeffx0 # \U0001d53d\r\n7\r\nx0^2\u22121\r\n",
        U"\ufeffGalois Field : GF(7)\nNumber of variables (n) : 1\nNumber of equations (m) : 1\n"
        U"***\n1 0 \u22121 ;",
    };
    unsigned char bytes[500];
    for (size_t form = 0; form < 16; form++) {
        size_t size = encode(bytes, texts[form & 1] + (form >> 1 & 1), form & 4 ? 4 : 2, form & 8);
        CU_ASSERT(bytes_read_as(bytes, size, "x0\n7\nx0^2+6\n"));
        CU_ASSERT(bytes_refused(bytes, size - 1, "", "cut off inside a UTF-"));
    }
    CU_ASSERT(reads_as("\xef\xbb\xbfx0\n7\nx0", "x0\n7\nx0\n"));
}

TEST(a_wide_file_may_start_with_a_greek_name)
{
    unsigned char bytes[100];
    for (size_t form = 0; form < 4; form++) {
        size_t size = encode(bytes, U"α,β\n7\nα*β", form & 1 ? 4 : 2, form & 2);
        CU_ASSERT(bytes_read_as(bytes, size, "α,β\n7\nα*β\n"));
    }
}

TEST(columns_count_characters)
{
    unsigned char bytes[100];
    size_t size = encode(bytes, U"\ufeffx\n7\n/*\U0001d53d*/\u2212y", 2, false);
    CU_ASSERT(bytes_refused(bytes, size, "3:7", "'y'"));
    CU_ASSERT(refused("\xef\xbb\xbf?", "1:1", "'?'"));
}
