#include "base/error.h"

#include <stdarg.h>

m5gb_status error_set(m5gb_error *error, m5gb_status status, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
        error->status = status;
    }
    return status;
}
