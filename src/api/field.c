#include "api/handles.h"

typedef struct {
    m5gb_field **result;
    mpz_srcptr characteristic; /* NULL for Q */
    size_t degree;
    mpz_srcptr modulus; /* NULL for a prime field */
} field_request;

static void make_field(run *r, void *context)
{
    const field_request *request = context;
    pool *p = pool_open(r);
    m5gb_field *handle = pool_zalloc(p, 1, sizeof *handle);
    handle->pool = p;
    atomic_init(&handle->references, 1);
    if (request->modulus)
        handle->field =
            field_extension(p, request->characteristic, request->degree, request->modulus);
    else if (request->characteristic)
        handle->field = field_prime(p, request->characteristic);
    pool_detach(p);
    *request->result = handle;
}

static m5gb_status new_field(field_request request, bool complete, m5gb_error *error)
{
    if (request.result)
        *request.result = NULL;
    if (!request.result || !complete)
        return error_set(error, M5GB_INVALID, "a field constructor was given a null pointer");
    return run_plain(error, make_field, &request);
}

m5gb_status m5gb_field_prime(m5gb_field **field, uint64_t p, m5gb_error *error)
{
    _Static_assert(GMP_NUMB_BITS == 64, "m5gb needs 64-bit limbs");
    mp_limb_t limb = p;
    mpz_t view;
    return m5gb_field_prime_mpz(field, mpz_roinit_n(view, &limb, 1), error);
}

m5gb_status m5gb_field_prime_mpz(m5gb_field **field, mpz_srcptr p, m5gb_error *error)
{
    return new_field((field_request){.result = field, .characteristic = p}, p, error);
}

m5gb_status m5gb_field_extension(m5gb_field **field, mpz_srcptr p, size_t degree,
                                 mpz_srcptr modulus, m5gb_error *error)
{
    return new_field((field_request){field, p, degree, modulus}, p && modulus, error);
}

m5gb_status m5gb_field_rationals(m5gb_field **field, m5gb_error *error)
{
    return new_field((field_request){.result = field}, true, error);
}

void m5gb_field_free(m5gb_field *field)
{
    if (field && atomic_fetch_sub(&field->references, 1) == 1)
        pool_close(field->pool);
}

static void set_words(mpz_ptr value, const uint64_t *words, size_t count)
{
    mpz_import(value, count, -1, sizeof *words, 0, 0, words);
}

void m5gb_field_characteristic(const m5gb_field *field, mpz_ptr characteristic)
{
    if (field->field)
        set_words(characteristic, field->field->characteristic, field->field->prime_words);
    else
        mpz_set_ui(characteristic, 0);
}

size_t m5gb_field_degree(const m5gb_field *field)
{
    return field->field ? field->field->degree : 1;
}

void m5gb_field_modulus(const m5gb_field *field, size_t power, mpz_ptr coefficient)
{
    const struct field *f = field->field;
    if (f && f->modulus && power <= f->degree)
        set_words(coefficient, f->modulus + power * f->prime_words, f->prime_words);
    else
        mpz_set_ui(coefficient, power == 1);
}

size_t m5gb_field_words(const m5gb_field *field)
{
    return field->field ? field->field->words : 0;
}
