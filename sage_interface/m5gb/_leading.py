"""What the leading monomials tell. Singular counts them over GF(2), whatever the ideal's field."""

from __future__ import annotations

from typing import Any

from sage.libs.singular.function_factory import ff
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.polynomial.multi_polynomial_ideal_libsingular import kbase_libsingular
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.quotient_ring import QuotientRing_generic


def dimension(ideal: Any) -> Any:
    # The radical has the same dimension, and no exponent that is too large for Singular.
    radical = [[min(exponent, 1) for exponent in lead] for lead in _leads(ideal)]
    return Integer(_call(ff.dim, _monomial_ideal(ideal.ring(), radical)))


def vector_space_dimension(ideal: Any) -> Any:
    count = Integer(_call(ff.vdim, _monomial_ideal(ideal.ring(), _leads(ideal))))
    return Infinity if count == -1 else count


def standard_monomials(ideal: Any, degree: Any) -> Any:
    """What ``normal_basis()`` returns."""
    ring = ideal.ring()
    leading = _monomial_ideal(ring, _leads(ideal))
    weights = tuple(x.degree() for x in ring.gens())
    # weightKB lists one degree only, and the whole list does not depend on the weights.
    if degree is None or set(weights) <= {1}:
        found = kbase_libsingular(leading, degree)
    else:
        found = _call(ff.weightKB, leading, degree, weights)
    monomials = [ring.monomial(*m.exponents()[0]) for m in found if m]
    return PolynomialSequence(ring, monomials, immutable=True)


def _leads(ideal: Any) -> list[Any]:
    """The exponents of the basis's leads. In a quotient ring, those of the relations count too."""
    ring = ideal.ring()
    if isinstance(ring, QuotientRing_generic):
        return _leads(ring.defining_ideal() + [f.lift() for f in ideal.gens()])
    return [f.lm().exponents()[0] for f in ideal.groebner_basis() if f]


def _monomial_ideal(ring: Any, leads: list[Any]) -> Any:
    stand_in = PolynomialRing(GF(2), ring.ngens(), "x")
    return stand_in.ideal([stand_in.monomial(*lead) for lead in leads] or [0])


def _call(function: Any, monomials: Any, *arguments: Any) -> Any:
    """Monomials are a Groebner basis as they stand."""
    return function(monomials, *arguments, attributes={monomials: {"isSB": 1}})
