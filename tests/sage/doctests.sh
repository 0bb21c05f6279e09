#!/bin/bash
# Runs Sage's own doctests with m5gb as the default. Arguments name other modules of Sage.
set -eu
: "${top_srcdir:?}" "${top_builddir:?}"
package=$top_builddir/sage_interface/python
if [ ! -d "$package" ]; then
    echo "The build is without Sage"
    [ "${CI:-}" = true ] && exit 1
    exit 77
fi
# The doctests write their timings, and read a start-up file, in this folder.
DOT_SAGE=$(mktemp -d)
trap 'rm -rf "$DOT_SAGE"' EXIT
export DOT_SAGE PYTHONPATH=$package PYTHONDONTWRITEBYTECODE=1
bash "$top_srcdir/tests/sage/python.sh" "$top_srcdir/tests/sage/doctest_runner.py" "$@"
