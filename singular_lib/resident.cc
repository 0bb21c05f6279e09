// Keeps the module in memory once it is loaded. Singular closes a module when its package is
// killed, but std then still points into this one. The linker's flag for that, -z nodelete, is
// missing on macOS.
#include <dlfcn.h>

__attribute__((constructor)) static void stay_resident()
{
    Dl_info self;
    if (dladdr(reinterpret_cast<void *>(stay_resident), &self))
        dlopen(self.dli_fname, RTLD_LAZY | RTLD_LOCAL | RTLD_NOLOAD | RTLD_NODELETE);
}
