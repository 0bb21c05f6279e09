# Libtool copies the C++ compiler's link line, and version 2.4.7 copies "-L DIR", as
# conda's GCC spells it, as a bare "-L". That would swallow the next argument, so it is dropped.
AC_DEFUN([M5GB_MEND_LIBTOOL], [
m5gb_kept=
for m5gb_word in $postdeps_CXX; do
    AS_CASE([$m5gb_word], [-L | -R], [], [m5gb_kept="$m5gb_kept $m5gb_word"])
done
postdeps_CXX=$m5gb_kept
])
