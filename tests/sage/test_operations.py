"""Modules, normal forms, syzygies, cofactors and elimination, beside Sage's and Singular's."""

import gc
from itertools import product

import pytest
from sage.all import GF, QQ, ZZ, BooleanPolynomialRing, dumps, loads, matrix, singular, vector
from sage.libs.singular.function_factory import ff
from sage.rings.ideal import Cyclic, Katsura

import m5gb
from m5gb import _membership
from systems import FIELDS, GOLDILOCKS, ORDERS, is_libsingular, random_generators, ring, sparse

SOME_FIELDS = ["2", "32003", "16", "9, generator not primitive", "Goldilocks", "2^131", "QQ"]


def combination(cofactors, generators):
    assert len(cofactors) == len(generators)
    return sum(c * g for c, g in zip(cofactors, generators))


def random_vectors(R, count, rank):
    return [vector(R, [sparse(R, 2, 2) for _ in range(rank)]) for _ in range(count)]


def singulars_basis(vectors, order):
    """By decreasing leading term."""
    R = vectors[0].base_ring()
    singular.eval(f"ring r = 101, ({','.join(R.variable_names())}), ({order}); option(redSB);"
                  f"module M = {','.join(str(list(v)) for v in vectors)}; short = 0;"
                  f"matrix B[{len(vectors[0])}][size(std(M))] = simplify(std(M), 1);")
    entries = [R(f) for f in singular.eval("string(B)").replace("\n", "").split(",")]
    singular.eval("kill r;")
    return matrix(R, len(vectors[0]), entries).columns()[::-1]


@pytest.mark.parametrize("keywords, order", [
    ({}, "dp,C"), ({"descending": True}, "dp,c"), ({"position_first": True}, "C,dp"),
    ({"position_first": True, "descending": True}, "c,dp"),
    ({"weights": [2, 0, 1]}, "am(1,1,1,2,0,1),am(1,1,0,2,0,1),am(1,0,0,2,0,1),am(0,0,0,2,0,1),dp")])
def test_module_bases_equal_singulars(keywords, order):
    R = ring(GF(101), 3)
    for _ in range(5):
        vectors = random_vectors(R, 4, 3)
        basis = m5gb.module_basis(vectors, **keywords)
        assert basis == singulars_basis(vectors, order)
        assert basis == m5gb.module_basis(matrix(vectors), **keywords)
        assert basis == m5gb.module_basis(map(tuple, vectors), **keywords)
        assert m5gb.is_basis(basis, **keywords)
        assert not any(m5gb.reduce(vectors, basis, **keywords))


@pytest.mark.parametrize("name", SOME_FIELDS)
def test_each_operation_in_each_kind_of_field(name):
    R = ring(FIELDS[name](), 3)
    for _ in range(4):
        generators = random_generators(R, terms=3)
        ideal, targets = R.ideal(generators), [sparse(R, 4) for _ in range(3)] + [R.zero()]
        basis = ideal.groebner_basis()
        forms = m5gb.reduce(targets, ideal)
        assert forms == [f.reduce(basis) for f in targets]
        assert m5gb.reduce(targets[0], basis) == forms[0]
        members = [f - r for f, r in zip(targets, forms)]
        assert [combination(c, generators) for c in m5gb.lift(members, generators)] == members
        assert all(combination(row, generators) == 0 for row in m5gb.syzygies(generators))
        assert m5gb.is_basis(basis)
        assert m5gb.is_basis(ideal) == all(
            any(g and R.monomial_divides(g.lm(), f.lm()) for g in generators) for f in basis if f)


@pytest.mark.parametrize("order", ORDERS)
def test_elimination_and_syzygies_in_each_order(order):
    R = ring(GF(101), 4, ORDERS[order])
    plain = ring(GF(101), 4)
    for variables in (R.gen(1), [R.gen(0), R.gen(3)]):
        ideal = R.ideal(random_generators(R, terms=3))
        found = ideal.elimination_ideal(variables, algorithm="m5gb")
        expected = ideal.change_ring(plain).elimination_ideal(
            list(map(plain, variables)) if isinstance(variables, list) else plain(variables))
        assert list(found.gens())[::-1] == list(expected.change_ring(R).groebner_basis())
        rows = m5gb.syzygies(ideal).change_ring(plain).rows()
        theirs = ff.syz(ideal.change_ring(plain))
        assert m5gb.module_basis(rows) == m5gb.module_basis(theirs)


def test_vectors_are_lifted_and_reduced_by_polynomials():
    R = ring(QQ, 2)
    x, y = R.gens()
    vectors = random_vectors(R, 3, 2)
    target = combination([x / 2, y + 1, 3], vectors)
    assert combination(m5gb.lift(target, vectors), vectors) == target
    assert (m5gb.syzygies(vectors) * matrix(vectors)).is_zero()
    assert list(m5gb.reduce(vector([x**2, x * y]), R.ideal(2 * x - 1))) == [QQ(1) / 4, y / 2]


def test_quotient_and_boolean_rings():
    R = ring(GF(7), 2)
    Q = R.quotient([R.gen(0)**2, R.gen(1)**3])
    x, y = Q.gens()
    assert m5gb.syzygies([x]) == matrix([[x]])
    assert combination(m5gb.lift(x * y**2, [x + y]), [x + y]) == x * y**2
    assert m5gb.reduce(x * y + y, Q.ideal(x + y)) == y
    assert not m5gb.is_basis([x + y]) and m5gb.is_basis([x + y, y**2])
    B = BooleanPolynomialRing(3, "b")
    a, b, c = B.gens()
    assert list(m5gb.syzygies([a])) == [vector([a + 1])]
    assert combination(m5gb.lift(a * c + c, [a * b + c]), [a * b + c]) == a * c + c
    assert m5gb.reduce([a * b, a * b + c], B.ideal(a * b + c)) == [c, 0]


def test_bad_input_is_named():
    R = ring(GF(7), 2)
    x, y = R.gens()
    for error, message, call in [
            (ValueError, "number 2 does not lie in the ideal", lambda: m5gb.lift([x, y], [x])),
            (ValueError, "does not lie in the module", lambda: m5gb.lift(vector([x, y]), [(x, x)])),
            (ValueError, "differ in length", lambda: m5gb.reduce([(x, y)], [(x, y, x)])),
            (ValueError, "of one length", lambda: m5gb.module_basis([(x,), (x, y)])),
            (ValueError, "polynomials, and the other vectors", lambda: m5gb.lift(x, [(x, y)])),
            (ValueError, "polynomials, and the other vectors", lambda: m5gb.reduce(x, [(x, y)])),
            (ValueError, "one weight", lambda: m5gb.module_basis([(x, y)], weights=[1])),
            (ValueError, "degree bound", lambda: m5gb.syzygies([x, y], deg_bound=2)),
            (ValueError, "ring variable", lambda: R.ideal(x).elimination_ideal(x + y, "m5gb")),
            (ValueError, "does not tell its ring", lambda: m5gb.syzygies([])),
            (TypeError, "expected vectors", lambda: m5gb.module_basis([x])),
            (NotImplementedError, "not a field", lambda: m5gb.syzygies(ring(ZZ, 2).gens())),
            (TimeoutError, "time", lambda: m5gb.lift(
                1, Cyclic(ring(GF(32003), 9)), timeout=0.05))]:
        with pytest.raises(error, match=message):
            call()


@pytest.mark.parametrize("field", [GF(32003), GF(GOLDILOCKS), QQ], ids=str)
def test_the_default_covers_these_methods(field):
    R = ring(field, 3)
    x, y, z = R.gens()
    plain = ring(QQ, 3)
    expected = plain.ideal(["x0^2 + x1*x2 - 2", "x1^2 + x0*x2 - 3", "x2^2 + x0*x1 - 5"])
    generators = list(map(R, expected.gens()))
    with m5gb.as_default():
        ideal = R.ideal(generators)
        assert list(ideal.normal_basis()) == list(map(R, expected.normal_basis()))
        assert list(ideal.normal_basis(2)) == list(map(R, expected.normal_basis(2)))
        assert ideal.reduce(x**5) == R(expected.reduce(plain.gen()**5))
        member = x**5 - ideal.reduce(x**5)
        assert member in ideal and x not in ideal
        assert combination(member.lift(ideal), generators) == member
        assert m5gb.statistics()["reductions"] > 0
        with pytest.raises(ValueError if is_libsingular(R) else ArithmeticError):
            x.lift(ideal)
        assert m5gb.module_basis(ideal.syzygy_module()) == m5gb.module_basis(m5gb.syzygies(ideal))
        assert ideal.elimination_ideal([x, y]).gens()[0].degree() == 8


@pytest.mark.parametrize("field", ["32003", "Goldilocks", "(2^89-1)^2"])
@pytest.mark.parametrize("order", ["degrevlex", "wdegrevlex", "wdeglex", "weighted block",
                                   "matrix"])
def test_normal_bases_are_the_monomials_that_no_lead_divides(order, field):
    R = ring(FIELDS[field](), 4, ORDERS[order])
    x = R.gens()
    with m5gb.as_default():
        ideal = R.ideal([v**3 for v in x] + [x[0] * x[1] - x[2] * x[3]])
        leads = [f.lm() for f in ideal.groebner_basis()]
        expected = sorted(m for m in (R.monomial(*e) for e in product(range(3), repeat=4))
                          if not any(R.monomial_divides(lead, m) for lead in leads))
        assert sorted(ideal.normal_basis()) == expected
        assert ideal.vector_space_dimension() == len(expected)
        weights = vector(v.degree() for v in x)
        for degree in (0, 1, 4, 99):
            assert sorted(ideal.normal_basis(degree=degree)) == [
                m for m in expected if weights * vector(m.exponents()[0]) == degree]


def test_a_large_ideal_keeps_its_reducer_while_it_lives():
    R = ring(GF(32003), 8)
    ideal, f = Katsura(R), sum(R.gens())**5 + R.gen(3)**9
    expected = f.reduce(Katsura(R).groebner_basis())
    with m5gb.as_default():
        assert ideal.reduce(f) == expected == ideal.reduce(f)
        assert m5gb.statistics()["pairs"] == 0 < m5gb.statistics()["reduction_steps"]
    assert loads(dumps(ideal)).gens() == ideal.gens()
    key = id(ideal)
    assert _membership._reducers[key]
    del ideal
    gc.collect()
    assert key not in _membership._reducers
