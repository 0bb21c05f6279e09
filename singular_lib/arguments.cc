#include "arguments.h"

namespace m5gb
{
namespace
{

const char *string_of(leftv value)
{
    return value->Typ() == STRING_CMD ? static_cast<const char *>(value->Data()) : nullptr;
}

// Calls the visitor on a value, or on each item of a list, however deeply lists nest.
template <class Visitor> void visit(leftv value, Visitor &visitor)
{
    if (value->Typ() != LIST_CMD)
        return visitor(value);
    auto items = static_cast<lists>(value->Data());
    for (int i = 0; i <= items->nr; i++)
        visit(&items->m[i], visitor);
}

template <class Visitor> void visit_all(leftv values, Visitor visitor)
{
    for (; values; values = values->next)
        visit(values, visitor);
}

std::string describe(leftv value)
{
    if (value->Typ() == UNKNOWN)
        return std::string("the undefined `") + value->Fullname() + "`";
    return std::string("`") + Tok2Cmdname(value->Typ()) + "`";
}

std::string option_value(const char *name, leftv value)
{
    int type = value->Typ();
    if (type != STRING_CMD && type != INT_CMD && type != BIGINT_CMD)
        throw Failure(std::string("the option ") + name + " takes a string or an integer, not " +
                      describe(value));
    char *text = value->String();
    AtScopeExit free_text([text] { omFree(text); });
    return text;
}

} // namespace

bool is_word(leftv value, const char *word)
{
    const char *text = string_of(value);
    return text && std::strcmp(text, word) == 0;
}

bool names_m5gb(leftv values)
{
    bool found = false;
    visit_all(values, [&found](leftv value) { found |= is_word(value, "m5gb"); });
    return found;
}

void set_options(m5gb_options *options, leftv values)
{
    const char *name = nullptr;
    visit_all(values, [&](leftv value) {
        if (is_word(value, "m5gb"))
            return;
        if (name) {
            call(m5gb_options_set, options, name, option_value(name, value).c_str());
            name = nullptr;
            return;
        }
        name = string_of(value);
        if (!name)
            throw Failure("expected the name of an option, not " + describe(value));
    });
    if (name)
        throw Failure(std::string("\"") + name +
                      "\" has no value; options come in pairs, as in \"threads\", 2");
}

IdealArgument::IdealArgument(leftv value)
{
    converted_.Init();
    if (!currRing)
        throw Failure("no ring is active");
    if (!value)
        throw Failure("expected an ideal");
    int type = value->Typ();
    if (type == IDEAL_CMD) {
        ideal_ = static_cast<ideal>(value->Data());
        return;
    }
    if (type == MODUL_CMD || type == VECTOR_CMD || type == MATRIX_CMD || type == SMATRIX_CMD)
        throw unsupported("modules and matrices are not supported, only ideals");
    if (type != POLY_CMD && type != BUCKET_CMD && type != NUMBER_CMD && type != INT_CMD &&
        type != BIGINT_CMD)
        throw Failure("expected an ideal, not " + describe(value));

    // The interpreter's casts consume a whole argument list, so they get this value alone.
    sleftv alone, polynomial;
    alone.Init();
    set(&alone, type, value->CopyD(type));
    if (iiExprArith1(&polynomial, &alone, POLY_CMD) ||
        iiExprArith1(&converted_, &polynomial, IDEAL_CMD))
        throw Failure("cannot convert the argument to an ideal");
    ideal_ = static_cast<ideal>(converted_.Data());
}

const char *only_string(leftv values, const char *usage)
{
    const char *text = values && !values->next ? string_of(values) : nullptr;
    if (!text)
        throw Failure(usage);
    return text;
}

} // namespace m5gb
