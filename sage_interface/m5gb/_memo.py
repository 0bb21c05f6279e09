"""A table that fills itself."""

from typing import Any, Callable, Dict


class Memo(Dict[Any, Any]):
    """``map(memo.__getitem__, keys)`` runs no Python code for a key that it has seen."""

    def __init__(self, compute: Callable[[Any], Any]) -> None:
        self._compute = compute

    def __missing__(self, key: Any) -> Any:
        value = self[key] = self._compute(key)
        return value
