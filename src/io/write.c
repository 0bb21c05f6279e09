/* Writes the msolve format. Each monomial is spelled once, since a basis repeats them often. */
#include "io/digits.h"
#include "io/name_syntax.h"
#include "io/names.h"
#include "io/writer.h"

#include <errno.h>
#include <string.h>

/* Text is gathered up to this size, as a call of fwrite() for each term would be slow. */
#define FLUSH_BYTES (1 << 16)
#define PIECE_BYTES 64

static void put_residue(writer *w, const uint64_t *residue)
{
    if (w->field->prime_words == 1) {
        put_word(w, &w->out, *residue);
    } else {
        mpz_import(w->integer, w->field->prime_words, -1, 8, 0, 0, residue);
        put_mpz(w, w->integer);
    }
}

/* Whether the number in these words is `value`. */
static bool words_equal(const uint64_t *words, size_t count, uint64_t value)
{
    while (count > 1 && !words[count - 1])
        count--;
    return count == 1 && words[0] == value;
}

/* A polynomial in the generator, given by `count` bits or residues. */
static void put_in_generator(writer *w, const uint64_t *words, size_t count, bool bits)
{
    size_t width = w->field->prime_words;
    const char *plus = "";
    while (count--) {
        uint64_t bit = bits ? words[count / 64] >> count % 64 & 1 : 0;
        const uint64_t *residue = bits ? &bit : words + count * width;
        if (words_equal(residue, width, 0))
            continue;
        put(w, plus);
        plus = "+";
        if (!count || !words_equal(residue, width, 1)) {
            put_residue(w, residue);
            put(w, count ? "*" : "");
        }
        if (count)
            put_power(w, &w->out, w->generator, count);
    }
}

/* As put_rational(). */
static bool put_element(writer *w, const uint64_t *words, bool first)
{
    const field *f = w->field;
    if (!first)
        LIST_PUSH(w->pool, w->out, '+');
    if (words_equal(words, f->words, 1))
        return false;
    if (f->degree == 1) {
        put_residue(w, words);
    } else {
        put(w, "(");
        put_in_generator(w, words, f->degree, has_characteristic_two(f));
        put(w, ")");
    }
    return true;
}

static void flush(writer *w)
{
    if (!w->sink(w->data, w->out.at, w->out.count))
        run_fail(pool_run(w->pool), M5GB_IO, "cannot write: %s", strerror(errno));
    w->out.count = 0;
}

/* The terms of a polynomial over a prime of one word, as put_poly() would write them. Bases have
 * millions, so this copies in fixed pieces, past the ends, and tests for room once for each term.
 */
static void put_word_terms(writer *w, const poly *f)
{
    const uint64_t *words = w->words.at;
    const size_t *starts = w->monomial_start;
    const char *monomials = w->monomials.at;
    char *at = w->out.at + w->out.count;
    for (size_t i = 0; i < f->length; i++) {
        if (at >= w->out.at + FLUSH_BYTES) {
            w->out.count = (size_t)(at - w->out.at);
            flush(w);
            at = w->out.at;
        }
        *at = '+';
        at += i > 0;
        size_t start = starts[f->terms[i]], end = starts[f->terms[i] + 1];
        if (words[i] != 1 || start == end)
            at = digits_put(at, words[i]);
        else
            start++;
        for (size_t done = 0; done < end - start; done += PIECE_BYTES)
            memcpy(at + done, monomials + start + done, PIECE_BYTES);
        at += end - start;
    }
    w->out.count = (size_t)(at - w->out.at);
}

static void put_poly(writer *w, const poly *f)
{
    if (!f->length) {
        put(w, "0");
        return;
    }
    if (w->field) {
        LIST_RESERVE(w->pool, w->words, f->length * w->field->words);
        w->field->ops->to_words(w->field, w->words.at, f->coefficients, f->length);
    }
    if (w->field && w->field->degree == 1 && w->field->words == 1) {
        put_word_terms(w, f);
        return;
    }
    for (size_t i = 0; i < f->length; i++) {
        bool shown = w->field    ? put_element(w, w->words.at + i * w->field->words, i == 0)
                     : w->ratios ? put_fraction(w, ((const fraction *)f->coefficients)[i], i == 0)
                                 : put_rational(w, (const rational *)f->coefficients + i, i == 0);
        /* A monomial's spelling starts with a '*', which is skipped if no coefficient precedes. */
        const size_t *start = w->monomial_start + f->terms[i];
        if (f->terms[i] != TERM_ONE)
            put_bytes(w, &w->out, w->monomials.at + start[0] + !shown,
                      start[1] - start[0] - !shown);
        else if (!shown)
            put(w, "1");
        if (w->out.count >= FLUSH_BYTES)
            flush(w);
    }
}

static void spell_monomials(writer *w)
{
    const term_table *table = w->system->polys->table;
    size_t count = m5gb_system_monomial_count(w->system);
    exponent *room = pool_alloc(w->pool, table->variables, sizeof *room);
    w->monomial_start = pool_zalloc(w->pool, count + 1, sizeof *w->monomial_start);
    size_t longest = 0;
    for (term t = 0; t < count; t++) {
        const exponent *e = system_exponents(w->system, t, room);
        for (size_t i = 0; i < table->variables; i++) {
            if (e[i]) {
                LIST_PUSH(w->pool, w->monomials, '*');
                put_power(w, &w->monomials, m5gb_ring_name(w->system->ring, i), e[i]);
            }
        }
        w->monomial_start[t + 1] = w->monomials.count;
        size_t length = w->monomials.count - w->monomial_start[t];
        longest = length > longest ? length : longest;
    }
    put_bytes(w, &w->monomials, (char[PIECE_BYTES]){0}, PIECE_BYTES);
    LIST_RESERVE(w->pool, w->out, FLUSH_BYTES + 1 + MOST_DIGITS + longest + PIECE_BYTES);
}

static void put_new_name(writer *w, names *known, const char *name, bool first)
{
    span spelling = {name, strlen(name)};
    if (spelling.length > READ_MAX_NAME || !is_name(spelling) ||
        names_find(known, spelling) != NAME_UNKNOWN)
        run_fail(pool_run(w->pool), M5GB_INVALID,
                 "the variable name '%.*s' is repeated, or is not one that a file can hold",
                 span_shown(spelling), name);
    names_add(w->pool, known, spelling);
    put(w, first ? "" : ",");
    put(w, name);
}

static names put_variables(writer *w)
{
    names known = {0};
    for (size_t i = 0; i < m5gb_ring_variables(w->system->ring); i++)
        put_new_name(w, &known, m5gb_ring_name(w->system->ring, i), i == 0);
    put(w, "\n");
    return known;
}

static void put_field_with_parameters(writer *w, names *known)
{
    const domain *d = w->context.domain;
    put(w, d->characteristic ? "GF(" : "Q");
    if (d->characteristic) {
        put_word(w, &w->out, d->characteristic);
        put(w, ")");
    }
    put(w, d->minimal_polynomial ? "[" : "(");
    for (size_t v = 0; v < d->parameters; v++)
        put_new_name(w, known, w->system->ring->field->names[v], v == 0);
    put(w, d->minimal_polynomial ? "] / " : ")");
    if (d->minimal_polynomial)
        put_parameter_poly(w, d->minimal_polynomial);
}

static void put_field(writer *w, names *variables)
{
    const field *f = w->field;
    if (w->ratios) {
        put_field_with_parameters(w, variables);
    } else if (!f) {
        put(w, "0");
    } else if (f->degree == 1) {
        put_residue(w, f->characteristic);
    } else {
        /* The generator is the first of a, a1, a2, ... that is no variable. */
        enum { SIZE = 16 };
        char *name = memcpy(pool_alloc(w->pool, SIZE, 1), "a", 2);
        for (unsigned i = 1; names_find(variables, (span){name, strlen(name)}) != NAME_UNKNOWN; i++)
            snprintf(name, SIZE, "a%u", i);
        w->generator = name;
        put(w, "GF(");
        put_residue(w, f->characteristic);
        put(w, ")[");
        put(w, name);
        put(w, "] / ");
        put_in_generator(w, f->modulus, f->degree + 1, false);
    }
    put(w, "\n");
}

static void write_system(run *r, void *context)
{
    writer *w = context;
    const polys *list = w->system->polys;
    if (list->table->order->module.rank)
        run_fail(r, M5GB_UNSUPPORTED, "the file format has no vectors");
    w->pool = pool_open(r);
    w->field = list->field;
    if (list->domain && list->domain->parameters) {
        exact_context_init(&w->context, w->pool, list->domain);
        w->ratios = ratios_new(&w->context, 2);
    }
    names variables = put_variables(w);
    put_field(w, &variables);
    spell_monomials(w);
    for (size_t i = 0; i < list->count; i++) {
        put(w, i ? ",\n" : "");
        put_poly(w, &list->at[i]);
    }
    put(w, list->count ? "\n" : "0\n");
    flush(w);
}

m5gb_status m5gb_write_to(const m5gb_system *system,
                          bool (*sink)(void *data, const char *bytes, size_t count), void *data,
                          m5gb_error *error)
{
    writer w = {.system = system, .sink = sink, .data = data};
    mpz_init(w.integer);
    m5gb_status status = run_plain(error, write_system, &w);
    mpz_clear(w.integer);
    return status;
}

static bool put_in_stream(void *stream, const char *bytes, size_t count)
{
    return fwrite(bytes, 1, count, stream) == count;
}

m5gb_status m5gb_write(const m5gb_system *system, FILE *stream, m5gb_error *error)
{
    return m5gb_write_to(system, put_in_stream, stream, error);
}
