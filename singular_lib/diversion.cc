#include <map>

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

// An entry of the scanner's table.
struct KernelCommand {
    int token = 0, kind = 0; // the kind tells the numbers of arguments, as CMD_23 does
    bool is_alias = false, is_diverted = false;
};

// The map is never destroyed, as Singular may still kill identifiers while the process exits.
std::map<std::string, KernelCommand> &known_commands()
{
    static auto *commands = new std::map<std::string, KernelCommand>;
    return *commands;
}

KernelCommand &command_named(const char *name)
{
    KernelCommand &command = known_commands()[name];
    if (!command.kind) {
        command.kind = IsCmd(name, command.token);
        command.is_alias = std::strcmp(name, Tok2Cmdname(command.token)) != 0;
    }
    return command;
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
    for (const auto &[name, command] : known_commands())
        if (command.is_diverted)
            iiArithRemoveCmd(name.c_str());
    short end = 0;
    while (iiArithGetCmd(end))
        end++;
    for (const auto &[name, command] : known_commands())
        if (command.is_diverted)
            iiArithAddCmd(name.c_str(), command.is_alias, command.token, command.kind, end++);
}

void end_diversion(KernelCommand &command)
{
    if (std::exchange(command.is_diverted, false))
        hide_diverted_commands();
}

// Singular does not tell anyone that an identifier is killed, but it destroys the identifier's
// attributes. An attribute of this type points at a command, and then ends its diversion.
int kill_watcher_type()
{
    static const int type = [] {
        auto *watcher = static_cast<blackbox *>(omAlloc0(sizeof(blackbox)));
        watcher->blackbox_destroy = [](blackbox *, void *command) {
            if (command)
                end_diversion(*static_cast<KernelCommand *>(command));
        };
        // A copy of the identifier gets no command, so that killing the copy changes nothing.
        watcher->blackbox_Copy = [](blackbox *, void *) -> void * { return nullptr; };
        return setBlackboxStuff(watcher, "m5gb kill watcher");
    }();
    return type;
}

void end_diversion_on_kill(idhdl identifier, const char *name)
{
    std::string attribute = std::string("diverted ") + name;
    if (identifier && !atGet(identifier, attribute.c_str(), kill_watcher_type()))
        atSet(identifier, omStrDup(attribute.c_str()), &command_named(name), kill_watcher_type());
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

bool takes_count(int kind, int count)
{
    switch (count) {
    case 1:
        return kind == CMD_1 || kind == CMD_12 || kind == CMD_13 || kind == CMD_123;
    case 2:
        return kind == CMD_2 || kind == CMD_12 || kind == CMD_23 || kind == CMD_123;
    default:
        return count == 3 && (kind == CMD_3 || kind == CMD_13 || kind == CMD_23 || kind == CMD_123);
    }
}

// These take their arguments apart. The caller frees them, and so needs them linked again.
BOOLEAN run_on_two_or_three(int token, leftv result, leftv first)
{
    leftv second = std::exchange(first->next, nullptr),
          third = std::exchange(second->next, nullptr);
    BOOLEAN failed = third ? iiExprArith3(result, token, first, second, third)
                           : iiExprArith2(result, first, token, second, TRUE);
    first->next = second;
    second->next = third;
    return failed;
}

} // namespace

// Later builds of Singular 4.4.1 leave the attributes of a killed procedure alone. So the procedure
// is defined twice: after `kill std` the twin is called, and sees that it is alone. killall("proc")
// kills both, but also tries the module, which destroys the module's attributes.
void divert_commands(const std::vector<const char *> &names, Procedure procedure)
{
    reveal_commands();
    for (auto &[name, command] : known_commands())
        command.is_diverted = false;
    for (const char *name : names)
        command_named(name).is_diverted = true;
    hide_diverted_commands();
    for (const char *name : names) {
        while (!is_defined_twice(name))
            end_diversion_on_kill(define_once_more(name, procedure), name);
        end_diversion_on_kill(in_top("M5gb_module"), name);
    }
}

bool is_still_diverted(const char *name)
{
    if (is_defined_twice(name))
        return true;
    end_diversion(command_named(name));
    return false;
}

BOOLEAN run_in_kernel(const char *name, leftv result, leftv arguments)
{
    const KernelCommand &command = command_named(name);
    if (command.kind == CMD_M)
        return iiExprArithM(result, arguments, command.token);
    int count = arguments ? arguments->listLength() : 0;
    if (count > 1 && takes_count(command.kind, count))
        return run_on_two_or_three(command.token, result, arguments);
    // One argument may stand for several, as in interred(L[1..3]).
    if (count && takes_count(command.kind, 1))
        return iiExprArith1(result, arguments, command.token);
    Werror("%s does not take %d argument%s", name, count, count == 1 ? "" : "s");
    return TRUE;
}

BOOLEAN run_undiverted(const char *name, leftv result, leftv arguments)
{
    reveal_commands();
    BOOLEAN failed = run_in_kernel(name, result, arguments);
    hide_diverted_commands();
    return failed;
}

} // namespace m5gb
