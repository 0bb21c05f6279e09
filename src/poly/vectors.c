#include "poly/vectors.h"

#include <string.h>

void vectors_set_component(const order *o, exponent *e, uint32_t component)
{
    const module_layout *m = &o->module;
    for (size_t i = 0; i < m->count; i++)
        e[m->first + i] = component == NO_COMPONENT ? 0 : m->units[component * m->count + i];
}

term vectors_unit(term_table *table, uint32_t component)
{
    memset(table->buffer, 0, table->variables * sizeof *table->buffer);
    vectors_set_component(table->order, table->buffer, component);
    return terms_intern(table, table->buffer);
}

typedef struct {
    const order *from, *to;
    uint32_t default_component; /* of a term without a unit vector */
    int64_t offset, variable_offset;
} move;

static void move_term(const void *context, const exponent *from, exponent *to)
{
    const move *m = context;
    int64_t end = (int64_t)order_ring_variables(m->to) - m->variable_offset,
            own = (int64_t)order_ring_variables(m->from);
    end = own < end ? own : end;
    for (int64_t v = m->variable_offset < 0 ? -m->variable_offset : 0; v < end; v++)
        to[v + m->variable_offset] = from[v];
    uint32_t component = order_component(m->from, from);
    vectors_set_component(m->to, to,
                          component == NO_COMPONENT ? m->default_component
                                                    : (uint32_t)(component + m->offset));
}

void vectors_append_moved(polys *list, const polys *from, size_t first, size_t count,
                          int64_t variable_offset, int64_t offset)
{
    const order *o = from->table->order;
    move m = {o, list->table->order, o->module.rank ? NO_COMPONENT : (uint32_t)offset, offset,
              variable_offset};
    polys_append_mapped(list, from, first, count, move_term, &m);
}

void vectors_append(polys *list, const polys *from, size_t first, size_t count, int64_t offset)
{
    vectors_append_moved(list, from, first, count, 0, offset);
}

polys *vectors_copy(pool *p, const polys *from, const order *o, int64_t offset)
{
    polys *copy = polys_empty(p, from, o);
    vectors_append(copy, from, 0, from->count, offset);
    return copy;
}

void vectors_append_scalars(polys *list, const polys *from)
{
    polys_append_mapped(list, from, 0, from->count, move_term,
                        &(move){from->table->order, list->table->order, NO_COMPONENT, 0, 0});
}

bool vectors_share_component(const polys *list, uint32_t *component)
{
    *component = NO_COMPONENT;
    for (size_t i = 0; i < list->count; i++) {
        for (size_t j = 0; j < list->at[i].length; j++) {
            uint32_t own = terms_component(list->table, list->at[i].terms[j]);
            if (own != NO_COMPONENT && *component != NO_COMPONENT && own != *component)
                return false;
            *component = own == NO_COMPONENT ? *component : own;
        }
    }
    return true;
}
