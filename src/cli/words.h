/* A growing list of 64-bit words, which holds roots, ranges of guesses and messages. */
#ifndef M5GB_CLI_WORDS_H
#define M5GB_CLI_WORDS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t *at;
    size_t count, capacity;
} word_list;

/* Appends `count` zeros and returns the first. */
uint64_t *words_extend(word_list *list, size_t count) __attribute__((returns_nonnull));
void words_append(word_list *list, const void *bytes, size_t size); /* padded with zeros */
void words_push(word_list *list, uint64_t word);
void words_free(word_list *list);

#endif
