"""m5gb.solve against brute force and planted roots."""

from itertools import product

import pytest
from sage.all import GF, QQ, BooleanPolynomialRing, Sequence, choice

import m5gb
from systems import FIELDS, quadratics, random_generators, ring, sparse


def brute_force(R, generators):
    return {point for point in product(R.base_ring(), repeat=R.ngens())
            if not any(f(*point) for f in generators)}


def points(R, roots):
    found = [tuple(root[x] for x in R.gens()) for root in roots]
    assert len(set(found)) == len(found)
    assert all(value.parent() is R.base_ring() for point in found for value in point)
    return set(found)


@pytest.mark.parametrize("order", ["degrevlex", "lex", "degneglex", "neglex"])
@pytest.mark.parametrize("field", [GF(2), GF(5), GF(4, "a"), GF(9, "a")], ids=str)
def test_against_brute_force(field, order):
    R = ring(field, 3, order)
    for _ in range(5):
        # Zero-dimensional, seldom radical, and seldom in shape position.
        generators = [((x - field.random_element()) * (x - field.random_element()))**choice([1, 2])
                      for x in R.gens()] + choice([[], [sparse(R)], [sparse(R) * R.gen()]])
        expected = brute_force(R, generators)
        assert points(R, m5gb.solve(R.ideal(generators))) == expected
        assert points(R, m5gb.solve(generators, guess=choice([1, 2, 3]))) == expected
        first = points(R, m5gb.solve(Sequence(generators), guess=choice([0, 1]), first_root=True))
        assert first <= expected and len(first) == min(1, len(expected))


@pytest.mark.parametrize("field", sorted(FIELDS.keys() - {"2", "3", "QQ"}))
def test_planted_root(field):
    R = ring(FIELDS[field](), 3)
    generators, point = quadratics(R, 4)
    found = points(R, m5gb.solve(generators))
    assert tuple(point) in found
    assert not any(f(*root) for f in generators for root in found)


def test_boolean_ring():
    B = BooleanPolynomialRing(6, "x")
    for _ in range(5):
        generators = random_generators(ring(GF(2), 6), 3, 6)
        found = m5gb.solve(B.ideal([B(f) for f in generators]))
        assert points(B, found) == brute_force(B, generators)


def test_quotient_ring():
    R = ring(GF(7), 2)
    x, y = R.gens()
    Q = R.quotient([x * x + y * y - 1])
    assert points(R, m5gb.solve(Q.ideal(Q(x - y)))) == {(2, 2), (5, 5)}


def test_roots_look_like_varieties():
    R = ring(GF(7), 2)
    ideal = R.ideal(R.gen(0) - 2, R.gen(1)**2)
    (root,) = m5gb.solve(ideal)
    assert [root] == ideal.variety() and root["x0"] == 2


def test_no_root_and_positive_dimension_are_told_apart():
    R = ring(GF(7), 2)
    x, y = R.gens()
    assert m5gb.solve([x, x + 1]) == m5gb.solve([x * x + 1, y]) == []
    for generators in ([x * y], [R(0)]):
        with pytest.raises(m5gb.PositiveDimensionError, match="dimension"):
            m5gb.solve(generators)


@pytest.mark.parametrize("field", [GF(2), GF(7), GF(16, "a"), GF(2**127 - 1)], ids=str)
def test_univariate_polynomials(field):
    R = field["t"]
    t, c = R.gen(), field.gen()
    f = t**2 * (t - c)
    for system in (f, [f], (f, 0), iter([f]), R.ideal(f), [f * (t**2 + t + c), t * f]):
        assert m5gb.solve(system) == [{t: 0}, {t: c}]
    assert m5gb.solve([f, t - c])[0]["t"] == c
    assert m5gb.solve(R(1)) == []
    if field.order() == 2:
        assert m5gb.solve(R(0)) == [{t: 0}, {t: 1}]
    else:
        with pytest.raises(m5gb.PositiveDimensionError):
            m5gb.solve(R(0))


def test_one_multivariate_polynomial():
    (x,) = ring(GF(7), 1).gens()
    assert m5gb.solve(x * x - 4) == [{x: 2}, {x: 5}]


def test_refusals():
    with pytest.raises(NotImplementedError, match="not with parameters"):
        m5gb.solve(ring(QQ["t"].fraction_field(), 2).gens())
    with pytest.raises(NotImplementedError, match="multivariate"):
        m5gb.solve(GF(7).ideal(1))
    with pytest.raises(ValueError, match="guess takes"):
        m5gb.solve(ring(GF(7), 2).gens(), guess=-1)
    with pytest.raises(ValueError, match="unknown option 'first'"):
        m5gb.solve(ring(GF(7), 2).gens(), first=True)
