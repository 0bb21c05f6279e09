/* Brings a file or a stream into memory for m5gb_read(). */
#include "io/source.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The first buffer for a pipe, whose length is not known. It doubles as needed. */
#define FIRST_BUFFER_BYTES (1 << 16)

/* One byte more than a regular file has, so that its end is met without growing the buffer. */
static uint64_t expected_size(FILE *stream)
{
    struct stat status;
    bool known = fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode);
    return known ? (uint64_t)status.st_size + 1 : FIRST_BUFFER_BYTES;
}

m5gb_status m5gb_read_stream(m5gb_system **system, FILE *stream, const char *name,
                             m5gb_error *error)
{
    *system = NULL;
    name = name ? name : "input";
    char *bytes = NULL;
    size_t size = 0;
    m5gb_status status = M5GB_OK;
    for (uint64_t capacity = expected_size(stream); status == M5GB_OK;) {
        bool fits = size <= READ_MAX_BYTES && capacity <= READ_MAX_BYTES + 1;
        char *grown = fits && capacity <= SIZE_MAX ? realloc(bytes, capacity) : NULL;
        if (!grown) {
            status = fits ? error_set(error, M5GB_NO_MEMORY, "%s: out of memory", name)
                          : error_set(error, M5GB_SYNTAX, "%s:1:1: " READ_TOO_LARGE, name);
            break;
        }
        bytes = grown;
        size += fread(bytes + size, 1, capacity - size, stream);
        if (ferror(stream))
            status = error_set(error, M5GB_IO, "cannot read %s: %s", name, strerror(errno));
        if (size < capacity)
            break;
        capacity = 2 * capacity > READ_MAX_BYTES ? READ_MAX_BYTES + 1 : 2 * capacity;
    }
    if (status == M5GB_OK)
        status = m5gb_read(system, bytes, size, name, error);
    free(bytes);
    return status;
}

m5gb_status m5gb_read_file(m5gb_system **system, const char *path, m5gb_error *error)
{
    *system = NULL;
    FILE *stream = fopen(path, "rbe");
    if (!stream)
        return error_set(error, M5GB_IO, "cannot read %s: %s", path, strerror(errno));
    m5gb_status status = m5gb_read_stream(system, stream, path, error);
    fclose(stream);
    return status;
}
