#include "texts.h"

#include <stdlib.h>
#include <string.h>

char *written(const m5gb_system *system)
{
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream);
    CU_ASSERT_EQUAL(m5gb_write(system, stream, NULL), M5GB_OK);
    fclose(stream);
    return text;
}

/* From a block of the exact size, so that the sanitizers see a read past its end. */
static m5gb_system *read_copy(const void *bytes, size_t size, m5gb_error *error)
{
    void *copy = malloc(size + !size);
    REQUIRE(copy);
    m5gb_system *system;
    m5gb_read(&system, memcpy(copy, bytes, size), size, "f", error);
    free(copy);
    return system;
}

bool bytes_read_as(const void *bytes, size_t size, const char *expected)
{
    m5gb_error error;
    m5gb_system *system = read_copy(bytes, size, &error);
    char *text = system ? written(system) : NULL;
    bool same = text && strcmp(text, expected) == 0;
    if (!same)
        printf("\n%.*s\ngave\n%s\n", (int)size, (const char *)bytes, text ? text : error.message);
    free(text);
    m5gb_system_free(system);
    return same;
}

bool reads_as(const char *text, const char *expected)
{
    return bytes_read_as(text, strlen(text), expected);
}

bool bytes_refused(const void *bytes, size_t size, const char *place, const char *cause)
{
    m5gb_error error;
    m5gb_system *system = read_copy(bytes, size, &error);
    char start[40];
    snprintf(start, sizeof start, "f:%s%s", place, *place ? ": " : "");
    bool right = !system && error.status == M5GB_SYNTAX &&
                 strncmp(error.message, start, strlen(start)) == 0 && strstr(error.message, cause);
    if (!right)
        printf("\n%.*s\ngave '%s'\n", size < 300 ? (int)size : 300, (const char *)bytes,
               error.message);
    m5gb_system_free(system);
    return right;
}

bool refused(const char *text, const char *place, const char *cause)
{
    return bytes_refused(text, strlen(text), place, cause);
}
