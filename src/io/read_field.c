#include "io/read_field.h"

#include "api/handles.h"
#include "io/expression.h"
#include "io/name_syntax.h"

#include <string.h>

#define MAX_FIELD_BITS ((size_t)8 * FIELD_MAX_SIZE)

/* Adjacent GMP integers that are cleared with their pool, and so after a failure too. */
typedef struct {
    size_t count;
    mpz_t at[];
} integers;

static void clear_integers(void *object)
{
    integers *list = object;
    for (size_t i = 0; i < list->count; i++)
        mpz_clear(list->at[i]);
}

static integers *integers_new(pool *p, size_t count)
{
    integers *list = pool_alloc(p, 1, sizeof *list + count * sizeof(mpz_t));
    for (list->count = 0; list->count < count; list->count++)
        mpz_init(list->at[list->count]);
    pool_defer(p, clear_integers, list);
    return list;
}

static void free_field(void *f)
{
    m5gb_field_free(f);
}

/* Takes over what a constructor gave, or blames the file for its failure. */
static const m5gb_field *adopt_field(source *s, const char *where, m5gb_field *f,
                                     const m5gb_error *error)
{
    if (f) {
        pool_defer(s->pool, free_field, f);
        return f;
    }
    if (error->status == M5GB_INVALID || error->status == M5GB_UNSUPPORTED)
        source_fail(s, where, "%s", error->message);
    run_fail(pool_run(s->pool), error->status, "%s", error->message);
}

static void require(source *s, char c, const char *wanted)
{
    source_skip(s);
    if (!source_take(s, c))
        source_expected(s, wanted);
}

/* Reads a name that is new to the set, and returns a copy as a string. */
static const char *read_parameter(source *s, names *parameters, const char *wanted)
{
    source_skip(s);
    span name = source_take_name(s);
    if (!name.length)
        source_expected(s, wanted);
    if (names_find(parameters, name) != NAME_UNKNOWN)
        source_fail(s, name.at, "the parameter '%.*s' is declared twice", span_shown(name),
                    name.at);
    names_add(s->pool, parameters, name);
    return memcpy(pool_zalloc(s->pool, name.length + 1, 1), name.at, name.length);
}

static const m5gb_field *read_function_field(source *s, mpz_srcptr prime, names *parameters)
{
    const char *start = s->at;
    if (!mpz_fits_ulong_p(prime))
        source_fail(s, start, "parameters are supported over primes below 2^64 only");
    LIST(const char *) texts = {0};
    do {
        LIST_PUSH(s->pool, texts, read_parameter(s, parameters, "the name of a parameter"));
        source_skip(s);
    } while (source_take(s, ','));
    require(s, ')', "',' or ')'");
    m5gb_field *f;
    m5gb_error error;
    m5gb_field_functions(&f, mpz_get_ui(prime), texts.count, texts.at, &error);
    return adopt_field(s, start, f, &error);
}

static const m5gb_field *number_field_of(source *s, const char *start, const polys *list,
                                         size_t degree, const char *generator)
{
    static const mp_limb_t one = 1;
    const poly *modulus = &list->at[0];
    mpq_ptr dense = pool_alloc(s->pool, degree + 1, sizeof *dense);
    for (size_t i = 0; i <= degree; i++)
        rational_view(dense + i, &(rational){&one, 0, 1});
    for (size_t i = 0; i < modulus->length; i++)
        rational_view(dense + list->table->total_degree[modulus->terms[i]],
                      (const rational *)modulus->coefficients + i);
    m5gb_field *f;
    m5gb_error error;
    m5gb_field_numbers(&f, degree, dense, generator, &error);
    return adopt_field(s, start, f, &error);
}

static const m5gb_field *read_extension(source *s, const m5gb_field *ground, mpz_srcptr prime,
                                        names *parameters)
{
    const char *generator = read_parameter(s, parameters, "the name of the field's generator");
    require(s, ']', "']'");
    require(s, '/', "'/' and the field's modulus");
    source_skip(s);

    const char *start = s->at;
    const field *base = ground->field;
    polys *list = polys_new_over(s->pool, base, ground->domain, order_new(s->pool, 1, NULL, 0));
    sparse_terms *powers = sparse_terms_new(s->pool);
    expression_reader reader = expression_open(s, parameters, list, powers);
    expression_read(&reader);
    list->table = sparse_terms_expand(s->pool, powers, list->table->order);

    const poly *modulus = &list->at[0];
    size_t degree = modulus->length ? list->table->total_degree[modulus->terms[0]] : 0;
    if (!base && degree <= MAX_FIELD_BITS)
        return number_field_of(s, start, list, degree, generator);
    if (!base)
        source_fail(s, start, "the modulus has too high a degree");
    if (degree < 2)
        source_fail(s, start, "the modulus must have degree 2 or more");
    if (degree > MAX_FIELD_BITS)
        source_fail(s, start, "the field has more than the limit of 2^%zu elements",
                    MAX_FIELD_BITS);
    integers *dense = integers_new(s->pool, degree + 1);
    uint64_t *words = pool_alloc(s->pool, base->words, sizeof *words);
    for (size_t i = 0; i < modulus->length; i++) {
        base->ops->to_words(base, words, (char *)modulus->coefficients + i * base->size, 1);
        mpz_import(dense->at[list->table->total_degree[modulus->terms[i]]], base->words, -1, 8, 0,
                   0, words);
    }
    m5gb_field *f;
    m5gb_error error;
    m5gb_field_extension(&f, prime, degree, dense->at[0], &error);
    return adopt_field(s, start, f, &error);
}

static bool take_gf(source *s)
{
    source ahead = *s;
    if (!source_take_word(&ahead, "gf"))
        return false;
    source_skip(&ahead);
    if (!source_take(&ahead, '('))
        return false;
    source_skip(&ahead);
    *s = ahead;
    return true;
}

bool field_comes_next(source s)
{
    return is_digit(source_peek(&s)) || take_gf(&s);
}

static const m5gb_field *read_extensions(source *s, const m5gb_field *base, mpz_srcptr prime,
                                         names *parameters)
{
    source_skip(s);
    return source_take(s, '[')   ? read_extension(s, base, prime, parameters)
           : source_take(s, '(') ? read_function_field(s, prime, parameters)
                                 : base;
}

static const m5gb_field *read_rationals(source *s, names *parameters)
{
    m5gb_field *f;
    m5gb_error error;
    m5gb_field_rationals(&f, &error);
    const m5gb_field *base = adopt_field(s, s->at, f, &error);
    return read_extensions(s, base, integers_new(s->pool, 1)->at[0], parameters);
}

static const m5gb_field *read_field_line(source *s, names *parameters)
{
    if (source_take_word(s, "q") || source_take_word(s, "qq"))
        return read_rationals(s, parameters);
    bool named = take_gf(s); /* written as GF(p), not as a bare number */
    span digits = source_take_digits(s);
    if (!digits.length)
        source_expected(s, "the characteristic: a prime, or 0 for Q");
    mpz_ptr prime = integers_new(s->pool, 1)->at[0];
    span_to_mpz(s->pool, prime, digits);
    if (mpz_sizeinbase(prime, 2) > MAX_FIELD_BITS)
        source_fail(s, digits.at, "the characteristic passes the limit of 2^%zu", MAX_FIELD_BITS);
    source_skip(s);
    if ((named && source_peek(s) == '^') ||
        (mpz_cmp_ui(prime, 1) > 0 && mpz_perfect_power_p(prime)))
        source_fail(
            s, digits.at,
            "this number is composite, not a prime; an extension field needs its modulus, as in "
            "GF(2)[x] / x^8 + x^4 + x^3 + x^2 + 1");
    if (source_peek(s) == '^')
        source_fail(s, digits.at, "write the characteristic out in decimal digits");
    if (named)
        require(s, ')', "')'");
    source_skip(s);
    if (s->at < s->end && source_peek(s) != ',' &&
        !(named && (source_peek(s) == '[' || source_peek(s) == '(')))
        source_expected(s, "the characteristic alone on this line");

    m5gb_field *f;
    m5gb_error error;
    if (!named && mpz_sgn(prime) == 0)
        m5gb_field_rationals(&f, &error);
    else
        m5gb_field_prime_mpz(&f, prime, &error);
    return read_extensions(s, adopt_field(s, digits.at, f, &error), prime, parameters);
}

const m5gb_field *read_field(source *s, names *parameters)
{
    /* Unlike a polynomial, a modulus ends with its line. */
    const char *end = s->end;
    s->end = source_line_end(s);
    const m5gb_field *f = read_field_line(s, parameters);
    source_take(s, ',');
    source_skip(s);
    if (s->at < s->end)
        source_expected(s, "the end of the line after the field");
    s->end = end;
    return f;
}
