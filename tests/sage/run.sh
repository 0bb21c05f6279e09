#!/bin/bash
# Runs the Sage tests in one process, as Sage is slow to start. Arguments go to pytest.
set -eu
: "${top_srcdir:?}" "${top_builddir:?}"
package=$top_builddir/sage_interface/python
python=(bash "$top_srcdir/tests/sage/python.sh")
if [ ! -d "$package" ] || ! "${python[@]}" -c 'import pytest'; then
    echo "Sage with pytest is not installed, or the build is without it"
    [ "${CI:-}" = true ] && exit 1
    exit 77
fi
export PYTHONPATH=$package PYTHONDONTWRITEBYTECODE=1
exec "${python[@]}" -m pytest -q -rs -p no:cacheprovider "$top_srcdir/tests/sage" "$@"
