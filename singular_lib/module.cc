// The module's entry point. m5gb.lib wraps its procedures.
#include <cstdio>

#include "commands.h"
#include "interrupt.h"

namespace m5gb
{

BOOLEAN run(Command command, leftv result, leftv arguments)
{
    char message[1024] = ""; // not a string: release may leave by longjmp
    interrupt::hold();
    try {
        command(result, arguments);
    } catch (const std::bad_alloc &) {
        std::snprintf(message, sizeof message, "m5gb: out of memory while converting");
    } catch (const std::exception &failure) {
        std::snprintf(message, sizeof message, "m5gb: %s", failure.what());
    }
    interrupt::release();
    if (*message)
        WerrorS(message);
    return *message != '\0';
}

static void hook(leftv result, leftv)
{
    install_hooks();
    result->rtyp = NONE;
}

template <Command command> static BOOLEAN procedure(leftv result, leftv arguments)
{
    return run(command, result, arguments);
}

} // namespace m5gb

extern "C" __attribute__((visibility("default"))) int mod_init(SModulFunctions *)
{
    using namespace m5gb;
    const std::pair<const char *, BOOLEAN (*)(leftv, leftv)> procedures[] = {
        {"basis", procedure<basis>},        {"solve", procedure<solve>},
        {"readRing", procedure<read_ring>}, {"statistic", procedure<statistic>},
        {"report", procedure<report>},      {"microseconds", procedure<microseconds>},
        {"hook", procedure<hook>}};
    // They stay in the module's package however it is loaded: their names are not for Top.
    for (const auto &[name, function] : procedures)
        iiAddCproc(currPack->libname, name, FALSE, function);
    return MAX_TOK;
}
