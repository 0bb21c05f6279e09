"""Bases against Sage's own, over each kind of field, order and ring."""

import pytest
from sage.all import GF, QQ, BooleanPolynomialRing, PolynomialRing, binomial
from sage.rings.ideal import Cyclic, Katsura
from sage.rings.polynomial.toy_buchberger import buchberger_improved

from m5gb import _native, _rings
from systems import (FIELDS, GOLDILOCKS, ORDERS, assert_as_sage, ours, quadratics,
                     random_generators, ring, sparse)


def toy_basis(R, generators):
    """Sage's toy Buchberger, which groebner_basis() does not reach for every global order."""
    return sorted((f / f.lc() for f in buchberger_improved(R.ideal(generators)) if f), reverse=True)


@pytest.mark.parametrize("field", FIELDS)
def test_fields(field):
    R = ring(FIELDS[field](), 3)
    for _ in range(12):
        assert_as_sage(R, random_generators(R))


@pytest.mark.parametrize("field", FIELDS)
def test_zero_and_unit_ideals(field):
    R = ring(FIELDS[field](), 2)
    for generators in ([], [0], [0, 0], [-1], [R.gen(), R.gen() + 1]):
        assert_as_sage(R, generators)


@pytest.mark.parametrize("field", ["32003", "256 as in AES", "QQ"])
@pytest.mark.parametrize("order", ORDERS)
def test_orders(order, field):
    R = ring(FIELDS[field](), 4, ORDERS[order])
    for _ in range(8):
        assert_as_sage(R, random_generators(R))


@pytest.mark.parametrize("order", sorted(ORDERS.keys() - {"dp", "lp"}))
def test_orders_over_a_large_prime(order):
    """The second ring is of whichever kind this Sage chooses."""
    R = PolynomialRing(GF(GOLDILOCKS), 4, "x", order=ORDERS[order], implementation="generic")
    S = ring(GF(GOLDILOCKS), 4, ORDERS[order])
    for _ in range(3):
        generators = random_generators(R, terms=3)
        expected = toy_basis(R, generators)
        assert list(ours(R, generators)) == expected
        assert [R(f.dict()) for f in ours(S, [S(f.dict()) for f in generators]) if f] == expected


@pytest.mark.parametrize("field", [GF(101), QQ], ids=str)
@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize("family", [Katsura, Cyclic])
def test_families(family, order, field):
    R = ring(field, 5 if order == "degrevlex" else 4, order)
    assert_as_sage(R, family(R).gens())


@pytest.mark.parametrize("field", ["3", "32003", "256 as in AES", "QQ"])
@pytest.mark.parametrize("order", ["degrevlex", "lex", "degneglex", "two blocks"])
def test_quotient_rings(order, field):
    R = ring(FIELDS[field](), 4, ORDERS[order])
    for _ in range(2):
        Q = R.quotient([R.gen(0) * R.gen(1) + sparse(R, 1), R.gen(2)**2 + sparse(R, 1)])
        assert list(ours(Q, [Q(0)])) == []
        for generators in ([1], random_generators(R)[:2], random_generators(R)[:2]):
            generators = [Q(f) for f in [*generators, R.gen(3)**3]]
            found = ours(Q, generators)
            assert [f.lift() for f in found] == [Q(f.lift()).lift() for f in found]
            assert_as_sage(Q, generators)


def test_quotient_over_a_large_prime():
    """Sage 9.5 leaves out the S-pairs with the relations here, and returns [x*y + y^2]."""
    R = ring(GF(GOLDILOCKS), 2)
    x, y = R.gens()
    Q = R.quotient([x**3 - y, y**3])
    assert [f.lift() for f in ours(Q, [Q(x * y + y**2)])] == [x * y, y**2]


@pytest.mark.parametrize("order", ["lex", "deglex", "degneglex", "deglex(3),deglex(4)",
                                   "degneglex(4),degneglex(3)"])
def test_boolean_rings(order):
    B = BooleanPolynomialRing(7, "x", order=order)
    for count in (1, 3, 5):
        assert_as_sage(B, [B.gen(0) * B.gen(6) + B.random_element(3, 6) for _ in range(count)])
    assert list(ours(B, [B(0)])) == []
    assert list(ours(B, [B(1)])) == [1]


def test_generic_implementation_over_a_small_field():
    R = PolynomialRing(GF(101), 3, "x", implementation="generic")
    assert_as_sage(R, quadratics(R, 3)[0])
    assert_as_sage(R, [0])


def test_prime_field_in_another_back_end():
    """Sage's libsingular rings crash over this field, with or without m5gb."""
    R = PolynomialRing(GF(7, impl="givaro"), 3, "x", implementation="generic")
    generators = quadratics(R, 3)[0]
    assert list(ours(R, generators)) == toy_basis(R, generators)


def test_one_variable_and_none():
    R = ring(QQ, 1)
    assert_as_sage(R, [R.gen()**6 - 1, R.gen()**4 - 1])
    for generators in ([], [2]):
        assert_as_sage(ring(QQ, 0), generators)


def test_large_rationals():
    R = ring(QQ, 2)
    x, y = R.gens()
    assert_as_sage(R, [x**2 - QQ(3)**900 / 7**500 * y, x * y + QQ(-2)**701 / 3])


def test_high_degree_and_many_variables():
    R = ring(GF(101), 2)
    x, y = R.gens()
    assert_as_sage(R, [x**30000 - 1, x**2 - y])
    R = ring(GF(101), 300)
    v = R.gens()
    assert_as_sage(R, [v[i] * v[i + 1] - v[i + 2] for i in range(0, 297, 5)] + [v[0]**2 - v[299]])


def test_exponents_never_wrap():
    R = ring(GF(101), 8, "lex")
    x, y, z = R.gens()[:3]
    with pytest.raises(OverflowError):
        y**(300 * 300)
    with pytest.raises(OverflowError):
        ours(R, [x - y**300, y - z**300])


@pytest.mark.parametrize("field", ["32003", "BN254", "QQ"])
def test_a_long_polynomial_survives_both_conversions(field):
    R = ring(FIELDS[field](), 5)
    exponents = ((sum(ring(QQ, 5).gens()) + 1)**12).exponents()
    f = R({e: R.base_ring().random_element() or 1 for e in exponents})
    assert len(f.exponents()) == binomial(17, 5)
    assert list(ours(R, [f])) == [f / f.lc()]


def test_a_large_basis():
    R = ring(GF(32003), 8)
    assert_as_sage(R, Katsura(R).gens())


@pytest.mark.parametrize("order", ["degrevlex", "lex", "invlex"])
@pytest.mark.parametrize("field", ["32003", "256 as in AES", "QQ"])
def test_linked_terms_and_their_fallback(field, order, monkeypatch):
    """Dense bases take the direct way into libsingular, unless Sage lacks what that needs."""
    linked = []
    link = _native.singular_polynomial
    monkeypatch.setattr(_native, "singular_polynomial",
                        lambda *arguments: linked.append(1) or link(*arguments))
    R = ring(FIELDS[field](), 12, order)
    x = R.gens()[::-1] if order == "invlex" else R.gens()
    tail = (1 + sum(x[-3:]))**2
    generators = [y**3 + sum(R.base_ring().random_element() * t for t in tail.monomials())
                  for y in x[:-3]]
    assert_as_sage(R, generators)
    assert linked

    linked.clear()
    monkeypatch.setattr(_rings, "host_functions", lambda: ())
    assert_as_sage(R, generators)
    assert not linked
