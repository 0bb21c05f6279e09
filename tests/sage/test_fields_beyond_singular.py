"""Fields that Singular lacks, or that Sage hands to it past its limit of 2^29.

Sage's generic polynomials and its toy Buchberger judge the results.
"""

import operator

import pytest
from sage.all import GF, QQ, ZZ, Integers, PolynomialRing, dumps, loads
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.toy_buchberger import buchberger_improved

import m5gb
from systems import GOLDILOCKS, is_libsingular, ring, sparse

FIELDS = {
    "(2^29+11)^2": lambda: GF((2**29 + 11)**2, "a"),
    "(2^31-1)^2": lambda: GF((2**31 - 1)**2, "a"),
    "(2^61-1)^2": lambda: GF((2**61 - 1)**2, "a"),
    "Goldilocks^2": lambda: GF(GOLDILOCKS**2, "a"),
    "Goldilocks": lambda: GF(GOLDILOCKS),
}
each_field = pytest.mark.parametrize("field", FIELDS)


def generic(f):
    R = f.parent()
    return PolynomialRing(R.base_ring(), R.variable_names(), implementation="generic")(f.dict())


def toy_basis(generators):
    generators = list(map(generic, generators))
    basis = buchberger_improved(generators[0].parent().ideal(generators))
    return sorted((f / f.lc() for f in basis if f), reverse=True)


@each_field
def test_membership_and_normal_forms(field):
    R = ring(FIELDS[field](), 2)
    x, y = R.gens()
    with m5gb.as_default():
        assert 6 * x * y - 1 in R.ideal(2 * x - 1, 3 * y - 1)
        assert 6 * x * y not in R.ideal(2 * x - 1, 3 * y - 1)
    for _ in range(3):
        generators = [2 * x**2 + sparse(R, 1), 3 * x * y + sparse(R, 1)]
        f, member = sparse(R, 4), sum(sparse(R) * g for g in generators)
        expected = generic(f).reduce(toy_basis(generators))
        with m5gb.as_default():
            ideal = R.ideal(generators)
            assert member in ideal and member + 1 not in ideal
            assert generic(ideal.reduce(f)) == generic(f.reduce(ideal.groebner_basis())) == expected
            # A generic polynomial divides by the ideal's generators, and not by its basis.
            if is_libsingular(R):
                assert generic(f.reduce(ideal)) == expected


@each_field
def test_comparison(field):
    R = ring(FIELDS[field](), 2)
    x, y = R.gens()
    point, larger, curve = [2 * x - 1, 3 * y - 1], [6 * x * y - 1, 3 * y - 1], [6 * x * y - 1]
    with m5gb.as_default():
        assert R.ideal(point) == R.ideal(larger) != R.ideal(curve)
        assert R.ideal(curve) < R.ideal(point) and not R.ideal(point) <= R.ideal(curve)


@each_field
def test_bases_in_a_quotient_ring(field):
    R = ring(FIELDS[field](), 2)
    x, y = R.gens()
    with m5gb.as_default():
        Q = R.quotient([x**3 - y])
        ideal = Q.ideal(x * y, y**3)
    expected = [f for f in toy_basis([x**3 - y, x * y, y**3]) if f != generic(x**3 - y)]
    assert [generic(f.lift()) for f in ideal.groebner_basis(algorithm="m5gb")] == expected
    assert ideal.groebner_basis("m5gb") is ideal.groebner_basis("m5gb")


@each_field
def test_the_default_in_a_quotient_ring(field):
    R = ring(FIELDS[field](), 2)
    with m5gb.as_default():
        Q = R.quotient([2 * R.gen(0)**3 - R.gen(1)])
        x, y = Q.gens()
        assert 2 * x**3 == y
        # In x alone, these are the ideals of x^4, x^4 and x^3.
        ideal, principal, larger = Q.ideal(x * y, y**3), Q.ideal(x * y), Q.ideal(y)
        for same in (ideal, principal):
            assert list(same.groebner_basis()) == [x * y, y**2]
            assert (same.dimension(), same.vector_space_dimension()) == (0, 4)
            assert same.variety() == [dict.fromkeys(R.gens(), 0)]
            assert y**2 in same and y not in same
            assert same.reduce(y**2 + 3 * x) == 3 * x
            assert list(same.elimination_ideal(x).gens()) == [y**2]
        entries = Q.ideal(x, y).syzygy_module().list()
        assert any(entries)
        assert all(a * x + b * y == 0 for a, b in zip(entries[::2], entries[1::2]))
        for compare in (operator.eq, operator.ne, operator.le, operator.lt, operator.ge,
                        operator.gt):
            assert compare(ideal, principal) == compare(0, 0)
            assert compare(ideal, larger) == compare(principal, larger) == compare(0, 1)


def test_an_ideal_of_a_generic_quotient_refuses_other_calls_and_pickles():
    R = ring(FIELDS["(2^61-1)^2"](), 2)
    Q = R.quotient([R.gen(0)**3 - R.gen(1)])
    ideal = Q.ideal(Q.gen(0)**2, Q.gen(1))
    basis = ideal.groebner_basis("m5gb")
    assert str(loads(dumps(ideal)).groebner_basis("m5gb")) == str(basis)
    if not isinstance(ideal, MPolynomialIdeal):
        with pytest.raises(NotImplementedError, match="no groebner_basis.*algorithm='m5gb'"):
            ideal.groebner_basis()


def test_other_ideals_gain_no_methods():
    t = QQ["t"].gen()
    with m5gb.as_default():
        for ideal in (ZZ.ideal(6), Integers(12).ideal(4), QQ["t"].quotient(t**3).ideal(t)):
            assert not hasattr(ideal, "variety") and not hasattr(ideal, "syzygy_module")
        assert 12 in ZZ.ideal(6) and 3 not in ZZ.ideal(6) and ZZ.ideal(6).reduce(7) == 1
