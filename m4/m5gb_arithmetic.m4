# Finds GMP and FLINT, and sets ARITHMETIC_LIBS. FLINT 2.9 has no pkg-config file.
AC_DEFUN([M5GB_ARITHMETIC], [
AC_CHECK_HEADER([gmp.h], [], [AC_MSG_ERROR([GMP's headers are missing (Debian: libgmp-dev)])])
m5gb_saved_LIBS=$LIBS
ARITHMETIC_LIBS="-lflint -lgmp -lm"
LIBS="$ARITHMETIC_LIBS $LIBS"
AC_MSG_CHECKING([for FLINT 2.9 or later])
AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#include <gmp.h>
#include <flint/flint.h>
#include <flint/ulong_extras.h>
#if __FLINT_RELEASE < 20900 || FLINT_BITS != 64
#error unsupported
#endif
]], [[return n_is_prime(7);]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_RESULT([no])
     AC_MSG_ERROR([a 64-bit FLINT 2.9 or later is needed (Debian: libflint-dev)])])
LIBS=$m5gb_saved_LIBS
AC_SUBST([ARITHMETIC_LIBS])
])
