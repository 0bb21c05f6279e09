# Finds MPI, which only the program links. MPI_CFLAGS and MPI_LIBS override pkg-config.
AC_DEFUN([M5GB_MPI], [
AC_ARG_VAR([MPIRUN], [the MPI launcher that the tests use])
M5GB_OPTIONAL([mpi], [MPI], [let the program run under mpirun],
    [an MPI library (Debian: libopenmpi-dev)], [
    PKG_CHECK_MODULES([MPI], [ompi-c], [have_mpi=yes],
        [PKG_CHECK_MODULES([MPI], [mpich], [have_mpi=yes], [:])])
])
AS_IF([test "$have_mpi" = yes], [
    AC_PATH_PROGS([MPIRUN], [mpirun mpiexec])
    MPI_CPPFLAGS=`echo "-DHAVE_MPI=1 $MPI_CFLAGS" | $SED 's/ -I/ -isystem /g'`
], [MPI_LIBS=])
AC_SUBST([MPI_CPPFLAGS])
])
