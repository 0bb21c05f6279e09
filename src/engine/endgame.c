#include "engine/endgame.h"

#include "engine/pairs/plain.h"
#include "engine/state/basis.h"

/* Keeps of G just the elements whose lead has this total degree, or with NONE those that are not
 * redundant, and empties P. They are left open. */
static void keep_only(engine *e, uint32_t total_degree)
{
    size_t count = e->basis.count;
    e->regular_only = false;
    e->scheme = &plain_pairs;
    basis_forget(e);
    for (size_t i = 0; i < count; i++) {
        element g = e->basis.at[i];
        bool is_kept =
            total_degree == NONE ? !g.redundant : e->table->total_degree[g.lead] == total_degree;
        g.redundant = false;
        g.partner_leads.count = 0;
        if (is_kept)
            basis_add(e, g);
        else
            row_release(e->pool, g.tail);
    }
    e->pairs.count = 0;
}

bool endgame_finds_one(engine *e)
{
    if (basis_divisor(e, TERM_ONE) == NONE)
        return false;
    keep_only(e, 0);
    basis_close_without_pairs(e);
    return true;
}

bool endgame_takes_over(engine *e, endgame *end)
{
    if (!endgame_finds_one(e)) {
        if (!end->may_test_point || e->variable_leads != e->table->variables)
            return false;
        /* With every variable a lead there is one point left. The basis is that point's if the
         * inputs vanish there, and else {1}. Reducing the inputs once more tells which. */
        keep_only(e, 1);
        basis_close_without_pairs(e);
        pairs_queue_inputs(e, 0);
    }
    end->may_test_point = false;
    end->is_exact = true;
    return true;
}

void endgame_start_afresh(engine *e)
{
    keep_only(e, NONE);
    e->heuristics.defers_pairs = false;
    e->scheme->update(e);
    pairs_queue_inputs(e, 0);
}
