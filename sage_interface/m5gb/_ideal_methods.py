"""What m5gb does in place of Sage's methods that take a basis further. Each function gets the
object, Sage's own method, and the arguments."""

from __future__ import annotations

from functools import partial
from typing import Any, Callable

from sage.matrix.constructor import matrix
from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.qqbar import QQbar
from sage.rings.quotient_ring import QuotientRing_generic
from sage.rings.rational_field import QQ

from . import _leading, _libsingular, _operations
from ._algebraic import is_algebraic, supported_like
from ._default import default_options, in_this_thread
from ._isolate import can_hold_roots, has_numbers
from ._native import PositiveDimensionError
from ._rings import is_boolean, ring_of
from ._scaling import scaled_rows
from ._solve import solve
from ._spaces import Items

Method = Callable[..., Any]


def is_m5gb(algorithm: Any) -> bool:
    return isinstance(algorithm, str) and algorithm.lower() == "m5gb"


def _named_or_default(ring: Any, compute: Callable[[dict[str, Any]], Any], otherwise: Method,
                      args: tuple[Any, ...], kwds: dict[str, Any]) -> tuple[Any, bool]:
    """Calls `compute` with m5gb's options if the call is for m5gb, and else `otherwise`.

    `args` may hold the algorithm. The flag tells that m5gb computed as the default.
    """
    options = dict(kwds)
    algorithm = args[0] if args else options.pop("algorithm", None)
    if is_m5gb(algorithm):
        if args[1:]:
            raise TypeError("m5gb: give each option as a keyword")
        return compute(options), False
    defaults = default_options(ring)
    if defaults is not None and not (algorithm or args[1:] or options):
        return compute(dict(defaults)), True
    with _libsingular.suspended():
        return otherwise(*args, **kwds), False


def _new_ideal(ideal: Any, compute: Callable[[dict[str, Any]], Any], otherwise: Method,
               args: tuple[Any, ...], kwds: dict[str, Any]) -> Any:
    result, by_default = _named_or_default(ideal.ring(), compute, otherwise, args, kwds)
    return _scaled_as_sage(result) if by_default else result


def _scaled_as_sage(monic: Any) -> Any:
    rows = scaled_rows(monic.ring(), zip(monic.gens()))
    return monic.ring().ideal([f for (f,) in rows]) if rows else monic


def _require_same_ring(ideal: Any, other: Any, message: str) -> None:
    if not isinstance(other, Ideal_generic) or other.ring() != ideal.ring():
        raise TypeError(message)


def elimination_ideal(ideal: Any, sages_own: Method, /, variables: Any, *args: Any,
                      **kwds: Any) -> Any:
    return _new_ideal(ideal, partial(_operations.elimination_ideal, ideal, variables),
                      partial(sages_own, variables), args, kwds)


def quotient(ideal: Any, sages_own: Method, /, J: Any, *args: Any, **kwds: Any) -> Any:
    def compute(options: dict[str, Any]) -> Any:
        if not isinstance(J, Ideal_generic):
            raise TypeError("J needs to be a multivariate polynomial ideal")
        _require_same_ring(ideal, J, "base rings do not match")
        return _operations.quotient(ideal, J, options)

    return _new_ideal(ideal, compute, partial(sages_own, J), args, kwds)


def intersection(ideal: Any, sages_own: Method, /, *others: Any, **kwds: Any) -> Any:
    def compute(options: dict[str, Any]) -> Any:
        for other in others:
            _require_same_ring(ideal, other,
                               "Intersection is only available for ideals of the same ring.")
        return _operations.intersection([ideal, *others], options)

    return _new_ideal(ideal, compute, partial(sages_own, *others), (), kwds)


def saturation(ideal: Any, sages_own: Method, /, other: Any, *args: Any, **kwds: Any) -> Any:
    def compute(options: dict[str, Any]) -> Any:
        divisors = [ideal.ring().coerce(f) for f in Items(other).all]
        return _operations.saturation(ideal, divisors, options)

    result, by_default = _named_or_default(ideal.ring(), compute, partial(sages_own, other), args,
                                           kwds)
    return (_scaled_as_sage(result[0]), result[1]) if by_default else result


def of_ring_map(ring_map: Any, sages_own: Method, /, *args: Any, **kwds: Any) -> Any:
    """For ``kernel`` and ``inverse_image``. Sage eliminates from the graph, and so asks m5gb."""
    if not is_m5gb(kwds.get("algorithm")):
        return sages_own(*args, **kwds)
    for ring in (ring_map.domain(), ring_map.codomain()):
        ring_of(ring, ordered=False)
    with in_this_thread({name: value for name, value in kwds.items() if name != "algorithm"}):
        return sages_own(*args)


def syzygy_module(ideal: Any, sages_own: Method, /, *args: Any, **kwds: Any) -> Any:
    ring = ideal.ring()
    defaults = default_options(ring)
    if defaults is None or args or kwds:
        return sages_own(*args, **kwds)
    syzygies = _operations.syzygies(ideal, **defaults)
    # In a quotient ring, rows() would decompose the relations, to learn if that is a domain.
    rows = scaled_rows(ring, ([syzygies[i, j] for j in range(syzygies.ncols())]
                              for i in range(syzygies.nrows())))
    return matrix(ring, rows) if rows else syzygies


def lift(f: Any, sages_own: Method, /, *args: Any, **kwds: Any) -> Any:
    defaults = default_options(f.parent()) if len(args) == 1 and not kwds else None
    if defaults is None:
        return sages_own(*args, **kwds)
    generators = args[0].gens() if isinstance(args[0], Ideal_generic) else args[0]
    generators = [f.parent().coerce(g) for g in generators]
    try:
        return _operations.lift(f, generators, **defaults)
    except ValueError:
        if isinstance(f.parent(), MPolynomialRing_libsingular):
            raise ValueError("polynomial is not in the ideal") from None
        raise ArithmeticError("f is not in I") from None


def dimension(ideal: Any, sages_own: Method, /, *args: Any, **kwds: Any) -> Any:
    return _leading.dimension(ideal) if _counts_leads(ideal.ring()) else sages_own(*args, **kwds)


def vector_space_dimension(ideal: Any, sages_own: Method, /) -> Any:
    return _leading.vector_space_dimension(ideal) if _counts_leads(ideal.ring()) else sages_own()


def normal_basis(ideal: Any, sages_own: Method, /, *args: Any, **kwds: Any) -> Any:
    ring, degrees = ideal.ring(), [*args, *kwds.values()]
    plain = len(degrees) <= 1 and kwds.keys() <= {"degree"} and not any(
        isinstance(degree, str) for degree in degrees)
    if not plain or isinstance(ring, QuotientRing_generic) or not _counts_leads(ring):
        return sages_own(*args, **kwds)
    return _leading.standard_monomials(ideal, degrees[0] if degrees else None)


def _counts_leads(ring: Any) -> bool:
    """A Boolean basis lacks the leads of the field equations, and Singular needs a variable."""
    cover = ring.cover_ring() if isinstance(ring, QuotientRing_generic) else ring
    return not is_boolean(cover) and ring.ngens() > 0 and default_options(ring) is not None


def variety(ideal: Any, sages_own: Method, /, *args: Any, **kwds: Any) -> Any:
    """Where m5gb does not find the roots by default, Sage's method still gets its bases."""
    options = {**dict(zip(("ring",), args)), **kwds}
    field, target = ideal.base_ring(), options.pop("ring", None)
    target = field if target is None else target
    if not is_m5gb(options.get("algorithm")):
        defaults = default_options(supported_like(ideal.ring()))
        if defaults is None or options or args[1:] or not _solves_by_default(field, target):
            return sages_own(*args, **kwds)
        options = dict(defaults)
    options.pop("algorithm", None)
    # Over GF(2), solve adds the field equations, and so would hide a positive dimension.
    if field.characteristic() != 2 or target.cardinality() != 2 or _bounds_each_variable(
            ideal) or ideal.dimension() <= 0:
        try:
            # Sage finds the last variable first, and a root's values() come in that order.
            return [KeyConvertingDict(root.key_conversion_function, list(root.items())[::-1])
                    for root in solve(ideal, target, **options)]
        except PositiveDimensionError:
            if is_m5gb(kwds.get("algorithm")):
                raise
    raise ValueError(f"The dimension of the ideal is {ideal.dimension()}, but it should be 0")


def _solves_by_default(field: Any, target: Any) -> bool:
    """In a number field, Sage's factoring of small polynomials beats that of one eliminant."""
    if field.is_finite():
        return target is field
    if field is QQ and target is QQ:
        return True
    is_number_field = has_numbers(target) and not is_algebraic(target)
    return has_numbers(field) and QQbar.has_coerce_map_from(field) and can_hold_roots(
        target) and not is_number_field


def _bounds_each_variable(ideal: Any) -> bool:
    """Whether each has an equation of its own. Then the roots are finite, without any basis."""
    ring = ring_of(ideal.ring())
    equations = [*ring.lift(ideal.gens()), *ring.relations]
    bounded = {str(f.variables()[0]) for f in equations if f.nvariables() == 1}
    return len(bounded) == ring.sage.ngens()
