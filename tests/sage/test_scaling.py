"""Under the default, eliminants and syzygies are the multiples that Sage itself returns."""

import pytest
from sage.all import GF, QQ, NumberField, PolynomialRing, QuadraticField, randint

import m5gb
from systems import ring

FIELDS = {
    "QQ": lambda: QQ,
    "32003": lambda: GF(32003),
    "25": lambda: GF(25, "a"),
    "quadratic": lambda: QuadraticField(2),
    "cubic": lambda: NumberField(QQ["x"]([-1, -1, 0, 1]), "a"),
    "QQ(t)": lambda: QQ["t"].fraction_field(),
    "QQ(s,t)": lambda: QQ["s,t"].fraction_field(),
    "7(t)": lambda: GF(7)["t"].fraction_field(),
}


def coefficients(K, count):
    return [K(randint(1, 4) * K.gen(randint(0, K.ngens() - 1)) + randint(1, 4)) / randint(1, 3)
            for _ in range(count)]


def ours_and_sages(R, generators, compute):
    with m5gb.as_default():
        found = compute(R.ideal(generators))
    return found, compute(R.ideal(generators))


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize("field", FIELDS)
def test_elimination(field, order):
    R = ring(FIELDS[field](), 3, order)
    x, y, z = R.gens()
    for _ in range(4):
        a, b, c, d = coefficients(R.base_ring(), 4)
        found, expected = ours_and_sages(R, [a * x**2 - b * y, c * y**2 - z, z**2 - d * x],
                                         lambda ideal: set(ideal.elimination_ideal(x).gens()))
        assert found == expected


@pytest.mark.parametrize("order", ["degrevlex", "lex"])
@pytest.mark.parametrize("field", FIELDS)
def test_syzygies(field, order):
    """Two generators have one syzygy, so only its factor is left to choose."""
    R = ring(FIELDS[field](), 3, order)
    x, y, z = R.gens()
    for _ in range(4):
        a, b, c, d = coefficients(R.base_ring(), 4)
        for pair in ([a * x * y + b * y, c * y * z], [a * x + b, c * y**2 - d * z], [a * x, b * x]):
            found, expected = ours_and_sages(R, pair, lambda ideal: ideal.syzygy_module())
            assert found == expected, pair


def test_parameters_over_a_prime_too_large_for_singular():
    K = GF(2**31 - 1)["t"].fraction_field()
    R, t = ring(K, 2), K.gen()
    x, y = R.gens()
    with m5gb.as_default():
        (found,) = R.ideal(x - y, (t + 1) * x * y - 3).elimination_ideal(x).gens()
    assert found == (t + 1) * y**2 - 3


@pytest.mark.parametrize("implementation", ["singular", "generic"])
def test_quotient_rings(implementation):
    R = PolynomialRing(QQ, 3, "x", implementation=implementation)
    with m5gb.as_default():
        Q = R.quotient([R.gen(0)**2 - R.gen(1)])
        x, y, z = Q.gens()
        assert list(Q.ideal(2 * x - 1).elimination_ideal(x).gens()) == [4 * y - 1]


def test_nothing_to_scale():
    R = ring(QQ, 2)
    x = R.gen()
    for compute in (lambda ideal: ideal.elimination_ideal(x).gens(),
                    lambda ideal: ideal.syzygy_module()):
        found, expected = ours_and_sages(R, [2 * x], compute)
        assert found == expected


def test_a_call_that_names_m5gb_stays_monic():
    R = ring(QQ, 2)
    x, y = R.gens()
    with m5gb.as_default():
        assert R.ideal(x - y, 2 * x - 1).elimination_ideal(x, "m5gb").gens() == [y - QQ(1) / 2]
