"""The examples of some of Singular's libraries, as one script."""

import re
import subprocess
from pathlib import Path
from typing import Iterator, Sequence

LIBRARIES = ["primdec.lib", "elim.lib", "normal.lib", "sing.lib"]


def folders(singular: str) -> list[Path]:
    path = subprocess.run([singular, "-q", "--no-rc"], input='system("SingularLib"); quit;',
                          capture_output=True, text=True, check=True).stdout.strip()
    return [Path(folder) for folder in path.split(":")]


def source(singular: str, library: str) -> str:
    paths = (folder / library for folder in folders(singular))
    return next(path for path in paths if path.exists()).read_text(errors="replace")


def procedures_with_examples(text: str) -> Iterator[str]:
    name = ""
    for static, procedure in re.findall(r"^(?:(static +)?proc +(\w+)|example\b)", text, re.M):
        if name and not procedure:
            yield name
        name = "" if static else procedure


def script(singular: str, libraries: Sequence[str]) -> str:
    """Each example starts from the same options and random numbers."""
    return "".join(f'LIB "{library}";\n' for library in libraries) + "".join(
        f'option(none); option(redSB); system("random", 7); example {name};\n'
        for library in libraries for name in procedures_with_examples(source(singular, library)))
