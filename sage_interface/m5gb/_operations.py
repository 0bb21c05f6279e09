"""Modules, normal forms, syzygies, cofactors, and the operations that make new ideals.

Vectors come as a list of Sage's vectors, tuples or lists, or as the rows of a matrix. They compare
by the ring's order and then by position, a later one being larger. Three keywords change that:
``position_first``, ``descending``, and ``weights``, one for each position, which add to the degree.
All other keywords are those of ``groebner_basis(algorithm='m5gb')``.
"""

from __future__ import annotations

import struct
import threading
from typing import Any, Callable, Mapping, TypeVar

from sage.matrix.constructor import matrix
from sage.rings.ideal import Ideal_generic
from sage.rings.integer import Integer
from sage.structure.sequence import Sequence

from . import _native
from ._basis import degree_bound
from ._runs import SOLVING_OPTIONS, refuse_options, run
from ._spaces import Items, Space, is_single

Result = TypeVar("Result")

_ORDER_KEYWORDS = ("position_first", "descending", "weights")


def module_basis(vectors: Any, **options: Any) -> list[Any]:
    """Return the reduced basis of the module of `vectors`, by decreasing leading term."""
    generators = Items(vectors)
    if generators.rank is None:
        if generators.all:
            raise TypeError("m5gb: expected vectors; for an ideal, use groebner_basis")
        return []
    space = _space(options, generators)
    basis = _run(_native.basis, options, space.system(generators), space.quotient)
    return space.reduced_items(basis)[::-1]


def reduce(polys: Any, basis: Any, **options: Any) -> Any:
    """Return the normal form of a polynomial or vector, or the list of those of many.

    `basis` is an ideal, whose basis m5gb then computes, or a list. As with ``f.reduce``, a list
    that is no basis gives remainders that are not unique. Polynomials also reduce vectors.
    """
    if isinstance(basis, Ideal_generic):
        given = {name: value for name, value in options.items() if name not in _ORDER_KEYWORDS}
        basis = basis.groebner_basis(algorithm="m5gb", **given)
    targets, divisors = Items(polys), Items(basis)
    if not targets.all:
        return []
    forms = Reducer(_space(options, targets, divisors), divisors).forms(targets, options)
    return forms[0] if is_single(polys) else forms


def syzygies(generators: Any, **options: Any) -> Any:
    """Return a matrix whose rows generate the syzygies, as ``syzygy_module()`` does."""
    items = Items(generators)
    space = _space(options, items)
    found = _run(_native.syzygies, options, space.system(items), space.quotient)
    columns = len(items.all)
    rows = space.entries(found, columns, reduced=False) or [[0] * columns]
    return matrix(space.parent, len(rows), columns, rows)


def lift(f: Any, generators: Any, **options: Any) -> Any:
    """Return c with ``f == sum(c[i] * generators[i])``, as ``f.lift`` does, or for many f a list.

    If f does not lie in the ideal or module, that is a :class:`ValueError`.
    """
    targets, items = Items(f), Items(generators)
    space = _space(options, targets, items)
    found = _run(_native.lift, options, space.system(items, as_vectors=True), space.quotient,
                 space.system(targets, as_vectors=True))
    cofactors = [Sequence(row, space.parent, check=False, immutable=True)
                 for row in space.entries(found, len(items.all), reduced=False)]
    return cofactors[0] if is_single(f) else cofactors


def is_basis(generators: Any, **options: Any) -> bool:
    """Return whether the polynomials or vectors are a Groebner basis."""
    items = Items(generators)
    if not items.all and not items.rings:
        return True
    space = _space(options, items)
    return _run(_native.is_basis, options, space.system(items), space.quotient)


def elimination_ideal(ideal: Any, variables: Any, options: dict[str, Any]) -> Any:
    generators = list(ideal.ring().gens())
    variables = variables if isinstance(variables, (list, tuple)) else [variables]
    for variable in variables:
        if variable not in generators:
            raise ValueError(f"not a ring variable: {variable}")
    items = Items(ideal)
    space = Space(items)
    numbers = [space.ring.order.variables.index(generators.index(x)) for x in variables]
    basis = _run(_native.eliminate, options, space.system(items), space.quotient,
                 struct.pack(f"{len(numbers)}N", *numbers))
    return _ideal_of(space, basis)


def quotient(ideal: Any, divisors: Any, options: dict[str, Any]) -> Any:
    space = Space(Items(ideal))
    return _ideal_of(space, _run(_native.quotient, options, space.system(Items(ideal)),
                                 space.quotient, space.system(Items(divisors))))


def saturation(ideal: Any, divisors: Any, options: dict[str, Any]) -> tuple[Any, Any]:
    space = Space(Items(ideal))
    basis, exponent = _run(_native.saturate, options, space.system(Items(ideal)), space.quotient,
                           space.system(Items(divisors)))
    return _ideal_of(space, basis), Integer(exponent)


def intersection(ideals: list[Any], options: dict[str, Any]) -> Any:
    space = Space(Items(ideals[0]))
    systems = tuple(space.system(Items(ideal)) for ideal in ideals)
    return _ideal_of(space, _run(_native.intersect, options, systems, space.quotient))


def _ideal_of(space: Space, basis: _native.System) -> Any:
    return space.parent.ideal(space.reduced_items(basis) or [space.parent.zero()])


class Reducer:
    """Reduces by one basis, and keeps the engine's reductors between calls."""

    def __init__(self, space: Space, basis: Items) -> None:
        self._space = space
        self._native = _native.normaliser(space.system(basis), space.quotient)
        self._lock = threading.Lock()

    def forms(self, targets: Items, options: Mapping[str, Any]) -> list[Any]:
        system = self._space.system(targets, as_vectors=True)
        with self._lock:
            forms = _run(_native.normal_forms, options, self._native, system)
        return self._space.reduced_items(forms)


def _space(options: dict[str, Any], *arguments: Items) -> Space:
    """Takes the keywords for the order out of the options."""
    return Space(*arguments, **{name: options.pop(name) for name in _ORDER_KEYWORDS
                                if name in options})


def _run(compute: Callable[..., Result], options: Mapping[str, Any], *arguments: Any) -> Result:
    refuse_options(options, SOLVING_OPTIONS, "anything but solve")
    return run(compute, {**options, "deg_bound": None, "degree_bound": degree_bound(options)},
               *arguments)
