/* The msolve format: the variables, the characteristic, then polynomials between commas. */
#include "io/expression.h"
#include "io/formats.h"

static void declare(source *s, names *known, span name)
{
    if (name.length > READ_MAX_NAME)
        source_fail(s, name.at, "this name is longer than the limit of %d", READ_MAX_NAME);
    if (names_find(known, name) != NAME_UNKNOWN)
        source_fail(s, name.at, "the variable '%.*s' is declared twice", span_shown(name), name.at);
    names_add(s->pool, known, name);
}

static void read_variables(source *s, names *known)
{
    for (;;) {
        span name = source_take_name(s);
        if (!name.length)
            source_expected(s, "the name of a variable");
        if (known->list.count == M5GB_MAX_VARIABLES)
            source_fail(s, name.at, "more variables than the limit of %d", M5GB_MAX_VARIABLES);
        declare(s, known, name);

        bool line_ended = source_skip(s);
        bool comma = source_take(s, ',');
        line_ended |= source_skip(s);
        if (s->at == s->end || (line_ended && (!comma || field_comes_next(*s))))
            return;
        if (!comma)
            source_expected(s, "a comma in the list of variables that starts the file");
    }
}

parsed_system read_msolve(source *s)
{
    names known = {0};
    read_variables(s, &known);
    size_t variables = known.list.count;
    span generator;
    const m5gb_field *f = read_field(s, &generator);
    if (generator.length)
        declare(s, &known, generator);

    parsed_system system = parsed_system_new(s, f, variables, &known);
    expression_reader reader = expression_open(s, &known, system.polys);
    do {
        expression_read(&reader);
        if (s->at < s->end && !source_take(s, ','))
            source_expected(s, "an operator such as '*', or a comma between polynomials");
        source_skip(s);
    } while (s->at < s->end);
    return system;
}
