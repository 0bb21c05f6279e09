#include "io/read_msolve.h"

#include "io/expression.h"
#include "io/name_syntax.h"
#include "io/read_field.h"

#include <string.h>

static void declare(source *s, names *known, span name)
{
    if (name.length > READ_MAX_NAME)
        source_fail(s, name.at, "this name is longer than the limit of %d", READ_MAX_NAME);
    if (names_find(known, name) != NAME_UNKNOWN)
        source_fail(s, name.at, "the variable '%.*s' is declared twice", span_shown(name), name.at);
    names_add(s->pool, known, name);
}

static bool entry_ends_here(source s)
{
    return source_skip(&s) || s.at == s.end || *s.at == ',';
}

/* msolve takes x#a for a name, and to us it is x and a comment. If the file goes on as though it
 * were a name, with a comma or by using it again, reading on would silently give another system. */
static void refuse_doubtful_comment(const source *s, span name)
{
    source ahead = *s;
    if (!source_take(&ahead, '#') || !source_take_name(&ahead).length)
        return;
    span word = {name.at, (size_t)(ahead.at - name.at)};
    if (source_peek(&ahead) == ',' ||
        memmem(ahead.at, (size_t)(s->end - ahead.at), word.at, word.length))
        source_fail(s, s->at,
                    "the '#' in '%.*s' is ambiguous: rename the variable, or put a space before "
                    "the comment",
                    span_shown(word), word.at);
}

static span take_new_name(source *s)
{
    span name = source_take_name(s);
    if (!name.length)
        source_expected(s, "the name of a variable");
    /* In "x,y#2 variables" the last name is y. */
    if (!entry_ends_here(*s))
        source_give_back_comment(s, &name);
    refuse_doubtful_comment(s, name);
    return name;
}

/* The list may go on over several lines, if each but the last ends in a comma. */
static void read_variables(source *s, names *known)
{
    for (;;) {
        span name = take_new_name(s);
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

/* Any number of commas may stand before, between and after the polynomials. */
static void skip_commas(source *s)
{
    do
        source_skip(s);
    while (source_take(s, ','));
}

parsed_system read_msolve(source *s)
{
    names known = {0};
    read_variables(s, &known);
    size_t variables = known.list.count;
    names parameters = {0};
    const m5gb_field *f = read_field(s, &parameters);
    for (size_t i = 0; i < parameters.list.count; i++)
        declare(s, &known, parameters.list.at[i]);

    parsed_system system = parsed_system_new(s, f, variables, &known);
    expression_reader reader = expression_open(s, &known, system.polys, system.terms);
    skip_commas(s);
    do {
        expression_read(&reader);
        if (s->at < s->end && !source_take(s, ','))
            source_expected(s, "an operator such as '*', or a comma between polynomials");
        skip_commas(s);
    } while (s->at < s->end);
    return system;
}
