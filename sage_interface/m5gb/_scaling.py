"""Singular's choice among the multiples of a result, which Sage passes on to its users.

That is the monic one times the least common denominator of its coefficients.
"""

from __future__ import annotations

from typing import Any, Iterable, Sequence

from ._rings import Ring, ring_of


def scaled_rows(parent: Any, rows: Iterable[Sequence[Any]]) -> list[list[Any]]:
    """The nonzero rows, scaled, by increasing lead. A polynomial is a row of length one."""
    ring = ring_of(parent)
    ordered = sorted((row for row in map(list, rows) if any(row)), key=lambda row: _lead(ring, row))
    return [_scaled(ring, row) for row in ordered]


def _lead(ring: Ring, row: list[Any]) -> tuple[Any, int]:
    """The largest monomial, and the last position that has it."""
    return max((f.lm(), position) for position, f in enumerate(ring.lift(row)) if f)


def _scaled(ring: Ring, row: list[Any]) -> list[Any]:
    if ring.is_over_gf2():  # Nothing to choose, and Boolean polynomials list no coefficients.
        return row
    entries = list(ring.lift(row))
    inverse = ~entries[_lead(ring, row)[1]].lc()
    monic = (c * inverse for f in entries for c in f.coefficients())
    factor = inverse * ring.field.common_denominator(monic)
    return row if factor == 1 else [ring.multiple(f, factor) for f in entries]
