/* Making, reading and freeing systems. */
#include "api/handles.h"
#include "poly/vectors.h"

m5gb_system *system_adopt(const m5gb_ring *ring, polys *list)
{
    m5gb_system *system = pool_alloc(list->pool, 1, sizeof *system);
    *system = (m5gb_system){list->pool, (m5gb_ring *)ring, .polys = list};
    atomic_fetch_add(&system->ring->references, 1);
    pool_detach(list->pool);
    return system;
}

void require_match(run *r, const m5gb_system *system, const m5gb_system *other, size_t rank,
                   const char *name)
{
    if (!fields_equal(system->ring->field, other->ring->field) ||
        m5gb_ring_variables(system->ring) != m5gb_ring_variables(other->ring))
        run_fail(r, M5GB_INVALID, "the system and the %s differ in field or number of variables",
                 name);
    if (m5gb_ring_rank(other->ring) != rank)
        run_fail(r, M5GB_INVALID, "the rank of the %s is %zu, not %zu; polynomials have rank 0",
                 name, m5gb_ring_rank(other->ring), rank);
}

typedef struct {
    m5gb_system **result;
    const m5gb_ring *ring;
    const m5gb_system *source; /* or NULL */
} system_request;

static void make_system(run *r, void *context)
{
    const system_request *request = context;
    const m5gb_ring *ring = request->ring;
    const polys *source = request->source ? system_polys(r, request->source) : NULL;
    if (source && (m5gb_ring_variables(request->source->ring) != m5gb_ring_variables(ring) ||
                   !fields_equal(request->source->ring->field, ring->field)))
        run_fail(r, M5GB_INVALID, "the rings differ in their field or number of variables");
    if (source && m5gb_ring_rank(request->source->ring) != m5gb_ring_rank(ring))
        run_fail(r, M5GB_INVALID, "the rings differ in their rank");
    polys *list =
        polys_new_over(pool_open(r), ring->field->field, ring->field->domain, ring->order);
    if (source)
        vectors_append(list, source, 0, source->count, 0);
    *request->result = system_adopt(ring, list);
}

static m5gb_status new_system(system_request request, bool complete, m5gb_error *error)
{
    if (request.result)
        *request.result = NULL;
    if (!request.result || !request.ring || !complete)
        return error_set(error, M5GB_INVALID, "a system constructor was given a null pointer");
    return run_plain(error, make_system, &request);
}

m5gb_status m5gb_system_new(m5gb_system **system, const m5gb_ring *ring, m5gb_error *error)
{
    return new_system((system_request){system, ring, NULL}, true, error);
}

m5gb_status m5gb_system_convert(m5gb_system **converted, const m5gb_system *system,
                                const m5gb_ring *ring, m5gb_error *error)
{
    return new_system((system_request){converted, ring, system}, system, error);
}

void m5gb_system_free(m5gb_system *system)
{
    if (system) {
        m5gb_ring *ring = system->ring;
        pool_close(system->pool);
        m5gb_ring_free(ring);
    }
}

const m5gb_ring *m5gb_system_ring(const m5gb_system *system)
{
    return system->ring;
}

size_t m5gb_system_size(const m5gb_system *system)
{
    return system->polys->count;
}

bool m5gb_system_is_truncated(const m5gb_system *system)
{
    return system->truncated;
}

const char *m5gb_system_warning(const m5gb_system *system)
{
    return system->warning;
}

size_t m5gb_system_terms(const m5gb_system *system, size_t poly)
{
    return system->polys->at[poly].length;
}

const uint32_t *m5gb_system_monomials(const m5gb_system *system, size_t poly)
{
    return system->polys->at[poly].terms;
}

void m5gb_system_coefficients(const m5gb_system *system, size_t poly, uint64_t *coefficients)
{
    const polys *list = system->polys;
    if (list->field)
        list->field->ops->to_words(list->field, coefficients, list->at[poly].coefficients,
                                   list->at[poly].length);
}

void m5gb_system_coefficient_mpq(const m5gb_system *system, size_t poly, size_t term,
                                 mpq_ptr coefficient)
{
    const polys *list = system->polys;
    mpq_t view;
    if (list->domain == domain_rationals())
        mpq_set(coefficient, rational_view(view, (rational *)list->at[poly].coefficients + term));
}

static const parameter_poly *part_of(const m5gb_system *system, size_t poly, size_t term,
                                     m5gb_part part)
{
    const polys *list = system->polys;
    const fraction *value = (const fraction *)list->at[poly].coefficients + term;
    return part == M5GB_NUMERATOR ? value->numerator
           : value->denominator   ? value->denominator
                                  : ((const fraction *)list->domain->one)->numerator;
}

size_t m5gb_system_part_terms(const m5gb_system *system, size_t poly, size_t term, m5gb_part part)
{
    return m5gb_field_parameters(system->ring->field) ? part_of(system, poly, term, part)->length
                                                      : 0;
}

const uint32_t *m5gb_system_part_term(const m5gb_system *system, size_t poly, size_t term,
                                      m5gb_part part, size_t index, mpq_ptr coefficient)
{
    const parameter_poly *f = part_of(system, poly, term, part);
    mpq_t view;
    mpq_set(coefficient, rational_view(view, f->values + index));
    return f->exponents + index * system->polys->domain->parameters;
}
