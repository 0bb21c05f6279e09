# Finds Singular and its headers. With no --prefix the plugin goes into Singular's own folders.
AC_DEFUN([M5GB_SINGULAR], [
AC_ARG_VAR([SINGULAR], [the Singular program])
AC_ARG_VAR([singularlibdir], [where m5gb.lib is installed])
AC_ARG_VAR([singularmoddir], [where the Singular module is installed])
M5GB_OPTIONAL([singular], [SINGULAR], [build the Singular plugin],
    [Singular and its headers (Debian: singular, libsingular4-dev)], [
    AC_PATH_PROG([SINGULAR], [Singular])
    AS_IF([test -n "$SINGULAR"], [PKG_CHECK_MODULES([SINGULAR], [Singular], [have_singular=yes], [:])])
])
# As system headers, Singular's are exempt from our warnings.
SINGULAR_CPPFLAGS=`echo " $SINGULAR_CFLAGS" | $SED 's/ -I/ -isystem /g'`
AC_SUBST([SINGULAR_CPPFLAGS])
# The module calls dlopen, which glibc before 2.34 has in a library of its own.
AC_CHECK_FUNC([dlopen], [], [AC_CHECK_LIB([dl], [dlopen], [DL_LIBS=-ldl])])
AC_SUBST([DL_LIBS])

AS_IF([test "$have_singular" = yes && test "$prefix" = NONE], [
    m5gb_data=`echo 'system("SingularLib");' | "$SINGULAR" -q --no-rc |
        tr : '\n' | grep '/share/singular/LIB$' | tail -n 1`
    m5gb_modules=`"$SINGULAR" --version </dev/null | $SED -n 's/^ProcDir *:@<:@^/@:>@*//p'`
    AS_IF([test -d "$m5gb_data"], [: ${singularlibdir:=`cd "$m5gb_data" && pwd`}])
    AS_IF([test -d "$m5gb_modules"], [: ${singularmoddir:=`cd "$m5gb_modules" && pwd`}])
])
test -n "$singularlibdir" || singularlibdir='${datadir}/singular/LIB'
test -n "$singularmoddir" || singularmoddir='${libexecdir}/singular/MOD'
])
