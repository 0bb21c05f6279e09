# Finds the Python that Sage runs on. With no --prefix the package goes on that Python's own path.
AC_DEFUN([M5GB_SAGE], [
AC_ARG_VAR([SAGE], [the sage program])
AC_ARG_VAR([SAGE_PYTHON], [the Python that can import sage])
AC_ARG_VAR([sagepythondir], [the folder into which the Python package is installed])
M5GB_OPTIONAL([sage], [SAGE], [install the Sage package], [SageMath (Debian: sagemath)], [
    AC_PATH_PROG([SAGE], [sage])
    AC_MSG_CHECKING([for Sage's Python])
    # A Sage that meson built has no --python, and a modular passagemath may have no program at all.
    m5gb_ask='import sys; print(sys.executable)'
    AS_IF([test -n "$SAGE_PYTHON"], [],
        [test -z "$SAGE"], [SAGE_PYTHON=`python3 -c "$m5gb_ask" 2>/dev/null`],
        [SAGE_PYTHON=`"$SAGE" --python -c "$m5gb_ask" 2>/dev/null </dev/null` ||
            SAGE_PYTHON=`"$SAGE" -c "$m5gb_ask" 2>/dev/null </dev/null | tail -n 1`])
    AS_IF([test -n "$SAGE_PYTHON" && "$SAGE_PYTHON" -c 'import sage.rings' 2>/dev/null],
        [have_sage=yes], [SAGE_PYTHON=])
    AC_MSG_RESULT([${SAGE_PYTHON:-no}])
])
AS_IF([test "$have_sage" = yes], [
    m5gb_python=`"$SAGE_PYTHON" -c 'import sysconfig; print(sysconfig.get_python_version())'`
    m5gb_include=`"$SAGE_PYTHON" -c 'import sysconfig; print(sysconfig.get_path("include"))'`
    SAGE_PYTHON_CPPFLAGS="-isystem $m5gb_include"
    AS_IF([test -n "$sagepythondir"], [],
        [test "$prefix" = NONE],
        [sagepythondir=`"$SAGE_PYTHON" -c 'import sysconfig; print(sysconfig.get_path("platlib"))'`],
        [sagepythondir='${exec_prefix}'/lib/python$m5gb_python/site-packages])
])
AC_SUBST([SAGE_PYTHON_CPPFLAGS])
])
