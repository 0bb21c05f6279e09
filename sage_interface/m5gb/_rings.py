"""Sage's polynomials, to and from the library's systems."""

from __future__ import annotations

import mmap
from array import array
from collections import defaultdict
from itertools import chain
from operator import add, itemgetter
from typing import Any, Callable, Iterable, Sequence

from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomialRing_libsingular
from sage.rings.polynomial.multi_polynomial_ring import MPolynomialRing_polydict
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polydict import ETuple, PolyDict
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.quotient_ring import QuotientRing_generic

from . import _native
from ._fields import field_of
from ._memo import Memo
from ._orders import degrevlex, order_of
from ._singular_terms import TermLinker, host_functions

try:
    from sage.rings.polynomial.pbori.pbori import BooleanPolynomialRing
except ImportError:  # BRiAl is optional in Sage 10.
    BooleanPolynomialRing = ()  # Nothing is an instance of this.

# Generous guesses at the bytes that Python's and Sage's objects take while a term is built.
_BYTES_PER_TERM, _BYTES_PER_VARIABLE = 400, 16
# In libsingular, Sage 10 loses about 800 bytes on each residue that it makes of so large a prime.
_LEAST_LEAKING_PRIME, _LEAKED_BYTES_PER_TERM = 2**31, 1000
# Allocators take memory from the system in regions of up to about this size.
_REGION_BYTES = 2**22
_LEAST_TERMS_PER_MONOMIAL = 3

# Makes a polynomial of the numbers of its monomials, packed, and its coefficients.
_Builder = Callable[[bytes, Any], Any]


class Ring:
    """Converts the polynomials of one ring. Subclasses suit one way in which Sage stores them."""

    def __init__(self, ring: Any, ordered: bool) -> None:
        self.sage = ring
        self._ordered = ordered
        self.field = field_of(ring.base_ring())
        order = order_of(ring) if ordered else degrevlex(ring.ngens())
        self.order = order
        self._native = _native.ring(self.field.native, ring.ngens(), order.blocks)
        permuted = order.variables != sorted(order.variables)
        self._permute: Any = itemgetter(*order.variables) if permuted else tuple
        # For a quotient ring, `sage` is its cover. These are its relations and the ring itself.
        # A Boolean ring has relations too, the field equations, but needs no lifting.
        self.relations: Sequence[Any] = ()
        self.quotient: Any = None

    def is_over_gf2(self) -> bool:
        return bool(self.field.sage.is_finite() and self.field.sage.cardinality() == 2)

    def lift(self, elements: Iterable[Any]) -> Iterable[Any]:
        return elements if self.quotient is None else [element.lift() for element in elements]

    def multiple(self, polynomial: Any, factor: Any) -> Any:
        """The element that `factor` times a lifted one stands for.

        Sage's own product crashes over the rational functions of a prime above 2^29.
        """
        product = self._from_dictionary({self._monomial_key(tuple(exponents)): c * factor
                                         for exponents, c in zip(*self._terms(polynomial))})
        if self.quotient is None:
            return product
        return self.quotient.element_class(self.quotient, product, reduce=False)

    def system(self, polynomials: Iterable[Any]) -> _native.System:
        system = _native.system(self._native)
        for polynomial in polynomials:
            exponents, coefficients = self._terms(polynomial)
            packed = array("I", chain.from_iterable(map(self._permute, exponents)))
            _native.add(system, packed.tobytes(), self.field.encode(coefficients))
        return system

    def relation_system(self) -> _native.System | None:
        return self.system(self.relations) if self.relations else None

    def vector_system(self, module: _native.Ring, vectors: Iterable[Any]) -> _native.System:
        system = _native.system(module)
        for vector in vectors:
            packed, coefficients = array("I"), []
            for component, entry in enumerate(self.lift(vector)):
                exponents, own = self._terms(entry)
                for term in exponents:
                    packed.extend((*self._permute(term), component))
                coefficients.append(own)
            _native.add(system, packed.tobytes(),
                        self.field.encode(chain.from_iterable(coefficients)))
        return system

    def vectors(self, system: _native.System, rank: int) -> list[list[Any]]:
        def marked(number: int) -> tuple[int, Any]:
            *exponents, component = array("I", _native.exponents(system, number))
            return component, self._monomial_key(self._permute(exponents))

        terms, vectors = Memo(marked).__getitem__, []
        for index in range(_native.size(system)):
            packed, coefficients = _native.polynomial(system, index)
            _require_memory(self._size_in_sage(len(packed) // array("I").itemsize, coefficients))
            entries: defaultdict[int, dict[Any, Any]] = defaultdict(dict)
            for (component, monomial), value in zip(map(terms, array("I", packed)),
                                                    self.field.decode(coefficients)):
                entries[component][monomial] = value
            vectors.append([self._from_dictionary(entries[i]) if i in entries else self.sage.zero()
                            for i in range(rank)])
        return vectors

    def polynomials(self, system: _native.System) -> list[Any]:
        build = self._builder(system)
        polynomials = []
        for index in range(_native.size(system)):
            packed, coefficients = _native.polynomial(system, index)
            _require_memory(self._size_in_sage(len(packed) // array("I").itemsize, coefficients))
            polynomials.append(build(packed, coefficients))
        return polynomials

    def _builder(self, system: _native.System) -> _Builder:
        monomials = Memo(lambda number: self._monomial(self._exponents(system, number))).__getitem__
        return lambda packed, coefficients: self._polynomial(map(monomials, array("I", packed)),
                                                             coefficients)

    def _exponents(self, system: _native.System, monomial: int) -> Any:
        return self._permute(array("I", _native.exponents(system, monomial)))

    def _size_in_sage(self, terms: int, coefficients: bytes | list[Any]) -> int:
        """A generous guess at the bytes that it takes to build one polynomial."""
        per_term = _BYTES_PER_TERM + _BYTES_PER_VARIABLE * self.sage.ngens()
        return terms * per_term + self.field.size_in_sage(coefficients)

    def _terms(self, polynomial: Any) -> tuple[Iterable[Sequence[int]], Iterable[Any]]:
        return polynomial.exponents(as_ETuples=False), polynomial.coefficients()

    def _monomial(self, exponents: tuple[int, ...]) -> Any:
        return exponents

    def _monomial_key(self, exponents: tuple[int, ...]) -> Any:
        """What `_from_dictionary` takes for the monomial."""
        return self._monomial(exponents)

    def _polynomial(self, monomials: Iterable[Any], coefficients: bytes | list[Any]) -> Any:
        return self._from_dictionary(dict(zip(monomials, self.field.decode(coefficients))))

    def _from_dictionary(self, terms: dict[Any, Any]) -> Any:
        return self.sage(terms)


class _SingularRing(Ring):
    """Polynomials that libsingular stores."""

    def _builder(self, system: _native.System) -> _Builder:
        # Linking makes each monomial a polynomial first, which pays only if they repeat.
        monomials, terms = _native.counts(system)
        pays = terms >= _LEAST_TERMS_PER_MONOMIAL * monomials
        if not (pays and self._ordered and host_functions()):
            return super()._builder(system)
        one = self.field.sage.one()

        def monomial(number: int) -> Any:
            return self._from_dictionary({self._exponents(system, number): one})

        return TermLinker(self.sage, self.field, monomial, monomials).polynomial

    def _size_in_sage(self, terms: int, coefficients: bytes | list[Any]) -> int:
        leaks = self.sage.characteristic() >= _LEAST_LEAKING_PRIME
        return super()._size_in_sage(terms, coefficients) + (
            terms * _LEAKED_BYTES_PER_TERM if leaks else 0)

    def _from_dictionary(self, terms: dict[Any, Any]) -> Any:
        # A Singular procedure could build them faster, but Sage leaks what those return.
        return self.sage(terms, check=False)


class _DictionaryRing(Ring):
    """Sage's generic polynomials, as over the fields that libsingular lacks."""

    def _terms(self, polynomial: Any) -> tuple[Iterable[Sequence[int]], Iterable[Any]]:
        terms = polynomial.element().dict()
        return terms.keys(), terms.values()

    def _monomial(self, exponents: tuple[int, ...]) -> Any:
        return ETuple(exponents)

    def _from_dictionary(self, terms: dict[Any, Any]) -> Any:
        # Unless told not to, PolyDict copies and checks every term. Sage 10 renamed the switch.
        try:
            checked = PolyDict(terms, check=False)
        except TypeError:
            checked = PolyDict(terms, self.field.sage.zero(), force_int_exponents=False,
                               force_etuples=False)
        return type(self.sage.zero())(self.sage, checked)


class _UnivariateRing(Ring):
    """Only m5gb.solve takes these, so they are never converted back."""

    def _terms(self, polynomial: Any) -> tuple[Iterable[Sequence[int]], Iterable[Any]]:
        return [(exponent,) for exponent in polynomial.exponents()], polynomial.coefficients()


class _BooleanRing(Ring):
    """BRiAl's polynomials, and those of the cover ring for the field equations."""

    def _terms(self, polynomial: Any) -> tuple[Iterable[Sequence[int]], Iterable[Any]]:
        if not is_boolean(polynomial.parent()):
            return super()._terms(polynomial)
        vectors = []
        for monomial in polynomial:
            vector = [0] * self.sage.ngens()
            for index in monomial.iterindex():
                vector[index] = 1
            vectors.append(vector)
        return vectors, [1] * len(vectors)

    def _monomial(self, exponents: tuple[int, ...]) -> Any:
        monomial = self.sage.one()
        for index, exponent in enumerate(exponents):
            if exponent:
                monomial *= self.sage.gen(index)
        return monomial

    def _monomial_key(self, exponents: tuple[int, ...]) -> Any:
        return exponents

    def _from_dictionary(self, terms: dict[Any, Any]) -> Any:
        return self._polynomial(map(self._monomial, terms), b"")

    def _polynomial(self, monomials: Iterable[Any], coefficients: bytes | list[Any]) -> Any:
        # Summing in pairs keeps the decision diagrams that are merged of like size.
        sums = list(monomials) or [self.sage.zero()]
        while len(sums) > 1:
            sums = list(map(add, sums[::2], sums[1::2] + [self.sage.zero()]))
        return sums[0]


def is_boolean(ring: Any) -> bool:
    return isinstance(ring, BooleanPolynomialRing)


def ring_of(ring: Any, ordered: bool = True) -> Ring:
    """Raises NotImplementedError for a ring that the library does not support.

    If not `ordered`, the library's ring has the order degrevlex, whatever that of `ring`.
    """
    converter: Ring
    if is_boolean(ring):
        converter = _BooleanRing(ring, ordered)
        converter.relations = [x * x + x for x in ring.cover_ring().gens()]
    elif isinstance(ring, QuotientRing_generic):
        converter = ring_of(ring.cover_ring(), ordered)
        converter.relations = [*converter.relations, *ring.defining_ideal().gens()]
        converter.quotient = ring
    elif isinstance(ring, MPolynomialRing_libsingular):
        converter = _SingularRing(ring, ordered)
    elif isinstance(ring, MPolynomialRing_polydict):
        converter = _DictionaryRing(ring, ordered)
    elif isinstance(ring, MPolynomialRing_base):
        converter = Ring(ring, ordered)
    elif isinstance(ring, PolynomialRing_commutative) and not ordered:
        converter = _UnivariateRing(ring, ordered)
    else:
        raise NotImplementedError(f"m5gb: not a commutative multivariate polynomial ring: {ring}")
    return converter


def _require_memory(size: int) -> None:
    """Singular and GMP end the process when an allocation fails, so try it first."""
    try:
        mmap.mmap(-1, size + _REGION_BYTES, flags=mmap.MAP_PRIVATE).close()
    except OSError:
        raise MemoryError("m5gb: out of memory while converting the result to Sage") from None
