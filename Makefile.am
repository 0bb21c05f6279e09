## One non-recursive make. Each area lists its files in its own fragment, included at the end.
## A fragment gives paths from the top folder, and appends with += to the variables set here.
##
## Library code (list headers too; _GNU_SOURCE and M5GB_VERSION are defined):
##     libcore_la_SOURCES += src/poly/terms.c src/poly/terms.h
## Unit tests, which see hidden symbols (tests/unit/unit.h tells how to write one):
##     if HAVE_CUNIT
##     UNIT_TESTS += tests/unit/poly
##     tests_unit_poly_SOURCES = tests/unit/terms.c tests/unit/order.c
##     tests_unit_poly_LDADD = $(UNIT_LIBS)
##     endif
## Other tests are distributed by being listed. NAME.sh runs under bash (status 77 skips), and
## NAME.py under pytest. AM_TESTS_ENVIRONMENT below has the variables that they see.
##     SCRIPT_TESTS += tests/cli/test_basis.py
## Front ends link libm5gb.la. configure gives them:
##     HAVE_SINGULAR  SINGULAR, SINGULAR_CPPFLAGS, SINGULAR_LIBS, singularlibdir, singularmoddir
##     HAVE_SAGE      SAGE, SAGE_PYTHON, SAGE_PYTHON_CPPFLAGS, sagepythondir (the package's parent)
##     HAVE_MPI       MPIRUN, MPI_CPPFLAGS (defines HAVE_MPI), MPI_LIBS
##     HAVE_SIMDE, HAVE_CUNIT, HAVE_PYTEST (PYTHON)
## One test:  make tests/unit/poly && tests/unit/poly [part of a test's name]
##            make check TESTS=tests/cli/test_basis.py
## Linters:   .ci/lint -b BUILD_FOLDER FILE...

ACLOCAL_AMFLAGS = -I m4

AM_CPPFLAGS = -I$(top_srcdir)/src -D_GNU_SOURCE -DM5GB_VERSION='"$(PACKAGE_VERSION)"'
AM_CFLAGS = -std=gnu11 -pthread -fvisibility=hidden $(WARNINGS)
AM_CXXFLAGS = -pthread -fvisibility=hidden $(WARNINGS)

bin_PROGRAMS =
noinst_PROGRAMS =
EXTRA_PROGRAMS =
check_PROGRAMS = $(UNIT_TESTS)
check_LTLIBRARIES =
check_DATA =
noinst_DATA =
dist_man_MANS =
BUILT_SOURCES =
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = $(SCRIPT_TESTS)
UNIT_TESTS =
SCRIPT_TESTS =

noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES = src/m5gb.h
libcore_la_LIBADD = $(ARITHMETIC_LIBS)

lib_LTLIBRARIES = libm5gb.la
libm5gb_la_SOURCES =
libm5gb_la_LIBADD = libcore.la
libm5gb_la_LDFLAGS = -version-info 0:0:0 -no-undefined
include_HEADERS = src/m5gb.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = m5gb.pc

if HAVE_CUNIT
check_LTLIBRARIES += tests/unit/libunit.la
tests_unit_libunit_la_SOURCES = tests/unit/unit.c tests/unit/unit.h
UNIT_LIBS = tests/unit/libunit.la libcore.la $(CUNIT_LIBS)
endif

TESTS = $(UNIT_TESTS) $(SCRIPT_TESTS)
TEST_EXTENSIONS = .sh .py
SH_LOG_COMPILER = bash
PY_LOG_COMPILER = bash $(top_srcdir)/tests/run-pytest
EXTRA_DIST += tests/run-pytest
AM_TESTS_ENVIRONMENT = export top_srcdir='$(abs_top_srcdir)' top_builddir='$(abs_top_builddir)' \
    SINGULAR='$(SINGULAR)' SAGE='$(SAGE)' SAGE_PYTHON='$(SAGE_PYTHON)' PYTHON='$(PYTHON)' \
    MPIRUN='$(MPIRUN)' CC='$(CC)' CXX='$(CXX)' MAKE='$(MAKE)' PYTHONDONTWRITEBYTECODE=1;

SCRIPT_TESTS += tests/install/test_exports.py tests/install/test_prefix.py
SCRIPT_TESTS += tests/lint/test_layers.py
EXTRA_DIST += .ci/layers

## Whether MPI was found is compiled into the program, and a second configure may find it.
$(m5gb_OBJECTS): Makefile

.PHONY: check-library
check-library:
	$(MAKE) $(AM_MAKEFLAGS) check TESTS='$(UNIT_TESTS)'

## For the scripts in .ci/, which run some of the tests.
.PHONY: list-tests
list-tests:
	@printf '%s\n' $(TESTS)

## Programs find a new library in /usr/local/lib only through the loader's cache. macOS has none.
if DEFAULT_PREFIX
install-exec-hook: refresh-loader-cache
endif
.PHONY: refresh-loader-cache
refresh-loader-cache:
	PATH="$$PATH:/sbin"; if test -z "$(DESTDIR)" && command -v ldconfig >/dev/null; then \
	    ldconfig || echo "Run ldconfig as root."; fi

EXTRA_DIST += CONTRIBUTING.md bootstrap docs debian/changelog debian/control debian/copyright debian/docs \
    debian/prerm debian/rules debian/source/format

## Built from a copy of the sources, as dpkg-buildpackage writes into them and beside them.
.PHONY: deb
deb: distdir
	cd $(distdir) && env -u MAKEFLAGS -u MAKELEVEL dpkg-buildpackage --build=binary --no-sign
	$(am__remove_distdir)

## Flags with which clang-tidy can read every file. A fragment adds those that only it passes.
LINT_CPPFLAGS = -I$(abs_top_srcdir)/src -I$(abs_top_builddir) -D_GNU_SOURCE $(SINGULAR_CPPFLAGS) \
    $(SAGE_PYTHON_CPPFLAGS) $(MPI_CPPFLAGS)
.PHONY: lint-flags
lint-flags:
	@echo $(LINT_CPPFLAGS) $(CPPFLAGS)

include src/core.am
include src/field/field.am
include src/field/wide/wide.am
include src/algebra/algebra.am
include src/algebra/lifting/lifting.am
include src/io/io.am
include src/cli/cli.am
include singular_lib/singular.am
include sage_interface/sage.am
include bench/bench.am
