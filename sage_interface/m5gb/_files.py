"""Files as ideals."""

from __future__ import annotations

import os
from typing import Any

from sage.all import PolynomialRing

from . import _native
from ._fields import sage_field
from ._rings import ring_of


def read_file(path: str | bytes | os.PathLike[str], order: Any = "degrevlex") -> Any:
    """Return the ideal in a file of the MQ Challenge or the msolve format.

    Its ring has the file's field and variables, and the term order `order`.
    A file that cannot be read raises OSError, and a malformed one ValueError.
    """
    system = _native.read_file(os.fsencode(path))
    numbers, names = _native.describe(system)
    field = sage_field(*(int(number, 16) for number in numbers))
    ring = PolynomialRing(field, len(names), names, order=order)
    return ring.ideal(ring_of(ring, ordered=False).polynomials(system))
