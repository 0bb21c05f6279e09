"""Builds the polynomials of a libsingular ring term by term, without a dictionary.

Sage's public constructor takes many times as long as the engine. But Sage's modules export a few C
functions to each other, and Singular one that copies a monomial with a new coefficient. None is a
promised interface, so each is checked by its signature, and Sage's constructor serves otherwise.
"""

from __future__ import annotations

import ctypes
import re
from functools import lru_cache
from importlib import import_module
from typing import Any, Callable

from sage.rings.finite_rings.finite_field_prime_modn import FiniteField_prime_modn

from . import _native
from ._field import Field
from ._memo import Memo

_POLYNOMIALS = "sage.rings.polynomial.multi_polynomial_libsingular"
# In the order of the struct `host` in native/singular_terms.c.
_EXPORTS = [
    ("sage.libs.singular.function", "access_singular_ring", r"ip_sring \*\(PyObject \*\)"),
    ("sage.libs.singular.function", "access_singular_poly", r"spolyrec \*\(PyObject \*\)"),
    ("sage.libs.singular.singular", "sa2si", r"snumber \*\(struct \w+_Element \*, ip_sring \*\)"),
    (_POLYNOMIALS, "new_MP", r"struct \w+_MPolynomial_libsingular \*"
                             r"\(struct \w+_MPolynomialRing_libsingular \*, spolyrec \*\)"),
]
# p_CopyPowerProduct0(poly, number, ring), whose C++ name spells its signature.
_NEW_TERM = "_Z19p_CopyPowerProduct0P8spolyrecP7snumberP8ip_sring"


@lru_cache(maxsize=None)
def host_functions() -> tuple[Any, ...]:
    """Empty if any is missing or has changed."""
    try:
        capsules = [import_module(module).__pyx_capi__[name] for module, name, _ in _EXPORTS]
        new_term = ctypes.CDLL(import_module(_POLYNOMIALS).__file__)[_NEW_TERM]
    except (ImportError, AttributeError, KeyError, OSError):
        return ()
    if not all(re.search(f'"{signature}"', repr(capsule))
               for capsule, (_, _, signature) in zip(capsules, _EXPORTS)):
        return ()
    return (*capsules, ctypes.cast(new_term, ctypes.c_void_p).value)


@lru_cache(maxsize=32)
def _stores_residues(ring: Any) -> bool:
    """Cached, because where Singular allocates its numbers, asking for one leaks it."""
    field = ring.base_ring()
    return isinstance(field, FiniteField_prime_modn) and all(
        _native.singular_number(host_functions(), ring, element) == int(element)
        for element in (field(1), field(-1)))


class TermLinker:
    """Builds the polynomials of one system, whose terms must be in the ring's order."""

    def __init__(self, ring: Any, field: Field, monomial: Callable[[int], Any], count: int) -> None:
        self._ring, self._field = ring, field
        self._monomials = Memo(monomial)
        self._known = bytearray(count * ctypes.sizeof(ctypes.c_void_p))
        self._takes_residues = _stores_residues(ring)

    def polynomial(self, monomials: bytes, coefficients: bytes | list[Any]) -> Any:
        values = coefficients if self._takes_residues else list(self._field.decode(coefficients))
        return _native.singular_polynomial(host_functions(), self._ring, self._monomials,
                                           self._known, monomials, values)
