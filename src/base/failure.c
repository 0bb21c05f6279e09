#include "base/failure.h"

#include <stdarg.h>
#include <string.h>

void run_fail(run *r, m5gb_status status, const char *format, ...)
{
    /* An argument may be the previous message. */
    char message[sizeof r->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(r->error.message, message, strlen(message) + 1);
    r->error.status = status;
    run_fail_again(r);
}

void run_fail_again(run *r)
{
    longjmp(*r->escape, 1);
}
