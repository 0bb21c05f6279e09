"""The runner of Sage's doctests lets three kinds of difference pass, and nothing near them."""

from operator import eq

import pytest

from differences import allowed_differences

TOY = "verbose 0 (...: a.py, dimension) Warning: falling back to very slow toy implementation.\n"
SINGULARS = "std in (QQ),(x),(dp(1),C)\n[7:1]2s\nproduct criterion:0 chain criterion:0\n"
OURS = "degree   2: exact/direct/sparse,      1 reduced,      0 to zero, basis      1,   0.000 s\n"
ROOTS = "[{y: 1, x: 2},\n {y: 3, x: 4}]\n"


@pytest.mark.parametrize("source, want, got, kinds", [
    ("I.dimension()", TOY + "1\n", "1\n", ["toy warning"]),
    ("I.dimension()", TOY + "1\n", "2\n", None),
    ("I.dimension()", "1\n", TOY + "1\n", None),
    ("I.dimension()", "verbose 0 (a.py) Warning: inexact\n1\n", "1\n", None),
    ("I.groebner_basis()", SINGULARS + "[x]\n", OURS + "[x]\n", ["protocol"]),
    ("I.groebner_basis()", SINGULARS + "[x]\n", OURS + "[1]\n", None),
    ("I.groebner_basis()", SINGULARS + "[x]\n", "[x]\n", None),
    ("I.groebner_basis()", SINGULARS + "[x]\n", OURS + "// no basis\n[x]\n", None),
    ("I.groebner_basis()", "[x]\n", OURS + "[x]\n", None),
    ("I.variety()\n", ROOTS, "[{y: 3, x: 4}, {y: 1, x: 2}]\n", ["order of roots"]),
    ("I.variety()", TOY + ROOTS, "[{y: 3, x: 4}, {y: 1, x: 2}]", ["toy warning", "order of roots"]),
    ("I.variety()", ROOTS, "[{y: 3, x: 2}, {y: 1, x: 4}]\n", None),
    ("I.variety()", ROOTS, "[{y: 3, x: 4}]\n", None),
    ("I.variety()", ROOTS, "[{y: 3, x: 4}, {y: 1, x: 2}, {y: 1, x: 2}]\n", None),
    ("I.variety()", ROOTS, "[{x: 4, y: 3}, {x: 2, y: 1}]\n", None),
    ("I.variety()", ROOTS, "Warning\n[{y: 3, x: 4}, {y: 1, x: 2}]\n", None),
    ("I.variety()", "1\n", "2\n", None),
    ("sorted(I.variety(), key=str)", ROOTS, "[{y: 3, x: 4}, {y: 1, x: 2}]\n", None)])
def test_differences(source, want, got, kinds):
    assert allowed_differences(source, want, got, eq) == kinds
