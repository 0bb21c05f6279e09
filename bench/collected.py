"""Systems from other people's files, which are not part of the project."""

import os
import re
from pathlib import Path
from typing import Optional

from systems import Monomial, Polynomial, System

SHARED = Path(__file__).resolve().parents[2] / "shared/cases"
# A name starts with one of these, and the rest is the path of a file in that folder.
FOLDERS = {"cases": ("M5GB_CASES", SHARED), "gamba": ("GAMBA_EXAMPLES", None)}


def is_collected(name: str) -> bool:
    return name.partition(":")[0] in FOLDERS


def find(name: str) -> Optional[Path]:
    folder, _, rest = name.partition(":")
    variable, default = FOLDERS[folder]
    root = os.environ.get(variable) or default
    return Path(root, rest) if root and Path(root, rest).exists() else None


def read_expanded(text: str) -> Polynomial:
    """A sum of terms such as 3*x0^2*x1."""
    def monomial(powers: list[str]) -> Monomial:
        return tuple(sorted(int(variable) for power in powers
                            for variable, _, exponent in [power[1:].partition("^")]
                            for _ in range(int(exponent or 1))))

    terms = (term.strip().split("*") for term in text.split("+"))
    return {monomial(powers): int(coefficient) for coefficient, *powers in terms}


def read_infix(text: str, names: list[str], field: int) -> Polynomial:
    """A sum of terms such as -3/5*y^2*z."""
    polynomial: Polynomial = {}
    for term in re.findall(r"[+-]?[^+-]+", re.sub(r"\s", "", text)):
        value, variables = -1 if term[0] == "-" else 1, []
        for factor in term.lstrip("+-").split("*"):
            name, _, exponent = factor.partition("^")
            if name in names:
                variables += [names.index(name)] * int(exponent or 1)
            else:
                numerator, _, denominator = factor.partition("/")
                value *= int(numerator) * pow(int(denominator or 1), -1, field)
        monomial = tuple(sorted(variables))
        polynomial[monomial] = (polynomial.get(monomial, 0) + value) % field
    return polynomial


def load(path: Path) -> System:
    """Only Singular reads a file that has neither a planted root nor GamBa's 31-bit prime."""
    text = path.read_text()
    if path.suffix == ".sing":
        return System(0, int(re.findall(r"ring r *= *(\d+)", text)[0]), [], singular=text)
    names, field, body = (part.strip().rstrip(",") for part in text.strip().split("\n", 2))
    if path.stem.endswith("-31"):
        listed = [name.strip() for name in names.split(",")]
        return System(len(listed), int(field),
                      [read_infix(f, listed, int(field)) for f in body.split(",")])
    if not path.with_suffix(".root").exists():
        source = f"ring r = {field}, ({names}), dp; ideal I = {body};"
        return System(0, int(field), [], singular=source)
    root = tuple(map(int, path.with_suffix(".root").read_text().split()))
    polynomials = [read_expanded(f) for f in body.split(",")]
    boolean = int(field) == 2
    polynomials += [{(x, x): 1, (x,): 1} for x in range(len(root)) if boolean]
    return System(len(root), int(field), polynomials, root, boolean)
