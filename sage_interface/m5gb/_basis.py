"""The reduced basis of an ideal, in the form that Sage gives its own."""

from __future__ import annotations

from typing import Any, Mapping

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence

from . import _native
from ._algebraic import over_number_field, supported_like
from ._rings import ring_of
from ._runs import SOLVING_OPTIONS, refuse_options, run


def groebner_basis(ideal: Any, options: Mapping[str, Any]) -> Any:
    """`options` holds Sage's keywords (deg_bound, mult_bound, prot) and the library's."""
    refuse_options(options, ("mult_bound", *SOLVING_OPTIONS), "a Groebner basis")
    options = {**options, "mult_bound": None, "deg_bound": None,
               "degree_bound": degree_bound(options)}
    if supported_like(ideal.ring()) is not ideal.ring():
        return _basis_over_algebraic_numbers(ideal, options)
    try:
        ring = ring_of(ideal.ring())
    except NotImplementedError as error:
        raise NotImplementedError(f"{error}; use Sage's own groebner_basis()") from None

    system = ring.system(ring.lift(ideal.gens()))
    basis = ring.polynomials(run(_native.basis, options, system, ring.relation_system()))[::-1]
    if ring.quotient is not None:
        basis = [ring.quotient.element_class(ring.quotient, f, reduce=False) for f in basis]
    return PolynomialSequence(ideal.ring(), basis or _zero_basis(ideal.ring()), immutable=True)


def _basis_over_algebraic_numbers(ideal: Any, options: Mapping[str, Any]) -> Any:
    ring = ideal.ring()
    changed, generators, embedding = over_number_field(ring, ideal.gens())
    basis = [ring({term: embedding(c) for term, c in f.dict().items()})
             for f in groebner_basis(changed.ideal(generators), options)]
    return PolynomialSequence(ring, basis, immutable=True)


def degree_bound(options: Mapping[str, Any]) -> Any:
    """The bound under Sage's name or the library's, or None."""
    return options.get("deg_bound") or options.get("degree_bound") or None


def _zero_basis(ring: Any) -> list[Any]:
    """Sage's own basis of the zero ideal is [0] in some rings and [] in others."""
    if isinstance(ring, MPolynomialRing_libsingular) or not ring.ngens():
        return [ring.zero()]
    return []
