/* An ELF loader binds a call to the first library that has the symbol, which may be another FLINT
 * that the host brought. Its structures differ from release to release, so m5gb would crash. */
#include "native.h"

#ifdef __ELF__
#include <flint/flint.h>
#include <string.h>

bool check_flint(void)
{
    /* Patch releases are compatible, so only "major.minor." is compared. */
    const char *built = FLINT_VERSION;
    size_t length = (size_t)(strchr(strchr(built, '.') + 1, '.') + 1 - built);
    if (strncmp(flint_version, built, length) == 0)
        return true;
    PyErr_Format(PyExc_ImportError,
                 "m5gb was built with FLINT %s, but its calls would go to the FLINT %s that this "
                 "process has loaded; build m5gb with the FLINT that Sage uses",
                 built, flint_version);
    return false;
}
#else
bool check_flint(void)
{
    return true; /* On macOS a call is bound to the library that it was linked with. */
}
#endif
