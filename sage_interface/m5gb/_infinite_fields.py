"""QQ, number fields and rational functions.

A rational crosses as hexadecimal text: unlike decimal, that takes linear time.
"""

from __future__ import annotations

from array import array
from functools import lru_cache
from itertools import chain, repeat
from typing import Any, Iterable, List, Tuple

from sage.arith.functions import lcm
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from . import _native
from ._field import BYTES_PER_BYTE, BYTES_PER_COORDINATE, Field

# A polynomial in the parameters: its exponent vectors, packed, and its coefficients.
_Part = Tuple[bytes, List[str]]
_Fractions = List[Tuple[_Part, _Part]]
_BYTES_PER_PART_TERM = 200


class Rationals(Field):
    def __init__(self) -> None:
        super().__init__(QQ, _native.field("0"))

    def encode(self, elements: Iterable[Any]) -> list[str]:
        return _to_text(elements)

    def decode(self, encoded: list[str]) -> Iterable[Any]:
        return map(Rational, encoded, repeat(16))

    def size_in_sage(self, encoded: list[str]) -> int:
        return BYTES_PER_COORDINATE * len(encoded) + BYTES_PER_BYTE * sum(map(len, encoded))

    def common_denominator(self, elements: Iterable[Any]) -> Any:
        return _common_denominator(elements)


class _WithParameters(Field):
    def size_in_sage(self, encoded: _Fractions) -> int:
        return sum(_BYTES_PER_PART_TERM * len(values)
                   + BYTES_PER_BYTE * (len(exponents) + sum(map(len, values)))
                   for exponents, values in chain.from_iterable(encoded))


class Numbers(_WithParameters):
    """A tower of number fields crosses as its absolute field."""

    def __init__(self, field: Any) -> None:
        self._absolute = field if field.is_absolute() else field.absolute_field("a")
        self._from_absolute, self._to_absolute = (
            (field, field) if field.is_absolute() else self._absolute.structure())
        super().__init__(field, _number_field(*_to_text(self._absolute.polynomial().list())))
        self._degree = int(self._absolute.degree())

    def encode(self, elements: Iterable[Any]) -> _Fractions:
        powers, one = array("I", range(self._degree)).tobytes(), (array("I", [0]).tobytes(), ["1"])
        return [((powers, _to_text(self._to_absolute(element).list())), one)
                for element in elements]

    def decode(self, encoded: _Fractions) -> Iterable[Any]:
        for (powers, values), _ in encoded:
            coordinates = [QQ.zero()] * self._degree
            for power, value in zip(array("I", powers), values):
                coordinates[power] = Rational(value, 16)
            yield self._from_absolute(self._absolute(coordinates))

    def common_denominator(self, elements: Iterable[Any]) -> Any:
        return _common_denominator(c for element in elements
                                   for c in self._to_absolute(element).list())


class Functions(_WithParameters):
    """The fractions of `ring`, which has polynomials over QQ, ZZ or a prime field."""

    def __init__(self, field: Any, ring: Any) -> None:
        characteristic = int(ring.characteristic())
        super().__init__(field, _function_field(characteristic, int(ring.ngens())))
        self._ring = ring
        self._fractions = ring.fraction_field()
        self._is_univariate = isinstance(ring, PolynomialRing_commutative)
        self._lift = Integer if characteristic else QQ

    def encode(self, elements: Iterable[Any]) -> _Fractions:
        return [(self._to_part(element.numerator()), self._to_part(element.denominator()))
                for element in elements]

    def decode(self, encoded: _Fractions) -> Iterable[Any]:
        last, denominator = None, None
        for above, below in encoded:
            if below != last:  # The terms of a basis element share theirs.
                last, denominator = below, self._from_part(*below)
            yield self.sage(self._fractions(self._from_part(*above), denominator))

    def common_denominator(self, elements: Iterable[Any]) -> Any:
        fractions = [self._fractions(c.numerator(), c.denominator()) for c in elements]
        common = self._ring.one()
        # This is their lcm, but goes on in the rings where Sage has no gcd.
        for denominator in dict.fromkeys(c.denominator() for c in fractions):
            common *= self._fractions(common, denominator).denominator()
        # Singular orders the parameters by lex, and makes that lead 1 or positive.
        terms = common.dict()
        factor = self._fractions(common, terms[max(terms)])
        if not self._ring.characteristic():
            factor *= _common_denominator(
                QQ(number) / QQ(c.denominator()) for c in map(factor.__mul__, fractions)
                for number in c.numerator().coefficients())
        return self.sage(factor)

    def _to_part(self, polynomial: Any) -> _Part:
        terms = polynomial.dict()
        exponents = terms if self._is_univariate else chain.from_iterable(terms)
        return array("I", exponents).tobytes(), _to_text(map(self._lift, terms.values()))

    def _from_part(self, packed: bytes, values: list[str]) -> Any:
        exponents: Any = array("I", packed)
        if not self._is_univariate:
            exponents = zip(*[iter(exponents)] * self._ring.ngens())
        base = self._ring.base_ring()
        return self._ring({key: base(Integer(value, 16)) for key, value in zip(exponents, values)})


def _common_denominator(rationals: Iterable[Any]) -> Any:
    return lcm([number.denominator() for number in rationals])


def _to_text(numbers: Iterable[Any]) -> list[str]:
    return [number.str(16) for number in numbers]


@lru_cache(maxsize=32)
def _number_field(*modulus: str) -> _native.Field:
    """Cached, because the library proves irreducibility."""
    return _native.number_field(list(modulus))


_function_field = lru_cache(maxsize=32)(_native.function_field)
