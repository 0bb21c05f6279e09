#include "cli/words.h"

#include "cli/support.h"

#include <stdlib.h>
#include <string.h>

uint64_t *words_extend(word_list *list, size_t count)
{
    list->at = with_room(list->at, &list->capacity, list->count + count, sizeof *list->at);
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
