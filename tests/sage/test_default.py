"""m5gb as the default. Each test counts the engine's runs, and forbids Sage's own algorithms."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import pytest
from sage.all import GF, QQ, RR, ZZ, BooleanPolynomialRing, Infinity, QQbar
from sage.rings.ideal import Katsura
from sage.rings.polynomial import toy_buchberger
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.pbori import gbcore

import m5gb
from systems import FIELDS, GOLDILOCKS, quadratics, random_generators, ring

R = ring(GF(101), 3)


@contextmanager
def only_m5gb():
    def forbidden(*args, **kwds):
        pytest.fail("Sage computed a basis itself")

    with pytest.MonkeyPatch.context() as patch, m5gb.as_default():
        patch.setattr(MPolynomialIdeal, "_groebner_basis_libsingular", forbidden)
        patch.setattr(MPolynomialIdeal, "_groebner_basis_singular_raw", forbidden)
        patch.setattr(toy_buchberger, "buchberger_improved", forbidden)
        patch.setattr(gbcore, "groebner_basis", forbidden)
        yield


def as_set(variety):
    return {frozenset(root.items()) for root in variety}


def uses_m5gb(engine_runs, **keywords):
    engine_runs.clear()
    Katsura(R).groebner_basis(**keywords)
    return bool(engine_runs)


@pytest.mark.parametrize("field", ["32003", "16", "Goldilocks", "QQ"])
def test_dimension_and_membership(field, engine_runs):
    S = ring(FIELDS[field](), 3)
    for generators in [[S(0)], [S(1)]] + [random_generators(S) for _ in range(6)]:
        candidates = [S.gen(0) * generators[0] + generators[-1], S.gen(1) + 1]
        sages = S.ideal(generators)
        expected = sages.dimension(), [f in sages for f in candidates], sages.reduce(S.gen(0)**3)
        engine_runs.clear()
        with only_m5gb():
            ideal = S.ideal(generators)
            found = ideal.dimension(), [f in ideal for f in candidates], ideal.reduce(S.gen(0)**3)
        assert found == expected
        assert "basis" in engine_runs


@pytest.mark.parametrize("field", [GF(101), GF(GOLDILOCKS), GF(2**127 - 1), GF(2**80, "a"),
                                   GF(GOLDILOCKS**2, "a"), QQ], ids=str)
def test_all_that_the_manual_promises(field):
    S = ring(field, 2)
    x, y = S.gens()
    with only_m5gb():
        ideal = S.ideal(x**3 - y, y**2 - x * y)
        assert (ideal.dimension(), ideal.vector_space_dimension()) == (0, 6)
        assert S.ideal(x * y).vector_space_dimension() == Infinity
        assert S.ideal(0).vector_space_dimension() == Infinity
        assert S.ideal(x, x + 1).vector_space_dimension() == 0
        Q = S.quotient([x**3 - y])
        assert Q.ideal(Q(y**2 - x * y)).vector_space_dimension() == 6
        assert x**6 - x**4 in ideal and x not in ideal and ideal.reduce(x**3) == y
        assert ideal == S.ideal(x**3 - y, x**6 - x**4) and ideal != S.ideal(x, y)
        assert ideal <= S.ideal(x, y) and not S.ideal(x, y) <= ideal
        series = S.ideal(x * x - y * y, x * y).hilbert_series()
        assert series == (1 + series.parent().gen())**2


@pytest.mark.parametrize("field", ["251", "16", "Goldilocks", "QQ"])
def test_variety(field, engine_runs):
    S = ring(FIELDS[field](), 2, "lex")
    generators, point = quadratics(S, 2)
    expected = S.ideal(generators).variety()
    with only_m5gb():
        found = S.ideal(generators).variety()
    assert as_set(found) == as_set(expected) >= as_set([dict(zip(S.gens(), point))])
    assert isinstance(found[0], type(expected[0]))
    assert engine_runs


@pytest.mark.parametrize("base, extension", [(GF(7), GF(49, "a")), (QQ, QQbar)], ids=str)
def test_variety_over_an_extension(base, extension):
    x, y = ring(base, 2).gens()
    with only_m5gb():
        assert len((x.parent() * [x * x + 1, y - x]).variety(ring=extension)) == 2


def test_variety_of_positive_dimension():
    with only_m5gb(), pytest.raises(ValueError, match="dimension of the ideal is 2"):
        R.ideal(R.gen()).variety()


def test_variety_over_gf2_adds_no_field_equations():
    S = ring(GF(2), 2)
    x, y = S.gens()
    with only_m5gb():
        with pytest.raises(ValueError, match="dimension of the ideal is 1"):
            S.ideal(x * y).variety()
        assert S.ideal(x * y + 1, x + y).variety() == [{x: 1, y: 1}]
        assert S.ideal(x * x + x, y**3 + 1, x * y).variety() == [{x: 0, y: 1}]


def test_values_of_a_root_come_in_sages_order():
    ideal = R.ideal([x - c for c, x in enumerate(R.gens())])
    (expected,) = ideal.variety()
    with only_m5gb():
        assert list(ideal.variety()[0].items()) == list(expected.items())


def test_counting_prints_nothing(capfd):
    S = ring(GF(2**127 - 1), 2)
    with only_m5gb():
        assert S.ideal([x * x for x in S.gens()]).vector_space_dimension() == 4
    assert capfd.readouterr() == ("", "")


def test_quotient_ring():
    x, y, z = R.gens()
    Q = R.quotient([x * y - z])
    ideal = Q.ideal(Q(x + y))
    expected = list(Q.ideal(Q(x + y)).groebner_basis())
    with only_m5gb():
        assert list(ideal.groebner_basis()) == expected
        assert ideal.dimension() == 1
        assert Q(y * y + z) in ideal and Q(z) not in ideal


def test_boolean_ring():
    B = BooleanPolynomialRing(6, "x")
    generators = [B(f) for f in quadratics(ring(GF(2), 6), 4)[0]]

    def answers(ideal):
        return (ideal.groebner_basis(), as_set(ideal.variety()), ideal.reduce(B.gen(0) * B.gen(1)),
                B.gen(2) * generators[0] in ideal, B.gen(2) in ideal)

    expected = answers(B.ideal(generators))
    with only_m5gb():
        assert answers(B.ideal(generators)) == expected


def test_other_rings_and_requests_stay_with_sage(engine_runs):
    with m5gb.as_default():
        for S in (ring(ZZ, 2), ring(QQ, 2, "neglex"), ring(RR, 2)):
            assert list(S.ideal(S.gens()).groebner_basis()) != []
            assert S.gen() in S.ideal(S.gens())
        assert engine_runs == []
        assert not uses_m5gb(engine_runs, algorithm="libsingular:std")
        assert not uses_m5gb(engine_runs, red_tail=False)
        assert uses_m5gb(engine_runs, deg_bound=2)


def test_scope(engine_runs):
    assert not uses_m5gb(engine_runs)
    with pytest.raises(ZeroDivisionError), m5gb.as_default():
        assert uses_m5gb(engine_runs)
        with ThreadPoolExecutor(1) as pool:
            assert not pool.submit(uses_m5gb, engine_runs).result()
        1 / 0
    assert not uses_m5gb(engine_runs)

    m5gb.set_default()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(uses_m5gb, engine_runs).result()
    with m5gb.as_default(False):
        assert not uses_m5gb(engine_runs)
    assert uses_m5gb(engine_runs)
    m5gb.set_default(False)
    assert not uses_m5gb(engine_runs)


def test_options_of_the_default():
    with m5gb.as_default(kernel="generic"):
        Katsura(ring(GF(GOLDILOCKS), 3)).dimension()
    assert m5gb.statistics()["kernel"] == "generic"
    for options in ({"thread": 1}, {"deg_bound": 3}, {"degree_bound": 3}, {"first_root": True}):
        with pytest.raises(ValueError, match=next(iter(options))):
            m5gb.set_default(**options)
