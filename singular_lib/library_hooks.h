// Lets some procedures of Singular's libraries hand their call to m5gb. They keep their help and
// their line numbers, and gain a statement after their parameters.
#ifndef M5GB_SINGULAR_LIBRARY_HOOKS_H
#define M5GB_SINGULAR_LIBRARY_HOOKS_H

namespace m5gb
{

// In the libraries that are loaded by now.
void hook_library_procedures();

// A library that was loaded later gets its hooks when it first calls a diverted command.
void hook_calling_library();

} // namespace m5gb

#endif
