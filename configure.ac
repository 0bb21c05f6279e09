AC_PREREQ([2.69])
AC_INIT([m5gb], [0.1.0])
AC_CONFIG_SRCDIR([src/m5gb.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar])
AM_SILENT_RULES([yes])

M5GB_CONDA
AC_PROG_CC
AC_PROG_CXX
AC_PROG_LN_S
AC_PROG_SED
AM_PROG_AR
LT_INIT([disable-static])
M5GB_MEND_LIBTOOL
PKG_PROG_PKG_CONFIG

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
WARNINGS="-Wall -Wextra"
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_ARG_ENABLE([invariants],
    [AS_HELP_STRING([--enable-invariants], [check the engine's invariants as it runs (slow)])])
AS_IF([test "$enable_invariants" = yes],
    [AC_DEFINE([M5GB_INVARIANTS], [1], [Define to check the engine's invariants.])])

M5GB_ARITHMETIC
M5GB_SINGULAR
M5GB_SAGE
M5GB_MPI
M5GB_TEST_TOOLS
AM_CONDITIONAL([DEFAULT_PREFIX], [test "$prefix" = NONE])

AC_CONFIG_FILES([Makefile m5gb.pc])
AC_OUTPUT

AC_MSG_NOTICE([m5gb $PACKAGE_VERSION
  prefix           $prefix
  Singular plugin  $have_singular
  Sage package     $have_sage
  MPI              $have_mpi
  unit tests       $have_cunit])
