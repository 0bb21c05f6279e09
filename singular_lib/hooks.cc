// Lets std and groebner take the word "m5gb", and leaves their other uses alone.
#include "arguments.h"
#include "commands.h"

// Exported by Singular, but in none of its headers.
int iiArithAddCmd(const char *name, short alias, short token, short type, short position);
char *iiArithGetCmd(int position);
int iiArithRemoveCmd(const char *name);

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

// The kernel's std refuses a string, so the name passes to a procedure.
void hook_std()
{
    int token;
    if (IsCmd("std", token)) {
        // Past the sorted part of the table of commands the scanner does not find the name, but
        // error messages, quoted commands and reservedName still do.
        iiArithRemoveCmd("std");
        short end = 0;
        while (iiArithGetCmd(end))
            end++;
        iiArithAddCmd("std", 0, STD_CMD, CMD_M, end);
    }
    package current = std::exchange(currPack, basePack);
    iiAddCproc("", "std", FALSE, std_or_m5gb); // with no library named, help opens the manual
    currPack = current;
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
    hook_std();
    hook_groebner(basePack);
    idhdl standard = basePack->idroot->get("Standard", 0);
    if (standard && IDTYP(standard) == PACKAGE_CMD)
        hook_groebner(IDPACKAGE(standard));
}

} // namespace m5gb
