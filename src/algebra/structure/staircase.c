#include "algebra/structure/staircase.h"

#include "algebra/structure/leads.h"
#include "base/tuning.h"

/* The recursion goes as deep as there are variables. */
#define DEEPEST 1024

typedef struct {
    const exponent *exponents;
    size_t last; /* variable that it has */
} lead;

typedef struct {
    size_t variables;
    uint64_t work, budget;
} counting;

/* The terms in the variables from v on. The leads are those that the exponents of the earlier
 * variables allow, and each has one of the later. They are permuted. */
static double count_from(counting *c, lead *leads, size_t count, size_t v, unsigned depth)
{
    double total = 0;
    for (size_t allowed = 0, power = 0; v < c->variables;) {
        exponent next = UINT32_MAX;
        c->work += depth < DEEPEST ? 10 + 2 * (count - allowed) : c->budget;
        for (size_t i = allowed; i < count && c->work < c->budget; i++) {
            lead moved = leads[i];
            if (moved.exponents[v] > power) {
                next = moved.exponents[v] < next ? moved.exponents[v] : next;
            } else if (moved.last == v) {
                return total;
            } else {
                leads[i] = leads[allowed];
                leads[allowed++] = moved;
            }
        }
        if (c->work >= c->budget)
            return 0;
        total += (double)(next - power) * count_from(c, leads, allowed, v + 1, depth + 1);
        power = next;
    }
    return 1;
}

uint64_t staircase_size(run *r, const polys *basis)
{
    const uint64_t budget = LEAST_COUNTING_BUDGET + r->work / WORK_PER_COUNTING;
    size_t n = basis->table->variables;
    if (basis->count < n || !leads_are_zero_dimensional(basis))
        return 0;
    if (leads_are_linear(basis))
        return !basis->count || basis->at[0].terms[0] != TERM_ONE;
    pool *p = pool_open(r);
    lead *leads = pool_alloc(p, basis->count, sizeof *leads);
    for (size_t i = 0; i < basis->count; i++)
        for (leads[i] = (lead){leads_exponents(basis, i), n - 1};
             !leads[i].exponents[leads[i].last];)
            leads[i].last--;
    counting c = {n, 0, budget};
    double size = count_from(&c, leads, basis->count, 0, 0);
    pool_close(p);
    return c.work >= budget ? 0 : size < 0x1p53 ? (uint64_t)size : UINT64_MAX;
}
