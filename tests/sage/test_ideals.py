"""Quotients, saturations, intersections and kernels, and the default in Sage's Singular."""

import re
import subprocess
import sys

import pytest
from sage.all import GF, QQ, PolynomialRing
from sage.libs.singular.function import singular_function
from sage.rings.ideal import Katsura

import m5gb
from m5gb import _libsingular
from systems import FIELDS, GOLDILOCKS, ORDERS, random_generators, ring, sparse


def random_ideals(R):
    J = R.ideal([sparse(R, 1, 2) for _ in range(2)])
    first, *rest = random_generators(R, terms=2)
    return R.ideal(first * J.gen(0)**2, *rest), J


def basis(ideal):
    return list(ideal.groebner_basis("libsingular:std"))[::-1]


@pytest.mark.parametrize("field, order", [
    *((name, "degrevlex") for name in ("2", "32003", "16", "QQ")),
    *(("251", name) for name in ("lex", "wdegrevlex", "mixed blocks"))])
def test_each_operation_equals_sages(field, order):
    R = ring(FIELDS[field](), 4, ORDERS[order])
    for _ in range(6):
        A, J = random_ideals(R)
        assert list(A.quotient(J, algorithm="m5gb").gens()) == basis(A.quotient(J))
        assert list(A.intersection(J, J * J + A, algorithm="m5gb").gens()) == basis(
            A.intersection(J).intersection(J * J + A))
        (found, exponent), (expected, least) = A.saturation(J, "m5gb", threads=1), A.saturation(J)
        assert (list(found.gens()), exponent) == (basis(expected), least)


def test_over_a_field_that_singular_lacks():
    x, y, z = ring(GF(GOLDILOCKS), 3).gens()
    R = x.parent()
    line, point = R.ideal(x - 5 * y, z), R.ideal(x - 1, y - 2, z - 3)
    with m5gb.as_default():
        both = line.intersection(point**3)
        assert both == line * point**3
        assert both.saturation(point) == (line, 3) and both.saturation(z - 3) == (line, 3)
        assert both.quotient(point) == line * point**2


def test_in_a_quotient_ring():
    R = ring(QQ, 3)
    x, y, z = R.gens()
    S = R.quotient(x * y - z**2)
    found = S.ideal(S(x)).quotient(S.ideal(S(z)), algorithm="m5gb")
    assert sorted(f.lift() for f in found.gens()) == [z, x]


def test_the_default_scales_as_sage():
    x, y = ring(QQ, 2).gens()
    A, J = (x.parent().ideal(f) for f in ((2 * x - 3) * y**2, y))
    with m5gb.as_default():
        assert A.quotient(J).gens() == [2 * x * y - 3 * y]
        assert A.saturation(J)[0].gens() == [2 * x - 3]
        assert A.intersection(J).gens() == A.gens()
        assert m5gb.statistics()["strategy"]
        with pytest.raises(TypeError, match="same ring"):
            A.intersection(ring(QQ, 3).ideal(0))


@pytest.mark.parametrize("field", [QQ, GF(GOLDILOCKS)])
def test_the_kernel_of_a_ring_map(field):
    A, B = PolynomialRing(field, "a,b,c"), PolynomialRing(field, "s,t")
    (a, b, c), (s, t) = A.gens(), B.gens()
    veronese = A.hom([s**2, s * t, t**2], B)
    assert veronese.kernel(algorithm="m5gb", seed=5).gens() == [b**2 - a * c]
    assert m5gb.statistics()["seed"] == 5
    assert set(veronese.inverse_image(B.ideal(s), algorithm="m5gb").gens()) == {a, b}
    with m5gb.as_default(seed=6):
        assert A.hom([s, t, s * t], B).kernel().gens() == [a * b - c]
    assert m5gb.statistics()["seed"] == 6


def in_singular(name, *arguments):
    return singular_function(name)(*arguments, ring=QQ["x,y"])


def seed_in_singular():
    return int(re.search(r"seed: (\d+)", in_singular("m5gbStats"))[1])


def test_the_default_reaches_singulars_libraries():
    def decomposition():
        A = Katsura(ring(QQ, 3))
        A = A * A.ring().ideal(A.ring().gens()[:2])
        return (A.radical().groebner_basis(), A.is_prime(),
                sorted(P.groebner_basis() for P in A.associated_primes()))

    expected = decomposition()
    with m5gb.as_default(seed=7):
        assert decomposition() == expected and seed_in_singular() == 7
        with m5gb.as_default(False):
            assert not in_singular("m5gbDefault")
        assert in_singular("m5gbDefault")
    assert not in_singular("m5gbDefault")
    m5gb.set_default(seed=8)
    Katsura(ring(QQ, 3)).groebner_basis("libsingular:std")
    assert in_singular("m5gbDefault") and seed_in_singular() == 7


def test_a_module_for_another_singular_is_not_loaded(tmp_path):
    (tmp_path / "m5gb.lib").write_text(f'load("{m5gb._native.__file__}");')
    assert not _libsingular._suits_sage(tmp_path / "m5gb.lib")


def test_without_the_plugin_it_says_so_once():
    done = subprocess.run([sys.executable, "-W", "always::UserWarning", "-c", """if True:
        import m5gb
        m5gb._libsingular._libraries = list
        m5gb.set_default()
        with m5gb.as_default(threads=1):
            pass"""], capture_output=True, text=True, check=True)
    assert done.stderr.count("will not gain") == 1
