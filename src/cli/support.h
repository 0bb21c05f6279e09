/* Errors, exit codes, memory and time for the program. */
#ifndef M5GB_CLI_SUPPORT_H
#define M5GB_CLI_SUPPORT_H

#include "m5gb.h"

/* Fills `error` and returns false. */
bool fail(m5gb_error *error, m5gb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Writes "m5gb: ..." to standard error. */
void say(const char *format, ...) __attribute__((format(printf, 1, 2)));

int status_exit_code(m5gb_status status);
const char *status_name(m5gb_status status);

/* These end the program if memory runs out. */
void *allocated(void *block) __attribute__((returns_nonnull));
char *formatted(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

typedef struct {
    uint64_t *at;
    size_t count, capacity;
} word_list;

/* Appends `count` zeros and returns the first. */
uint64_t *words_extend(word_list *list, size_t count) __attribute__((returns_nonnull));
void words_append(word_list *list, const void *bytes, size_t size); /* padded with zeros */
void words_push(word_list *list, uint64_t word);
void words_free(word_list *list);

/* FNV-1a with 64 bits. Start from HASH_START. */
#define HASH_START UINT64_C(0xcbf29ce484222325)
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size);

double seconds_now(void);
void seconds_sleep(double seconds);

/* What m5gb_write() gives, to be freed; NULL on failure. */
char *system_text(const m5gb_system *system, size_t *size, m5gb_error *error);

#endif
