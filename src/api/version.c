/* The release of m5gb, and that of the FLINT which it finds at run time. */
#include "base/error.h"

#include <flint/flint.h>
#include <string.h>

const char *m5gb_version(void)
{
    return M5GB_VERSION;
}

/* An ELF loader binds a call to the first library that has the symbol, which may be another FLINT
 * that the host brought. On macOS a call is bound to the library that it was linked with. */
m5gb_status m5gb_check_flint(m5gb_error *error)
{
#ifdef __ELF__
    /* Patch releases are compatible, so only "major.minor." is compared. */
    const char *built = FLINT_VERSION;
    size_t length = (size_t)(strchr(strchr(built, '.') + 1, '.') + 1 - built);
    if (strncmp(flint_version, built, length) != 0)
        return error_set(error, M5GB_UNSUPPORTED,
                         "m5gb was built with FLINT %s, but this process has loaded FLINT %s; "
                         "build m5gb with the FLINT that the host uses",
                         built, flint_version);
#endif
    return error_set(error, M5GB_OK, "%s", "");
}
