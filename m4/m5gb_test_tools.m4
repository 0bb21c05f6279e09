# Finds what only the tests need: CUnit, SIMDe and a Python with pytest.
AC_DEFUN([M5GB_TEST_TOOLS], [
M5GB_OPTIONAL([cunit], [CUNIT], [build the unit tests], [CUnit (Debian: libcunit1-dev)],
    [PKG_CHECK_MODULES([CUNIT], [cunit], [have_cunit=yes], [:])])
M5GB_OPTIONAL([simde], [SIMDE], [test kernels that this processor lacks by emulation],
    [SIMDe (Debian: libsimde-dev)], [AC_CHECK_HEADER([simde/simde-common.h], [have_simde=yes])])

AC_ARG_VAR([PYTHON], [a Python with pytest, for the tests])
AC_MSG_CHECKING([for a Python with pytest])
for m5gb_candidate in "$SAGE_PYTHON" python3 /usr/bin/python3; do
    AS_IF([test -z "$PYTHON" && "$m5gb_candidate" -c 'import pytest' 2>/dev/null],
        [PYTHON=`command -v "$m5gb_candidate"`])
done
AC_MSG_RESULT([${PYTHON:-no}])
AM_CONDITIONAL([HAVE_PYTEST], [test -n "$PYTHON"])
])
