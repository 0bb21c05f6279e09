/* libFuzzer's harness for both readers; tests/fuzz/run builds and runs it. A text is either refused
 * with its place, or gives a system that is written, read and written again unchanged. */
#include "io/read.h"

#include <stdlib.h>
#include <string.h>

/* With the real allowance, one power would take seconds. */
#define EXPANSION_BYTES (1 << 18)

static void require(bool condition)
{
    if (!condition)
        abort();
}

static char *rewritten(const void *bytes, size_t size, m5gb_error *error)
{
    m5gb_system *system;
    if (read_bytes(&system, bytes, size, "f", EXPANSION_BYTES, error) != M5GB_OK) {
        require(!system && error->status == M5GB_SYNTAX && strncmp(error->message, "f:", 2) == 0);
        return NULL;
    }
    char *text;
    FILE *stream = open_memstream(&text, &size);
    require(stream && m5gb_write(system, stream, error) == M5GB_OK && fclose(stream) == 0);
    m5gb_system_free(system);
    return text;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    /* Only the MQ Challenge format has colons: each run stays with one reader. */
    if (!memchr(bytes, ':', size) != !getenv("FUZZ_MQ"))
        return 0;
    m5gb_error error;
    char *once = rewritten(bytes, size, &error);
    char *twice = once ? rewritten(once, strlen(once), &error) : NULL;
    require(!once || (twice && strcmp(once, twice) == 0));
    free(once);
    free(twice);
    return 0;
}
