// An ELF loader binds m5gb's calls to the FLINT that Singular has loaded, whichever one m5gb was
// built with. FLINT's structures differ from release to release, so a wrong one would crash.
#include "flint_check.h"

#include <flint/flint.h>

namespace m5gb
{

std::string flint_conflict()
{
#ifdef __ELF__
    // Patch releases are compatible, so only "major.minor." is compared.
    const std::string built = FLINT_VERSION, loaded = flint_version;
    const size_t length = built.find('.', built.find('.') + 1) + 1;
    if (loaded.compare(0, length, built, 0, length) != 0)
        return "this library was built with FLINT " + built + ", but Singular has loaded FLINT " +
               loaded + "; build m5gb with the FLINT that Singular uses";
#endif
    return "";
}

} // namespace m5gb
