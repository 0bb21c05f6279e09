"""What converts a field's elements, to and from the forms that m5gb.h describes."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, Iterable

from . import _native

# Generous guesses at what Sage allocates for each number in an element, and for each encoded byte.
BYTES_PER_COORDINATE, BYTES_PER_BYTE = 32, 4


class Field(ABC):
    def __init__(self, field: Any, native: _native.Field) -> None:
        self.sage = field
        self.native = native

    @abstractmethod
    def encode(self, elements: Iterable[Any]) -> bytes | list[Any]:
        """The form that the library reads."""

    @abstractmethod
    def decode(self, encoded: Any) -> Iterable[Any]:
        """The inverse of `encode`."""

    @abstractmethod
    def size_in_sage(self, encoded: Any) -> int:
        """A generous guess at the bytes that `decode` takes."""

    def common_denominator(self, elements: Iterable[Any]) -> Any:
        """The least factor that leaves no fraction in any of them."""
        return self.sage.one()
