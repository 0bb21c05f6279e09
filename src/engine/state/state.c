#include "engine/state/state.h"

void state_track_terms(engine *e)
{
    LIST_RESERVE(e->pool, e->terms, e->table->capacity);
    while (e->terms.count < e->table->count)
        e->terms.at[e->terms.count++] = (term_state){.divisor = NONE, .flag = TERM_NONE};
}
