"""Methods for the ideals of a quotient ring over a field that Singular lacks.

Sage gives those no class of their own, but the plain ones that all rings share. So the methods go
there, and show themselves to these ideals alone.
"""

from __future__ import annotations

from typing import Any, Callable

from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.quotient_ring import QuotientRing_generic


class QuotientMethod:
    """Is `method` in quotients of multivariate rings. Elsewhere it is `original`, or missing."""

    def __init__(self, name: str, method: Any, original: Any) -> None:
        self._name, self._method, self._m5gb_original = name, method, original

    def __get__(self, ideal: Any, cls: type) -> Any:
        ring = None if ideal is None else ideal.ring()
        if isinstance(ring, QuotientRing_generic) and isinstance(ring.cover_ring(),
                                                                 MPolynomialRing_base):
            return self._method.__get__(ideal, cls)
        if self._m5gb_original is None:
            raise AttributeError(f"'{cls.__name__}' object has no attribute '{self._name}'")
        return self._m5gb_original.__get__(ideal, cls)


def refusal(name: str) -> Callable[..., Any]:
    """Stands in for the method that Sage lacks, in the calls that are not for m5gb."""
    def refuse(self: Any, *args: Any, **kwds: Any) -> Any:
        raise NotImplementedError(
            f"Sage has no {name}() of its own in {self.ring()}; name algorithm='m5gb' or make "
            "m5gb the default, where that covers the call, or work in the cover ring")

    refuse.__name__ = refuse.__qualname__ = name
    refuse.__doc__ = f"As ``{name}`` of a multivariate ideal, but only through m5gb."
    return refuse
