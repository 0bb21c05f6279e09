#include <set>

#include "diversion.h"

#include <Singular/blackbox.h>

// Exported by Singular, but in none of its headers.
int iiArithAddCmd(const char *name, short alias, short token, short type, short position);
char *iiArithGetCmd(int position);
int iiArithRemoveCmd(const char *name);

namespace m5gb
{
namespace
{

// The tokens of the diverted commands. The set is never destroyed, as Singular may still kill
// identifiers while the process exits.
std::set<int> &diverted()
{
    static auto *tokens = new std::set<int>;
    return *tokens;
}

// The scanner searches only the sorted part of the table of commands. Adding or removing a command
// sorts the whole table, which brings back every entry that was hidden behind that part.
void reveal_commands()
{
    const short anywhere = -1;
    iiArithAddCmd("m5gb placeholder", 1, STD_CMD, CMD_M, anywhere);
    iiArithRemoveCmd("m5gb placeholder");
}

// Moves the diverted commands behind the sorted part. There the scanner does not find them, but
// error messages, quoted commands and reservedName still do.
void hide_diverted_commands()
{
    reveal_commands();
    std::vector<std::pair<int, std::string>> commands;
    for (int token : diverted())
        commands.emplace_back(token, Tok2Cmdname(token));
    for (const auto &[token, name] : commands)
        iiArithRemoveCmd(name.c_str());
    short end = 0;
    while (iiArithGetCmd(end))
        end++;
    for (const auto &[token, name] : commands)
        iiArithAddCmd(name.c_str(), 0, token, CMD_M, end++);
}

void end_diversion(int token)
{
    if (diverted().erase(token))
        hide_diverted_commands();
}

// Singular does not tell anyone that an identifier is killed, but it destroys the identifier's
// attributes. An attribute of this type holds a token, and then ends that token's diversion.
int kill_watcher_type()
{
    static const int type = [] {
        auto *watcher = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
        watcher->blackbox_destroy = [](blackbox *, void *token) {
            end_diversion(static_cast<int>(reinterpret_cast<uintptr_t>(token)));
        };
        // A copy of the identifier gets no token, so that killing the copy changes nothing.
        watcher->blackbox_Copy = [](blackbox *, void *) -> void * { return nullptr; };
        return setBlackboxStuff(watcher, "m5gb kill watcher");
    }();
    return type;
}

void end_diversion_on_kill(idhdl identifier, int token)
{
    std::string attribute = std::string("diverted ") + Tok2Cmdname(token);
    if (identifier && !atGet(identifier, attribute.c_str(), kill_watcher_type()))
        atSet(identifier, omStrDup(attribute.c_str()), word_as<void *>(token), kill_watcher_type());
}

idhdl in_top(const char *name)
{
    return basePack->idroot->get(name, 0);
}

bool is_defined_twice(const char *name)
{
    idhdl first = in_top(name);
    return first && IDNEXT(first) && IDNEXT(first)->get(name, 0);
}

// Unlike a declaration, this leaves an older identifier of that name in place.
idhdl define_once_more(const char *name, Procedure procedure)
{
    basePack->idroot = basePack->idroot->set(omStrDup(name), 0, PROC_CMD, TRUE);
    package current = std::exchange(currPack, basePack);
    iiAddCproc("", name, FALSE, procedure); // With no library named, help opens the manual.
    currPack = current;
    return basePack->idroot;
}

} // namespace

// Later builds of Singular 4.4.1 leave the attributes of a killed procedure alone. So the procedure
// is defined twice: after `kill std` the twin is called, and sees that it is alone. killall("proc")
// kills both, but also tries the module, which destroys the module's attributes.
void divert_to(int token, Procedure procedure)
{
    if (diverted().insert(token).second)
        hide_diverted_commands();
    const char *name = Tok2Cmdname(token);
    while (!is_defined_twice(name))
        end_diversion_on_kill(define_once_more(name, procedure), token);
    end_diversion_on_kill(in_top("M5gb_module"), token);
}

BOOLEAN run_unless_killed(int token, Procedure procedure, leftv result, leftv arguments)
{
    if (is_defined_twice(Tok2Cmdname(token)))
        return procedure(result, arguments);
    end_diversion(token);
    return iiExprArithM(result, arguments, token);
}

BOOLEAN run_undiverted(int token, leftv result, leftv arguments)
{
    reveal_commands();
    BOOLEAN failed = iiExprArithM(result, arguments, token);
    hide_diverted_commands();
    return failed;
}

} // namespace m5gb
