"""What m5gb does in place of Sage's methods that rest on normal forms. Each public function gets
the object, Sage's own method, and the arguments."""

from __future__ import annotations

from typing import Any, Callable
from weakref import finalize

from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.quotient_ring import QuotientRing_generic
from sage.structure.element import parent
from sage.structure.richcmp import op_EQ, op_GE, op_GT, op_LE, op_LT, op_NE

from . import _operations
from ._default import default_options
from ._spaces import Items, Space

Method = Callable[..., Any]

# By a smaller basis, libsingular reduces a polynomial in less time than converting it takes.
_LEAST_BASIS_TERMS = 2000
# Singular's gcds end at this characteristic, and it needs them to divide in an extension field.
_SINGULAR_EXTENDS_BELOW = 2**29

# By the id of an ideal. In the ideal itself, the reducer would keep it from being pickled.
_reducers: dict[int, _operations.Reducer | None] = {}


def reduce(ideal: Any, sages_own: Method, /, f: Any) -> Any:
    form = _normal_form(ideal, f)
    return sages_own(f) if form is None else form


def contains(ideal: Any, sages_own: Method, /, f: Any) -> Any:
    form = _normal_form(ideal, f)
    return sages_own(f) if form is None else not form


def compare(ideal: Any, sages_own: Method, /, other: Any, op: int) -> Any:
    """In a quotient ring, Sage may reduce by the basis and by the relations only one after the
    other, and so miss a member."""
    ring = ideal.ring()
    if not (isinstance(ring, QuotientRing_generic) and isinstance(other, Ideal_generic)
            and other.ring() is ring and default_options(ring) is not None):
        return sages_own(other, op)
    if op in (op_GE, op_GT):
        ideal, other = other, ideal
    is_inside = all(f in other for f in ideal.gens())
    if op in (op_LE, op_GE):
        return is_inside
    is_equal = is_inside and all(f in ideal for f in other.gens())
    return {op_EQ: is_equal, op_NE: not is_equal,
            op_LT: is_inside and not is_equal, op_GT: is_inside and not is_equal}[op]


def reduce_polynomial(f: Any, sages_own: Method, /, *args: Any, **kwds: Any) -> Any:
    """``f.reduce(G)``, with which Sage also compares ideals. It stays Sage's where it is right."""
    ring = f.parent()
    defaults = default_options(ring) if _singular_reduces_wrongly(ring) else None
    if defaults is None or len(args) + len(kwds) != 1:
        return sages_own(*args, **kwds)
    (divisors,) = (*args, *kwds.values())
    if isinstance(divisors, Ideal_generic):
        return ring.ideal(divisors).reduce(f)
    return _operations.reduce(f, [ring.coerce(g) for g in divisors], **defaults)


def _singular_reduces_wrongly(ring: Any) -> bool:
    """Sage hands such rings to Singular all the same, which then gives no error."""
    field = ring.base_ring()
    characteristic = field.characteristic()
    return bool(characteristic > _SINGULAR_EXTENDS_BELOW
                and not (field.is_finite() and field.cardinality() == characteristic))


def _normal_form(ideal: Any, f: Any) -> Any:
    """None if it is for Sage to compute."""
    ring, key = ideal.ring(), id(ideal)
    if _reducers.get(key, True) is None:
        return None
    defaults = default_options(ring)
    if defaults is None or not ring.has_coerce_map_from(parent(f)):
        return None
    target = Items(ring(f))
    if key not in _reducers:
        basis = Items(ideal.groebner_basis())
        _reducers[key] = None if _suits_libsingular(ring, basis) else _operations.Reducer(
            Space(target, basis), basis)
        finalize(ideal, _reducers.__delitem__, key)
    reducer = _reducers[key]
    return reducer.forms(target, defaults)[0] if reducer else None


def _suits_libsingular(ring: Any, basis: Items) -> bool:
    return (isinstance(ring, MPolynomialRing_libsingular) and not _singular_reduces_wrongly(ring)
            and sum(g.number_of_terms() for g in basis.all) < _LEAST_BASIS_TERMS)
