"""Fast Groebner bases and roots for SageMath, by the M5GB algorithm.

Importing this package makes ``I.groebner_basis(algorithm='m5gb')`` work on multivariate ideals
and polynomial sequences over finite fields and QQ, in any global term order.
"""

# Sage's modules import one another in cycles that only this entry point is sure to resolve.
import sage.all  # noqa: F401

from . import _hooks
from ._default import as_default, set_default
from ._files import read_file
from ._native import VERSION, PositiveDimensionError
from ._runs import statistics
from ._solve import solve

__all__ = [
    "PositiveDimensionError", "as_default", "read_file", "set_default", "solve", "statistics",
]
__version__ = VERSION

_hooks.install()
