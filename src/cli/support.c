#include "cli/support.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

bool fail(m5gb_error *error, m5gb_status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->status = status;
    return false;
}

void say(const char *format, ...)
{
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    fprintf(stderr, "m5gb: %s\n", line);
}

static const struct {
    const char *name;
    int exit_code;
} statuses[] = {
    [M5GB_OK] = {"ok", 0},
    [M5GB_INTERNAL] = {"internal", 1},
    [M5GB_INVALID] = {"invalid", 2},
    [M5GB_SYNTAX] = {"syntax", 3},
    [M5GB_UNSUPPORTED] = {"unsupported", 3},
    [M5GB_OVERFLOW] = {"overflow", 3},
    [M5GB_IO] = {"io", 4},
    [M5GB_POSITIVE_DIMENSION] = {"positive_dimension", 5},
    [M5GB_NO_MEMORY] = {"no_memory", 6},
    [M5GB_MEMORY_LIMIT] = {"memory_limit", 6},
    [M5GB_TIMEOUT] = {"timeout", 7},
    [M5GB_CANCELLED] = {"cancelled", 8},
};

/* A newer library may have more. */
static size_t known(m5gb_status status)
{
    return (size_t)status < sizeof statuses / sizeof *statuses ? status : M5GB_INTERNAL;
}

int status_exit_code(m5gb_status status)
{
    return statuses[known(status)].exit_code;
}

const char *status_name(m5gb_status status)
{
    return statuses[known(status)].name;
}

void *allocated(void *block)
{
    if (!block) {
        say("out of memory");
        _Exit(status_exit_code(M5GB_NO_MEMORY));
    }
    return block;
}

char *formatted(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return allocated(length < 0 ? NULL : text);
}

uint64_t *words_extend(word_list *list, size_t count)
{
    if (!list->at || list->count + count > list->capacity) {
        list->capacity = 2 * list->capacity + count + 16;
        list->at = allocated(reallocarray(list->at, list->capacity, sizeof *list->at));
    }
    list->count += count;
    return memset(list->at + list->count - count, 0, count * sizeof *list->at);
}

void words_append(word_list *list, const void *bytes, size_t size)
{
    if (size)
        memcpy(words_extend(list, (size + 7) / 8), bytes, size);
}

void words_push(word_list *list, uint64_t word)
{
    *words_extend(list, 1) = word;
}

void words_free(word_list *list)
{
    free(list->at);
    *list = (word_list){0};
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
    return hash;
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

void seconds_sleep(double seconds)
{
    time_t whole = (time_t)seconds;
    nanosleep(&(struct timespec){whole, (long)((seconds - (double)whole) * 1e9)}, NULL);
}

char *system_text(const m5gb_system *system, size_t *size, m5gb_error *error)
{
    char *text = NULL;
    FILE *stream = allocated(open_memstream(&text, size));
    m5gb_status status = m5gb_write(system, stream, error);
    if (fclose(stream) != 0 || status == M5GB_IO)
        allocated(NULL);
    if (status == M5GB_OK)
        return text;
    free(text);
    return NULL;
}
