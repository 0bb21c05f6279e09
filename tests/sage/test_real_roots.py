"""Real, complex and algebraic roots, beside Sage's own, Sturm counts and planted ones."""

import pytest
from sage.all import (AA, CBF, CC, CDF, CIF, QQ, RBF, RDF, RIF, RR, CyclotomicField, NumberField,
                      PolynomialRing, QQbar, QuadraticField, RealField, RealIntervalField, ZZ,
                      choice, pari, prod, randint, random_matrix)
from sage.rings.ideal import Cyclic, Katsura

import m5gb
from systems import ring, sparse

R = PolynomialRing(QQ, "x,y")
x, y = R.gens()
LINE = QQ["t"]
t = LINE.gen()


def points(roots, variables):
    return [tuple(root[v] for v in variables) for root in roots]


def hard_factor():
    """Clustered, huge or tiny roots; rational, real or not."""
    scale, centre = QQ(10)**choice([-60, -20, 0, 0, 0, 30]), choice([0, 0, 1, QQ(-7) / 3])
    return choice([t - randint(1, 9), t**2 - 2, t**2 + 3, t**3 - 3 * t + 1, t**4 - t - 1,
                   t**5 - 2 * (1000 * t - 1)**2])((t - centre) / scale)


def test_planted_points_in_mixed_coordinates():
    S, field = ring(QQ, 3), RealIntervalField(200)
    for _ in range(25):
        f = prod(hard_factor()**choice([1, 1, 1, 2, 3]) for _ in range(randint(1, 3)))
        g, h = (LINE.random_element(degree=(-1, 2)) for _ in range(2))
        mix = random_matrix(ZZ, 3, algorithm="unimodular", upper_bound=9)
        u, v, w = (sum(c * z for c, z in zip(row, S.gens())) for row in mix)
        extra = choice([1, 1, 2])
        system = [f(u), v - g(u), (w - h(u))**extra]
        found = m5gb.solve(system, field, multiplicities=True, verify=f.degree() < 8)
        assert len(found) == pari(f.radical()).polsturm()
        for factor, power in f.factor():
            own = [root for root, m in found if m == power * extra
                   and factor(u(*points([root], S.gens())[0])).contains_zero()]
            assert len(own) >= pari(factor).polsturm()
        for point in points([root for root, _ in found], S.gens()):
            assert all(e(*point).contains_zero() for e in system if e)
            assert all(z.is_zero() or z.relative_diameter() < 2**-190 for z in point)
        everything = m5gb.solve(system, CIF, multiplicities=True)
        assert len(everything) == f.radical().degree()
        assert sum(m for _, m in everything) == f.degree() * extra
        assert len(m5gb.solve(system)) == len(f.roots())


def test_random_systems_equal_sages_variety():
    compared = 0
    for _ in range(30):
        ideal = R.ideal([R({e: randint(-3, 3) for e in sparse(R, 2, 6).exponents()})
                         for _ in range(2)])
        if ideal.dimension() > 0:
            with pytest.raises(m5gb.PositiveDimensionError, match=f"dimension {ideal.dimension()}"):
                m5gb.solve(ideal, RR)
            continue
        for field in (QQ, AA, QQbar):
            ours = points(ideal.variety(field, algorithm="m5gb"), R.gens())
            assert sorted(ours) == sorted(points(ideal.variety(field), R.gens()))
            compared += len(ours)
    assert compared > 50


@pytest.mark.parametrize("field", [RR, RDF, RealField(300), RIF, RBF, CC, CDF, CIF, CBF, AA, QQbar])
def test_each_kind_of_number(field):
    ideal = R.ideal(x**3 - 2, y * (3 * y - x))
    with m5gb.as_default(seed=4):
        roots = ideal.variety(field)
    assert m5gb.statistics()["seed"] == 4
    assert str(roots) == str(ideal.variety(field, algorithm="m5gb"))
    assert len(roots) == (6 if field.has_coerce_map_from(QQbar) else 2)
    assert all(value.parent() is field for root in roots for value in root.values())
    assert roots[0][y] == 0
    found = roots[0][x]
    expected = AA(2).nth_root(3) if field.is_exact() else field(RealField(999)(2).nth_root(3))
    assert found.overlaps(expected) if hasattr(found, "overlaps") else found == expected


@pytest.mark.parametrize("family, size, real, distinct", [
    (Katsura, 6, 16, 32), (Katsura, 7, 32, 64), (Cyclic, 5, 10, 70), (Cyclic, 6, 24, 156)])
def test_classical_systems(family, size, real, distinct):
    ideal = family(ring(QQ, size))
    assert len(m5gb.solve(ideal, RIF, threads=2)) == real
    roots = points(m5gb.solve(ideal, CBF), ideal.ring().gens())
    assert len(roots) == distinct
    assert all(f(*root).contains_zero() for f in ideal.gens() for root in roots)


def test_a_number_field_with_an_embedding():
    K = QuadraticField(2, "r")
    u, v = K["u,v"].gens()
    system = [u**2 - K.gen(), v * (v - K.gen())]
    fourth = AA(2).nth_root(4)
    assert points(m5gb.solve(system, AA), (u, v)) == [
        (sign * fourth, value) for value in (0, fourth**2) for sign in (-1, 1)]
    assert m5gb.solve(system) == []
    assert sorted(points(m5gb.solve([u**2 - 2, v - u - K.gen()]), (u, v))) == [
        (-K.gen(), 0), (K.gen(), 2 * K.gen())]
    assert points(m5gb.solve([(u - 1) * (u - K.gen()), v], QQ), (u, v)) == [(1, 0)]
    a, b = NumberField(t**3 - 2, "c")["a,b"].gens()
    with pytest.raises(ValueError, match="no embedding"):
        m5gb.solve([a, b], RR)


def test_real_roots_of_complex_equations():
    u, v = QQbar["u,v"].gens()
    system = [(u**2 - 2) * (u - QQbar.gen()), v - AA(3).sqrt() * u]
    assert len(m5gb.solve(system)) == 3
    assert [root[v]**2 for root in m5gb.solve(system, AA)] == [6, 6]


def test_a_parabola_over_the_algebraic_reals():
    z = CyclotomicField(28).gen()
    (c1, c2, c3), (s1, s2, s3) = (
        [AA(QQbar(part(z**(2 * k)))) for k in (1, 2, 3)]
        for part in (lambda e: (e + 1 / e) / 2, lambda e: (e - 1 / e) / (2 * z**7)))
    S = PolynomialRing(AA, "u,v,w", order="lex")
    u, v, w = S.gens()
    ideal = S.ideal(4 * (s2 - v) * (w - v) - (c2 - u)**2, 4 * (s3 - v) * (w - v) - (u + c3)**2,
                    4 * (-s1 - v) * (w - v) - (u + c1)**2)
    basis = ideal.groebner_basis(algorithm="m5gb")
    assert basis.ring() is S and [f.lm() for f in basis] == [u, v, w] and basis[0] == u - QQ(1) / 8
    assert abs(basis[1].constant_coefficient() + 1.157516198590759) < 1e-14
    (root,) = ideal.variety(algorithm="m5gb")
    assert abs(root[w] - 0.9921567416492215) < 1e-14


def test_quotients_single_polynomials_and_refusals():
    Q = R.quotient(x**2 + y**2 - 1)
    assert len(m5gb.solve(Q.ideal(Q(x - y)), RR)) == 2
    assert [root[t] for root in m5gb.solve(t**3 - t)] == [-1, 0, 1]
    assert m5gb.solve([x, x - 1], QQbar) == []
    with pytest.raises(NotImplementedError, match="cannot be given in"):
        m5gb.solve([x, y], ZZ)
    with m5gb.as_default(), pytest.raises(ValueError, match="The dimension of the ideal is 1"):
        R.ideal(x * y).variety(RR)
