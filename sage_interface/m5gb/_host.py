"""Loads Sage and the extension. The package does both before it imports its other modules."""

import ctypes
import os
from importlib import import_module
from importlib.util import find_spec

# Sage's modules import one another in cycles that only such an entry point is sure to resolve. The
# second is that of a modular passagemath, which has no sage.all.
_ENTRY_POINTS = ("sage.all", "sage.all__sagemath_singular")


def load_sage() -> None:
    for name in _ENTRY_POINTS:
        try:
            import_module(name)
            return
        except ModuleNotFoundError as error:
            if error.name not in ("sage", name):
                raise
    raise ImportError("m5gb needs SageMath, or passagemath with the package passagemath-singular")


def load_extension() -> None:
    """Keeps m5gb's calls away from a FLINT that the host has loaded for all to see.

    That FLINT may be of another version, with other structures. RTLD_DEEPBIND makes the extension
    and its libraries look among themselves first. A library that the host has loaded under the same
    name, as GMP usually is, stays shared, and so does its allocator. Without that flag, the
    extension itself refuses a wrong FLINT.
    """
    name = f"{__package__}._native"
    if hasattr(os, "RTLD_DEEPBIND") and hasattr(ctypes.CDLL(None), "flint_version"):
        spec = find_spec(name)
        if spec is not None:
            try:
                ctypes.CDLL(spec.origin, os.RTLD_NOW | os.RTLD_DEEPBIND)
            except OSError as error:
                raise ImportError(f"m5gb: {error}") from None
    import_module(name)
