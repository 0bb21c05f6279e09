# Finds GMP, FLINT and Arb, and sets ARITHMETIC_LIBS. FLINT 2.9 has no pkg-config file.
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
AC_MSG_CHECKING([for Arb])
m5gb_arb=no
for m5gb_library in "" -lflint-arb -larb; do
    LIBS="$m5gb_library $ARITHMETIC_LIBS $m5gb_saved_LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([[
#include <gmp.h>
#include <flint/flint.h>
#if __FLINT_RELEASE < 30000
#include <acb.h>
#else
#include <flint/acb.h>
#endif
]], [[acb_t z; acb_init(z); acb_dot_fmpz(z, 0, 0, z, 1, 0, 1, 0, 53);]])],
        [m5gb_arb=${m5gb_library:-in FLINT}; break])
done
AC_MSG_RESULT([$m5gb_arb])
AS_IF([test "$m5gb_arb" = no],
    [AC_MSG_ERROR([FLINT 2 needs Arb 2.21 or later beside it (Debian 12: libflint-arb-dev)])])
ARITHMETIC_LIBS="$m5gb_library $ARITHMETIC_LIBS"
LIBS=$m5gb_saved_LIBS
AC_SUBST([ARITHMETIC_LIBS])
])
