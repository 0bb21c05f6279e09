/* A topological sort of the groups. A group holds back each step whose term it may still add to.
 * Where groups hold each other back, the one with the largest term gives what it can. */
#include "engine/reduce/matrix/supernodes.h"

typedef struct {
    uint32_t next, ready, end; /* its members: nothing holds back those in [next, ready) */
    uint32_t reach;            /* the longest source from `next` on */
} group_queue;

typedef struct {
    pool *work;
    const macaulay_matrix *macaulay;
    group_queue *groups;
    uint32_t *members;         /* steps, by group */
    uint32_t *reaches;         /* per member: the longest source of its group from it on */
    uint32_t *holders;         /* per step: the groups that hold it back, or NONE if it is done */
    LIST(uint32_t) unhindered; /* the groups whose members are all ready */
    supernode_list found;
} sorter;

static multiple source_of(const sorter *s, uint32_t step)
{
    return s->macaulay->steps.at[step].source;
}

static void list_members(sorter *s, const uint32_t *increasing, size_t count)
{
    for (uint32_t step = 0; step < count; step++) {
        if (source_of(s, step).tail->length)
            s->groups[source_of(s, step).group].end++;
        else
            s->holders[step] = NONE;
    }
    uint32_t end = 0;
    for (group_queue *g = s->groups; g < s->groups + s->macaulay->groups.count; g++)
        g->next = g->ready = g->end = end += g->end;
    for (size_t i = 0; i < count; i++) {
        multiple source = source_of(s, increasing[i]);
        group_queue *g = &s->groups[source.group];
        if (!source.tail->length)
            continue;
        g->reach = source.tail->length > g->reach ? source.tail->length : g->reach;
        g->ready = --g->next;
        s->members[g->next] = increasing[i];
        s->reaches[g->next] = g->reach;
    }
}

static void advance_ready(sorter *s, uint32_t id)
{
    group_queue *g = &s->groups[id];
    if (g->ready == g->end)
        return;
    while (g->ready < g->end && !s->holders[s->members[g->ready]])
        g->ready++;
    if (g->ready == g->end)
        LIST_PUSH(s->work, s->unhindered, id);
}

/* Takes or lets go the group's hold on the steps at these positions. */
static void change_holds(sorter *s, uint32_t id, uint32_t begin, uint32_t end, bool takes)
{
    const group *g = &s->macaulay->groups.at[id];
    for (uint32_t i = begin; i < end; i++) {
        uint32_t step = group_has_gap(g, i) ? NONE : s->macaulay->nodes.at[g->nodes[i]].step;
        if (step == NONE || s->holders[step] == NONE)
            continue;
        if (takes)
            s->holders[step]++;
        else if (!--s->holders[step])
            advance_ready(s, source_of(s, step).group);
    }
    run_spend(pool_run(s->work), 2 * (uint64_t)(end - begin));
}

static void take_ready_steps(sorter *s, uint32_t id)
{
    group_queue *g = &s->groups[id];
    supernode next = {s->members + g->next, g->ready - g->next, id, g->reach};
    for (; g->next < g->ready; g->next++)
        s->holders[s->members[g->next]] = NONE;
    LIST_PUSH(s->work, s->found, next);
    g->reach = g->next < g->end ? s->reaches[g->next] : 0;
    change_holds(s, id, g->reach, next.length, false);
}

supernode_list supernodes_find(engine *e, pool *work)
{
    uint32_t groups = (uint32_t)e->macaulay->groups.count;
    size_t count;
    const uint32_t *increasing = macaulay_sorted_steps(e, work, &count);
    sorter s = {.work = work, .macaulay = e->macaulay};
    s.groups = pool_zalloc(work, groups, sizeof *s.groups);
    s.members = pool_alloc(work, count, sizeof *s.members);
    s.reaches = pool_alloc(work, count, sizeof *s.reaches);
    s.holders = pool_zalloc(work, count, sizeof *s.holders);
    list_members(&s, increasing, count);
    for (uint32_t id = 0; id < groups; id++)
        change_holds(&s, id, 0, s.groups[id].reach, true);
    for (uint32_t id = 0; id < groups; id++)
        advance_ready(&s, id);
    while (count) {
        if (s.unhindered.count)
            take_ready_steps(&s, s.unhindered.at[--s.unhindered.count]);
        else if (s.holders[increasing[count - 1]] != NONE)
            take_ready_steps(&s, source_of(&s, increasing[count - 1]).group);
        else
            count--;
    }
    return s.found;
}
