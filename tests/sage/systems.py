"""Fields, orders and random systems for the tests. Sage's random seed decides the systems."""

from sage.all import GF, QQ, ZZ, Integers, PolynomialRing, TermOrder, matrix, prod, randint, choice
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular

GOLDILOCKS = 2**64 - 2**32 + 1
BN254 = 21888242871839275222246405745257275088548364400416034343698204186575808495617


def residue_field():
    gaussian = QQ.extension(QQ["t"]([1, 0, 1]), "i")
    return gaussian.residue_field(gaussian.ideal(7))


FIELDS = {
    "2": lambda: GF(2),
    "3": lambda: GF(3),
    "251": lambda: GF(251),
    "32003": lambda: GF(32003),
    "2^29-3": lambda: GF(2**29 - 3),
    "2^31-1": lambda: GF(2**31 - 1),
    "Integers(101)": lambda: Integers(101),
    "ZZ mod 13": lambda: ZZ.residue_field(ZZ(13)),
    "Goldilocks": lambda: GF(GOLDILOCKS),
    "Integers(2^89-1)": lambda: Integers(2**89 - 1),
    "BN254": lambda: GF(BN254),
    "16": lambda: GF(16, "t"),
    "256 as in AES": lambda: GF(256, "b", modulus=[1, 1, 0, 1, 1, 0, 0, 0, 1]),
    "256 in NTL": lambda: GF(256, "b", impl="ntl"),
    "256 in PARI": lambda: GF(256, "b", impl="pari_ffelt"),
    "2^64": lambda: GF(2**64, "a"),
    "2^131": lambda: GF(2**131, "a"),
    "9, generator not primitive": lambda: GF(9, "i", modulus=[1, 0, 1]),
    "49 as a residue field": residue_field,
    "3^13": lambda: GF(3**13, "a"),
    "65537^2": lambda: GF(65537**2, "a"),
    "(2^89-1)^2": lambda: GF((2**89 - 1)**2, "a", modulus=[1, 0, 1]),
    "QQ": lambda: QQ,
}

# Each is for four variables.
ORDERS = {
    **{name: name for name in ("degrevlex", "deglex", "degneglex", "lex", "invlex", "dp", "lp")},
    "wdegrevlex": TermOrder("wdegrevlex", (1, 3, 2, 1)),
    "wdeglex": TermOrder("wdeglex", (2, 1, 1, 3)),
    "two blocks": "degrevlex(2),degrevlex(2)",
    "mixed blocks": "lex(1),degneglex(2),invlex(1)",
    "weighted block": TermOrder("deglex", 2) + TermOrder("wdegrevlex", (2, 3)),
    "matrix": TermOrder(matrix([[1, 2, 1, 1], [0, 0, -1, 0], [1, 0, 0, -3], [0, 1, 0, 0]])),
    "matrix block": TermOrder(matrix([[1, 1], [0, -1]])) + TermOrder("lex", 2),
}


def ring(field, variables, order="degrevlex"):
    return PolynomialRing(field, variables, "x", order=order)


def is_libsingular(R):
    """Which rings are differs between versions of Sage."""
    return isinstance(R, MPolynomialRing_libsingular)


def sparse(R, degree=2, terms=4):
    return sum((R.base_ring().random_element() * prod(
        (choice(R.gens()) for _ in range(randint(0, degree))), R.one())
        for _ in range(terms)), R.zero())


def random_generators(R, degree=2, terms=4):
    """Under- or overdetermined, and mostly with a root, so that few are the unit ideal."""
    generators = [sparse(R, degree, terms) for _ in range(randint(1, R.ngens() + 1))]
    if randint(0, 3):
        generators = through_a_point(generators)[0]
    return generators + choice([[], [], [R.zero()], generators[:1]])


def through_a_point(polynomials):
    R = polynomials[0].parent()
    point = [R.base_ring().random_element() for _ in R.gens()]
    return [f - f(*point) for f in polynomials], point


def quadratics(R, count):
    """Dense, with the planted root that is returned beside them."""
    monomials = ((sum(ring(QQ, R.ngens()).gens()) + 1)**2).exponents()
    return through_a_point([R({e: R.base_ring().random_element() for e in monomials})
                            for _ in range(count)])


def hard_ideal():
    """Far beyond what any test waits for."""
    R = ring(GF(32003), 30)
    return R.ideal(quadratics(R, 32)[0])


def huge_ideal():
    """Its basis has 10^16 terms, so dropping cached reductors cannot save the run."""
    R = ring(GF(32003), 31)
    return R.ideal(sum(R.gens()), R.gen()**30)


def ours(R, generators, **options):
    return R.ideal(generators).groebner_basis(algorithm="m5gb", **options)


def assert_as_sage(R, generators):
    found, expected = ours(R, generators), R.ideal(generators).groebner_basis()
    assert list(found) == list(expected), generators
    assert str(list(found)) == str(list(expected))
    assert type(found) is type(expected)
    assert found.universe() is R and found.is_immutable()
    assert [type(f) for f in found] == [type(f) for f in expected]
