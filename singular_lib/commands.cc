#include <cstdio>

#include "commands.h"
#include "interrupt.h"

namespace m5gb
{

BOOLEAN run(Command command, leftv result, leftv arguments)
{
    // A std::string would leak here, because interrupt::release() may leave by longjmp.
    char message[2 * sizeof(m5gb_error)] = "";
    interrupt::hold();
    try {
        call(m5gb_check_flint);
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

} // namespace m5gb
