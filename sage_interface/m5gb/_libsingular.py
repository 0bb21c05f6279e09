"""Makes m5gb the default in the Singular that Sage embeds, through m5gb.lib.

There is one Singular for all threads. So the block that began last decides, whatever its thread.
"""

from __future__ import annotations

import ctypes
import os
import re
import sys
import threading
import warnings
from contextlib import contextmanager, nullcontext
from functools import lru_cache
from itertools import chain
from pathlib import Path
from typing import Any, ContextManager, Iterator, Mapping

from sage.libs.singular import function
from sage.rings.rational_field import QQ

from ._runs import options_as_text

_lock = threading.RLock()
# The options of set_default, and then those of each open block. None stands for the kernel.
_wishes: dict[object, Mapping[str, Any] | None] = {"set_default": None}
_in_effect: Mapping[str, Any] | None = None


def set_default(options: Mapping[str, Any] | None) -> None:
    with _lock:
        _wishes["set_default"] = options
        _apply()


@contextmanager
def as_default(options: Mapping[str, Any] | None) -> Iterator[None]:
    block = object()
    try:
        with _lock:
            _wishes[block] = options
            _apply()
        yield
    finally:
        with _lock:
            del _wishes[block]
            _apply()


def suspended() -> ContextManager[None]:
    """For a call that asks for one of Singular's own algorithms."""
    return nullcontext() if _in_effect is None else as_default(None)


def _apply() -> None:
    global _in_effect
    *_, wish = _wishes.values()
    if wish is _in_effect or not _load():
        return
    pairs = options_as_text({**(wish or {}), "prot": None}).items()
    # Loading the library again frees the procedure, so it is looked up each time.
    function.singular_function("m5gbDefault")(int(wish is not None), *chain(*pairs), ring=QQ["x,y"])
    _in_effect = wish


@lru_cache(maxsize=None)
def _load() -> bool:
    try:
        function.singular_function("m5gbDefault")
        return True
    except NameError:
        pass
    for library in _libraries():
        if _suits_sage(library):
            function.lib(str(library))
            return True
    warnings.warn("m5gb: radical(), primary_decomposition() and the like will not gain. They need "
                  "m5gb.lib, built for Sage's Singular, which pip does not install; "
                  "./configure --with-singular does", stacklevel=5)
    return False


def _libraries() -> list[Path]:
    """`make install` puts a copy beside this file."""
    folders = [Path(__file__).parent,
               *map(Path, filter(None, os.environ.get("SINGULARPATH", "").split(os.pathsep))),
               *(Path(prefix, "share/singular/LIB") for prefix in (sys.prefix, "/usr/local"))]
    return [folder / "m5gb.lib" for folder in folders if (folder / "m5gb.lib").is_file()]


def _suits_sage(library: Path) -> bool:
    """Whether its module links the Singular that is loaded. Another would end the session."""
    module = re.search(r'load\("(.*)"\)', library.read_text(errors="replace"))
    try:
        needed = module and re.search(rb"\0([^\0]*lib[^\0/]*Singular[^\0/]*\.(so|dylib)[.\d]*)\0",
                                      Path(module[1]).read_bytes())
        return bool(needed and ctypes.CDLL(os.fsdecode(needed[1]), os.RTLD_NOLOAD))
    except OSError:
        return False
