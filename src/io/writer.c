#include "io/writer.h"

#include "io/digits.h"
#include "io/gmp_room.h"

#include <string.h>

void put_bytes(writer *w, text *t, const char *bytes, size_t length)
{
    LIST_RESERVE(w->pool, *t, t->count + length + 1);
    memcpy(t->at + t->count, bytes, length);
    t->count += length;
}

void put(writer *w, const char *string)
{
    put_bytes(w, &w->out, string, strlen(string));
}

void put_word(writer *w, text *t, uint64_t value)
{
    char digits[MOST_DIGITS];
    put_bytes(w, t, digits, (size_t)(digits_put(digits, value) - digits));
}

void put_power(writer *w, text *t, const char *name, uint64_t power)
{
    put_bytes(w, t, name, strlen(name));
    if (power > 1) {
        LIST_PUSH(w->pool, *t, '^');
        put_word(w, t, power);
    }
}

void put_mpz(writer *w, mpz_srcptr value)
{
    size_t digits = mpz_sizeinbase(value, 10);
    require_gmp_room(w->pool, digits);
    LIST_RESERVE(w->pool, w->out, w->out.count + digits + 2);
    w->out.count += strlen(mpz_get_str(w->out.at + w->out.count, 10, value));
}

bool put_rational(writer *w, const rational *value, bool first)
{
    mpq_t view;
    rational magnitude = *value;
    if (value->numerator_size < 0)
        magnitude.numerator_size = -value->numerator_size;
    put(w, value->numerator_size < 0 ? "-" : first ? "" : "+");
    mpq_srcptr q = rational_view(view, &magnitude);
    if (mpq_cmp_ui(q, 1, 1) == 0)
        return false;
    put_mpz(w, mpq_numref(q));
    if (mpz_cmp_ui(mpq_denref(q), 1) != 0) {
        put(w, "/");
        put_mpz(w, mpq_denref(q));
    }
    return true;
}

void put_parameter_poly(writer *w, const parameter_poly *f)
{
    const m5gb_field *coefficients = w->system->ring->field;
    size_t parameters = coefficients->domain->parameters;
    for (size_t i = 0; i < f->length; i++) {
        bool shown = put_rational(w, f->values + i, i == 0);
        for (size_t v = 0; v < parameters; v++) {
            if (!f->exponents[i * parameters + v])
                continue;
            put(w, shown ? "*" : "");
            put_power(w, &w->out, coefficients->names[v], f->exponents[i * parameters + v]);
            shown = true;
        }
        put(w, shown ? "" : "1");
    }
}

static bool is_constant(const writer *w, const parameter_poly *f)
{
    for (size_t v = 0; v < w->context.domain->parameters; v++)
        if (f->exponents[v])
            return false;
    return true;
}

/* In lowest terms, so that the text does not depend on how the basis was found. But a gcd that
 * is out of reach must not lose the basis. */
bool put_fraction(writer *w, fraction value, bool first)
{
    pool *work = pool_open(pool_run(w->pool));
    if (value.denominator) {
        ratio_import_within(&w->context, w->ratios, value, w->ratios + 1, MOST_CALL_LIMIT);
        value = ratio_export(&w->context, work, w->ratios);
    }
    bool shown = true;
    if (!value.denominator && is_constant(w, value.numerator)) {
        shown = put_rational(w, value.numerator->values, first);
    } else {
        put(w, first ? "(" : "+(");
        put_parameter_poly(w, value.numerator);
        if (value.denominator) {
            put(w, ")/(");
            put_parameter_poly(w, value.denominator);
        }
        put(w, ")");
    }
    pool_close(work);
    return shown;
}
