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

// When the kernel calls a procedure, as in eliminate(I, x, "groebner"), it passes even an ideal
// under the type module. Only the entries tell the two apart.
bool holds_polynomials(ideal module)
{
    bool polynomials = false, vectors = false;
    for (int i = 0; i < IDELEMS(module); i++)
        if (poly entry = module->m[i])
            (p_GetComp(entry, currRing) ? vectors : polynomials) = true;
    if (polynomials && vectors)
        throw unsupported("the module has both polynomials and vectors");
    return polynomials;
}

// The interpreter's casts consume a whole argument list, which the kernel may still need.
void copy_alone(leftv copy, leftv value)
{
    leftv next = std::exchange(value->next, nullptr);
    copy->Copy(value);
    value->next = next;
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

std::vector<leftv> operands_of(leftv arguments)
{
    std::vector<leftv> operands;
    for (; arguments; arguments = arguments->next)
        operands.push_back(arguments);
    return operands;
}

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

void set_options(m5gb_options *options, lists items, int first)
{
    slists rest = {items->nr - first, items->m + first};
    sleftv value;
    value.Init();
    set(&value, LIST_CMD, &rest);
    set_options(options, &value);
}

bool is_marked_as_basis(leftv value)
{
    leftv item = value->e ? value->LData() : value;
    return item && hasFlag(item, FLAG_STD);
}

bool is_hint(int type)
{
    return type == INTVEC_CMD || type == BIGINTMAT_CMD ||
           !std::strcmp(Tok2Cmdname(type), "bigintvec");
}

bool has_vectors(int type)
{
    return type == MODUL_CMD || type == VECTOR_CMD || type == MATRIX_CMD || type == SMATRIX_CMD;
}

bool has_generators(int type)
{
    return type == IDEAL_CMD || type == POLY_CMD || type == BUCKET_CMD || has_vectors(type);
}

IdealArgument::IdealArgument(leftv value) : value_(value)
{
    converted_.Init();
    if (!currRing)
        throw Failure("no ring is active");
    if (!value)
        throw Failure("expected an ideal or a module");
    int type = value->Typ();
    if (!has_generators(type) && type != NUMBER_CMD && type != INT_CMD && type != BIGINT_CMD)
        throw Failure("expected an ideal or a module, not " + describe(value));
    if (type != IDEAL_CMD && type != MODUL_CMD && type != SMATRIX_CMD) {
        sleftv alone, polynomial;
        copy_alone(&alone, value);
        if (has_vectors(type) ? iiExprArith1(&converted_, &alone, MODUL_CMD)
                              : iiExprArith1(&polynomial, &alone, POLY_CMD) ||
                                    iiExprArith1(&converted_, &polynomial, IDEAL_CMD))
            throw Failure("cannot convert the argument to an ideal or a module");
        value = &converted_;
    }
    ideal_ = static_cast<ideal>(value->Data());
    if (has_vectors(type) && !holds_polynomials(ideal_))
        rank_ = std::max<long>({ideal_->rank, id_RankFreeModule(ideal_, currRing), 1});
}

intvec *IdealArgument::weights() const
{
    return static_cast<intvec *>(atGet(value_, "isHomog", INTVEC_CMD));
}

const char *only_string(leftv values, const char *usage)
{
    const char *text = values && !values->next ? string_of(values) : nullptr;
    if (!text)
        throw Failure(usage);
    return text;
}

} // namespace m5gb
