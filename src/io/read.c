/* Reads bytes in either format. */
#include "io/read.h"

#include "io/read_mq.h"
#include "io/read_msolve.h"
#include "io/wraps.h"

typedef struct {
    m5gb_system **system;
    const void *bytes;
    size_t size;
    const char *name;
    uint64_t expansion_bytes;
} request;

static void read_either(run *r, void *context)
{
    const request *q = context;
    source s = source_open(pool_open(r), q->bytes, q->size, q->name ? q->name : "input");
    s.expansion_left = q->expansion_bytes + (uint64_t)READ_EXPANSION_PER_BYTE * q->size;
    s.work_left =
        READ_WORK_PER_EXPANDED_BYTE * q->expansion_bytes + (uint64_t)READ_WORK_PER_BYTE * q->size;
    source_skip(&s);
    if (s.at == s.end)
        source_fail(&s, s.at, "the file is empty");
    parsed_system parsed = is_mq_challenge(s) ? read_mq_challenge(&s) : read_msolve(&s);
    const char *warning = wrap_warning(parsed.polys->pool, &s);
    *q->system = system_adopt_sparse(parsed.ring, parsed.polys, parsed.terms,
                                     READ_EXPONENT_BYTES + READ_EXPANSION_PER_BYTE * q->size);
    (*q->system)->warning = warning;
}

m5gb_status read_bytes(m5gb_system **system, const void *bytes, size_t size, const char *name,
                       uint64_t expansion_bytes, m5gb_error *error)
{
    *system = NULL;
    return run_plain(error, read_either, &(request){system, bytes, size, name, expansion_bytes});
}

m5gb_status m5gb_read(m5gb_system **system, const void *bytes, size_t size, const char *name,
                      m5gb_error *error)
{
    return read_bytes(system, bytes, size, name, READ_EXPANSION_BYTES, error);
}
