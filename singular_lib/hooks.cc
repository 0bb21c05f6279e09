// Lets std and groebner take the word "m5gb", and leaves their other uses alone.
#include "arguments.h"
#include "commands.h"
#include "diversion.h"

namespace m5gb
{
namespace
{

BOOLEAN std_or_m5gb(leftv result, leftv arguments)
{
    if (arguments && names_m5gb(arguments->next))
        return run(basis, result, arguments);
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

// groebner stays the procedure of standard.lib, with its help and its line numbers. It gains one
// statement after its parameters.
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
    if (body.find(branch) != std::string::npos)
        return;
    body.insert(rest_at + rest.size(), branch);
    omFree(text);
    text = omStrDup(body.c_str());
}

} // namespace

void install_hooks()
{
    divert_command(STD_CMD, std_or_m5gb);
    divert_command(SYSTEM_CMD, system_that_finds_std);
    hook_groebner(basePack);
    idhdl standard = basePack->idroot->get("Standard", 0);
    if (standard && IDTYP(standard) == PACKAGE_CMD)
        hook_groebner(IDPACKAGE(standard));
}

} // namespace m5gb
