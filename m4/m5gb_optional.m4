# M5GB_OPTIONAL(name, NAME, help, missing, check)
# Declares --with-name and the conditional HAVE_NAME. `check` sets have_name=yes on success.
# A part that was asked for and is not found is an error; otherwise it is left out.
AC_DEFUN([M5GB_OPTIONAL], [
AC_ARG_WITH([$1], [AS_HELP_STRING([--with-$1], [$3 (default: if found)])])
have_$1=no
AS_IF([test "$with_$1" != no], [$5])
AS_IF([test "$with_$1" = yes && test "$have_$1" = no], [AC_MSG_ERROR([--with-$1 needs $4])])
AM_CONDITIONAL([HAVE_$2], [test "$have_$1" = yes])
])
