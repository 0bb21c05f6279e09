# An active conda environment that has FLINT provides the libraries, and is the default prefix.
# One without FLINT, such as the `base` that a shell activates by itself, changes nothing.
AC_DEFUN([M5GB_CONDA], [
AC_ARG_VAR([CONDA_PREFIX], [the active conda environment])
AS_IF([test -n "$CONDA_PREFIX" && test -f "$CONDA_PREFIX/include/flint/flint.h"], [
    AS_IF([test "$prefix" = NONE], [prefix=$CONDA_PREFIX])
    # Conda's own compilers set these too, but an environment need not have them.
    CPPFLAGS="$CPPFLAGS -isystem $CONDA_PREFIX/include"
    LDFLAGS="$LDFLAGS -L$CONDA_PREFIX/lib -Wl,-rpath,$CONDA_PREFIX/lib"
    export PKG_CONFIG_PATH="${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$CONDA_PREFIX/lib/pkgconfig"
])
])
