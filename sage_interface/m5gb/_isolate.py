"""Roots in characteristic 0. A number field's generator becomes one more variable, the last."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Iterator, Mapping, Sequence

from sage.rings import abc
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ
from sage.rings.real_mpfi import RealIntervalField

from . import _native
from ._algebraic import is_algebraic, over_number_field
from ._rings import ring_of
from ._runs import run

_FLOATING = (abc.RealField, abc.RealDoubleField, abc.ComplexField, abc.ComplexDoubleField)
_ENCLOSING = (abc.RealIntervalField, abc.RealBallField, abc.ComplexIntervalField,
              abc.ComplexBallField)
_REAL = (abc.RealField, abc.RealDoubleField, abc.RealIntervalField, abc.RealBallField, type(AA))
_SPARE_BITS = 64

Options = Mapping[str, Any]
# The coordinates, and the multiplicity if it is known.
Root = tuple[list[Any], Any]


@dataclass(frozen=True)
class _System:
    ring: Any  # over QQ
    equations: list[Any]
    generator: Any = None  # what the last variable stands for, if it is not the user's

    def native(self) -> _native.System:
        return ring_of(self.ring, ordered=False).system(self.equations)


class _TooCoarse(Exception):
    """An enclosure meets two roots of a polynomial."""


def has_numbers(field: Any) -> bool:
    return isinstance(field, NumberField) or field is QQ or is_algebraic(field)


def can_hold_roots(field: Any) -> bool:
    return has_numbers(field) or isinstance(field, (*_FLOATING, *_ENCLOSING))


def roots_in(target: Any, ring: Any, polynomials: Sequence[Any], options: Options) -> list[Root]:
    if not can_hold_roots(target):
        raise NotImplementedError(f"m5gb: roots cannot be given in {target}")
    if has_numbers(target) and not is_algebraic(target):
        return list(_exact_roots(target, ring, polynomials, options))
    system = _embedded(ring, polynomials, isinstance(target, _REAL))
    kind = "real" if isinstance(target, _REAL) else "complex"
    bits = max(int(options.get("precision") or 0),
               _SPARE_BITS + (0 if is_algebraic(target) else target.precision()))
    while True:
        try:
            return _enclosed_roots(target, system, {**options, "roots": kind, "precision": bits})
        except _TooCoarse:
            bits *= 2


def _over_rationals(ring: Any, polynomials: Sequence[Any], generator: Any) -> _System:
    field = ring.base_ring()
    rational = PolynomialRing(QQ, ring.ngens() + (field is not QQ), "x")
    if field is QQ:
        return _System(rational, [rational(f.dict()) for f in polynomials])
    absolute = field.absolute_field("a")
    to_absolute = absolute.structure()[1]
    equations = [rational({(*term, i): part for term, c in f.dict().items()
                           for i, part in enumerate(to_absolute(c)) if part}) for f in polynomials]
    modulus = absolute.polynomial()(rational.gens()[-1])
    return _System(rational, [*equations, modulus],
                   generator(absolute.structure()[0](absolute.gen())))


def _embedded(ring: Any, polynomials: Sequence[Any], is_real: bool) -> _System:
    field, embedding = ring.base_ring(), QQbar
    if not is_algebraic(field) and not QQbar.has_coerce_map_from(field):
        raise ValueError(f"m5gb: {field} has no embedding into the complex numbers; give it one")
    if is_real and not AA.has_coerce_map_from(field):
        # At a real point, the real and the imaginary part of a polynomial both vanish.
        ring = ring.change_ring(AA)
        polynomials = [ring({term: getattr(QQbar(c), part)() for term, c in f.dict().items()})
                       for f in polynomials for part in ("real", "imag")]
    if is_algebraic(ring.base_ring()):
        ring, polynomials, embedding = over_number_field(ring, polynomials)
    return _over_rationals(ring, polynomials, lambda a: QQbar(embedding(a)))


def _exact_roots(target: Any, ring: Any, polynomials: Sequence[Any],
                 options: Options) -> Iterator[Root]:
    if ring.base_ring() is QQ and target is QQ:
        system = _over_rationals(ring, polynomials, None).native()
        rational = {**options, "roots": "rational"}
        for boxes, multiplicity, _ in run(_native.isolate, rational, system):
            yield [_rational(box[0]) for box in boxes], multiplicity
        return
    if is_algebraic(ring.base_ring()):
        if target is not QQ:
            raise NotImplementedError(f"m5gb: {ring.base_ring()} does not map into {target}")
        ring, polynomials, _ = over_number_field(ring, polynomials)
    field = ring.base_ring() if target is QQ else target
    over_q = _over_rationals(ring, polynomials, field.coerce)
    eliminant, denominator, *numerators = (
        f.univariate_polynomial() for f in ring_of(PolynomialRing(QQ, 1, "T")).polynomials(
            run(_native.representation, options, over_q.native())))
    for t in eliminant.roots(field, multiplicities=False):
        point = [field(g(t)) / denominator(t) for g in numerators]
        if (over_q.generator is None or point.pop() == over_q.generator) and all(
                x in target for x in point):
            yield [target(x) for x in point], None


def _rational(text: str) -> Any:
    return QQ(tuple(int(part, 16) for part in (text + "/1").split("/")[:2]))


def _isolate(system: _System, options: Options) -> Iterator[Root]:
    for boxes, multiplicity, precision in run(_native.isolate, options, system.native()):
        reals = RealIntervalField(precision + _SPARE_BITS)
        bounds = [list(map(_rational, box)) for box in boxes]
        yield [ComplexIntervalField(reals.precision())(reals(*box[:2]), reals(*box[2:]))
               for box in bounds], multiplicity


class _Conjugates:
    """The roots of a polynomial over QQ, to tell which of them an enclosure stands for."""

    def __init__(self, polynomial: Any, options: Options) -> None:
        line = PolynomialRing(QQ, 1, "x")
        self._roots = [(factor, box) for factor, _ in polynomial.factor() for (box,), _ in
                       _isolate(_System(line, [factor(line.gen())]), options)]
        self._numbers: dict[int, Any] = {}

    def number(self, enclosure: Any) -> Any:
        i, *others = (i for i, (_, box) in enumerate(self._roots) if box.overlaps(enclosure))
        if others:
            raise _TooCoarse
        if i not in self._numbers:
            factor, box = self._roots[i]
            self._numbers[i] = (
                AA(-factor[0] / factor[1]) if factor.degree() == 1
                else AA.polynomial_root(factor, box.real()) if box.imag().is_zero()
                else QQbar.polynomial_root(factor, box))
        return self._numbers[i]


def _as_sage_sorts(root: Root) -> Any:
    """The real ones first, and then by the last variable, which Sage finds first."""
    centres = [ComplexIntervalField(32)(box).center() for box in reversed(root[0])]
    return any(z.imag() for z in centres), [(z.real(), z.imag()) for z in centres]


def _enclosed_roots(target: Any, system: _System, options: Options) -> list[Root]:
    # The system's run comes last, so that the statistics are of that.
    if system.generator is not None:
        embeddings = _Conjugates(system.equations[-1].univariate_polynomial(), options)
    if is_algebraic(target):
        minimal = ring_of(system.ring).polynomials(
            run(_native.minimal_polynomials, options, system.native()))
        values = [_Conjugates(f.univariate_polynomial(), options) for f in minimal]
    roots = list(_isolate(system, options))
    if system.generator is not None:
        own = embeddings.number(ComplexIntervalField(options["precision"])(system.generator))
        roots = [(boxes[:-1], m) for boxes, m in roots if embeddings.number(boxes[-1]) is own]
    roots.sort(key=_as_sage_sorts)
    if is_algebraic(target):
        return [([target(own.number(box)) for own, box in zip(values, boxes)], m)
                for boxes, m in roots]
    return [([_rounded(target, box) for box in boxes], m) for boxes, m in roots]


def _rounded(target: Any, box: Any) -> Any:
    parts = [box.real()] if isinstance(target, _REAL) else [box.real(), box.imag()]
    if isinstance(target, _FLOATING):
        return target(*(0 if part.contains_zero() else part.center() for part in parts))
    return target(parts[0] if len(parts) == 1 else box)
