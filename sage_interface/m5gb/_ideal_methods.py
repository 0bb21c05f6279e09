"""What m5gb does in place of Sage's methods that take a basis further. Each function gets the
object, Sage's own method, and the arguments."""

from __future__ import annotations

from typing import Any, Callable

from sage.matrix.constructor import matrix
from sage.misc.converting_dict import KeyConvertingDict
from sage.rings.ideal import Ideal_generic
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.quotient_ring import QuotientRing_generic

from . import _leading, _operations
from ._default import default_options
from ._native import PositiveDimensionError
from ._rings import is_boolean, ring_of
from ._scaling import scaled_rows
from ._solve import solve

Method = Callable[..., Any]


def is_m5gb(algorithm: Any) -> bool:
    return isinstance(algorithm, str) and algorithm.lower() == "m5gb"


def elimination_ideal(ideal: Any, sages_own: Method, /, variables: Any, algorithm: Any = None,
                      *args: Any, **kwds: Any) -> Any:
    if is_m5gb(algorithm):
        if args:
            raise TypeError("m5gb: give each option as a keyword")
        return _operations.elimination_ideal(ideal, variables, kwds)
    ring = ideal.ring()
    defaults = default_options(ring)
    if defaults is None or algorithm or args or kwds:
        return sages_own(variables, algorithm, *args, **kwds)
    monic = _operations.elimination_ideal(ideal, variables, dict(defaults))
    rows = scaled_rows(ring, zip(monic.gens()))
    return ring.ideal([f for (f,) in rows]) if rows else monic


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
    """m5gb finds the roots in a finite base field. For others it gives Sage's method the bases."""
    field = ideal.base_ring()
    same_field = kwds.keys() <= {"ring"} and all(
        ring is None or ring is field for ring in (*args, *kwds.values()))
    defaults = default_options(ideal.ring())
    if defaults is None or not same_field or not field.is_finite():
        return sages_own(*args, **kwds)
    ring = ring_of(ideal.ring())
    # Over GF(2), solve adds the field equations, and so would hide a positive dimension.
    if not ring.is_over_gf2() or _bounds_each_variable(ideal) or ideal.dimension() <= 0:
        try:
            # Sage finds the last variable first, and a root's values() come in that order.
            return [KeyConvertingDict(ring.sage, list(root.items())[::-1])
                    for root in solve(ideal, **defaults)]
        except PositiveDimensionError:
            pass
    raise ValueError(f"The dimension of the ideal is {ideal.dimension()}, but it should be 0")


def _bounds_each_variable(ideal: Any) -> bool:
    """Whether each has an equation of its own. Then the roots are finite, without any basis."""
    ring = ring_of(ideal.ring())
    equations = [*ring.lift(ideal.gens()), *ring.relations]
    bounded = {str(f.variables()[0]) for f in equations if f.nvariables() == 1}
    return len(bounded) == ring.sage.ngens()
