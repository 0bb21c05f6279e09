#include "cli/attack/results.h"

#include <string.h>

/* The index in `done` of the first range that ends at `guess` or later. */
static size_t first_reaching(const word_list *done, uint64_t guess)
{
    size_t low = 0, high = done->count / 2;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (done->at[2 * middle + 1] < guess)
            low = middle + 1;
        else
            high = middle;
    }
    return 2 * low;
}

void results_add_done(results *r, range guesses)
{
    word_list *done = &r->done;
    /* The ranges at [first, end) in `done` touch the new one, and are replaced by their union. */
    size_t first = first_reaching(done, guesses.first), end = first;
    for (; end < done->count && done->at[end] <= guesses.end; end += 2) {
        if (done->at[end] < guesses.first)
            guesses.first = done->at[end];
        if (done->at[end + 1] > guesses.end)
            guesses.end = done->at[end + 1];
    }
    size_t later = done->count - end;
    if (first == end)
        words_extend(done, 2);
    memmove(done->at + first + 2, done->at + end, later * sizeof *done->at);
    done->at[first] = guesses.first;
    done->at[first + 1] = guesses.end;
    done->count = first + 2 + later;
}

void results_add(results *r, const results *more)
{
    for (size_t i = 0; i < more->done.count; i += 2)
        results_add_done(r, (range){more->done.at[i], more->done.at[i + 1]});
    words_append(&r->roots, more->roots.at, more->roots.count * sizeof *more->roots.at);
}

void results_clear(results *r)
{
    r->done.count = r->roots.count = 0;
}

void results_free(results *r)
{
    words_free(&r->done);
    words_free(&r->roots);
}

uint64_t results_done_count(const results *r)
{
    uint64_t count = 0;
    for (size_t i = 0; i < r->done.count; i += 2)
        count += r->done.at[i + 1] - r->done.at[i];
    return count;
}

range results_gap(const results *r, uint64_t start)
{
    const word_list *done = &r->done;
    size_t i = first_reaching(done, start);
    if (i < done->count && done->at[i] <= start) {
        start = done->at[i + 1];
        i += 2;
    }
    return (range){start, i < done->count ? done->at[i] : UINT64_MAX};
}
