"""Coefficients in AA or QQbar, through one number field that holds them all."""

from __future__ import annotations

from typing import Any, Sequence

from sage.rings.qqbar import AlgebraicField_common, number_field_elements_from_algebraics
from sage.rings.rational_field import QQ


def is_algebraic(field: Any) -> bool:
    return isinstance(field, AlgebraicField_common)


def supported_like(ring: Any) -> Any:
    """The ring, or for AA and QQbar one that m5gb supports just if it does this."""
    return ring.change_ring(QQ) if is_algebraic(ring.base_ring()) and hasattr(
        ring, "term_order") and not hasattr(ring, "cover_ring") else ring


def over_number_field(ring: Any, polynomials: Sequence[Any]) -> tuple[Any, list[Any], Any]:
    """A ring over a number field or QQ, the polynomials in it, and the field's embedding."""
    # Hashing or comparing these numbers would make them exact one by one.
    terms = [f.dict() for f in polynomials]
    field, elements, embedding = number_field_elements_from_algebraics(
        [ring.base_ring().one(), *(c for own in terms for c in own.values())], minimal=True,
        same_field=True)
    changed, values = ring.change_ring(field), iter(elements[1:])
    return changed, [changed({term: next(values) for term in own}) for own in terms], embedding
