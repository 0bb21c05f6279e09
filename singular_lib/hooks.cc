// Lets std and groebner take the word "m5gb". Their other uses are left alone, unless m5gb is the
// default.
#include "basis.h"
#include "commands.h"
#include "diversion.h"
#include "problem.h"
#include "ring.h"

#include <optional>

namespace m5gb
{
namespace
{

// Set while m5gb is the default.
std::optional<m5gb_options> default_choice;

// A quick test. Under a bound, libraries count on just what the kernel leaves out.
bool may_be_default_for(leftv arguments)
{
    return default_choice && arguments && currRing && has_generators(arguments->Typ()) &&
           !past_std_arguments(arguments) && !TEST_OPT_DEGBOUND && !TEST_OPT_MULTBOUND &&
           !kernel_keeps_contents() && rHasGlobalOrdering(currRing) && !rIsNCRing(currRing) &&
           Field::may_support(currRing->cf);
}

// Leaves the result without a type if the call is for the kernel.
void default_basis(leftv result, leftv arguments)
{
    try {
        basis_with(result, arguments, default_choice.value_or(default_options()));
    } catch (const Unsupported &) {
        result->rtyp = UNKNOWN;
    }
}

BOOLEAN std_or_m5gb(leftv result, leftv arguments)
{
    if (arguments && names_m5gb(arguments->next))
        return run(basis, result, arguments);
    if (may_be_default_for(arguments)) {
        BOOLEAN failed = run(default_basis, result, arguments);
        if (failed || result->rtyp != UNKNOWN)
            return failed;
    }
    return iiExprArithM(result, arguments, STD_CMD);
}

// system("install", type, "std", ...) overloads a command for a newstruct. It looks the command up
// as the scanner does, and so would miss the diverted std.
BOOLEAN system_that_finds_std(leftv result, leftv arguments)
{
    if (arguments && is_word(arguments, "install"))
        return run_undiverted(SYSTEM_CMD, result, arguments);
    return iiExprArithM(result, arguments, SYSTEM_CMD);
}

// groebner stays the procedure of standard.lib, with its help and its line numbers. It gains a
// statement after its parameters, and one more while m5gb is the default.
void hook_groebner(package owner)
{
    idhdl identifier = owner->idroot->get("groebner", 0);
    if (!identifier || IDTYP(identifier) != PROC_CMD)
        return;
    procinfov procedure = IDPROC(identifier);
    if (procedure->language != LANG_SINGULAR || !std::strstr(procedure->libname, "standard.lib"))
        return;
    char *&text = procedure->data.s.body;
    if (!text)
        iiGetLibProcBuffer(procedure);

    // The stored body starts with the declarations of the parameters: the input, then the options.
    const std::string first = "parameter def ", rest = "parameter list #;";
    std::string body = text ? text : "";
    size_t rest_at = body.find(rest);
    if (body.rfind(first, 0) != 0 || rest_at == std::string::npos)
        throw Failure("cannot extend this version of groebner; use std(I, \"m5gb\")");
    std::string input = body.substr(first.size(), body.find(';') - first.size());
    std::string branch =
        "if (find(\",\" + string(#) + \",\", \",m5gb,\")) { return (std(" + input + ", #)); }";
    std::string by_default = "if (defined(M5gb_module)) { if (M5gb_module::isDefaultFor(" + input +
                             ", #)) { return (std(" + input + ")); } }";
    for (const std::string &added : {branch, by_default})
        if (body.find(added) != std::string::npos)
            body.erase(body.find(added), added.size());
    body.insert(rest_at + rest.size(), default_choice ? branch + by_default : branch);
    omFree(text);
    text = omStrDup(body.c_str());
}

} // namespace

void set_default(leftv result, leftv arguments)
{
    set(result, arguments ? int(NONE) : int(INT_CMD),
        word_as<void *>(!arguments && default_choice));
    if (!arguments)
        return;
    long wanted = arguments->Typ() == INT_CMD ? reinterpret_cast<long>(arguments->Data()) : -1;
    if (wanted != 0 && wanted != 1)
        throw Failure("m5gbDefault takes 1 or 0, and then options");
    m5gb_options options = default_options();
    set_options(&options, arguments->next);
    refuse_solving_options(options);
    if (options.degree_bound)
        throw Failure(
            "libraries would mistake a truncated basis for a whole one: set no degree_bound");
    bool was_default = default_choice.has_value();
    default_choice = wanted ? std::optional(options) : std::nullopt;
    if (wanted || was_default)
        install_hooks();
}

void is_default_for(leftv result, leftv arguments)
{
    set(result, INT_CMD, nullptr);
    leftv methods = arguments ? std::exchange(arguments->next, nullptr) : nullptr;
    bool applies = may_be_default_for(arguments);
    if (methods)
        arguments->next = methods;
    if (!applies ||
        (methods && (methods->Typ() != LIST_CMD || static_cast<lists>(methods->Data())->nr >= 0)))
        return;
    try {
        Problem supported(IdealArgument(arguments).rank(), default_options());
        result->data = word_as<void *>(1);
    } catch (const Unsupported &) {
        return;
    }
}

void install_hooks()
{
    divert_command<STD_CMD, std_or_m5gb>();
    divert_command<SYSTEM_CMD, system_that_finds_std>();
    hook_groebner(basePack);
    idhdl standard = basePack->idroot->get("Standard", 0);
    if (standard && IDTYP(standard) == PACKAGE_CMD)
        hook_groebner(IDPACKAGE(standard));
}

} // namespace m5gb
