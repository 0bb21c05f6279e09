"""Builds the extension for pip, with libm5gb compiled in, so that the wheel stands alone."""

from __future__ import annotations

import re
import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

# A source distribution carries a copy of what a checkout has in the folder above.
BUNDLED = Path("library")
TOP = BUNDLED if BUNDLED.is_dir() else Path("..")
LIBRARY = TOP / "src"
(VERSION,) = re.findall(r"AC_INIT\(\[m5gb\], \[(.*?)\]", (TOP / "configure.ac").read_text())


def library_files(pattern: str) -> list[str]:
    return sorted(str(path) for path in LIBRARY.rglob(pattern)
                  if LIBRARY / "cli" not in path.parents)


def arb_library() -> list[str]:
    """FLINT 3 has Arb in it. Before that, Debian gave the library another name."""
    for prefix in map(Path, (sys.prefix, "/usr/local", "/usr")):
        if (prefix / "include/flint/acb.h").exists():
            return []
        if (prefix / "include/acb.h").exists():
            return ["flint-arb" if any(prefix.glob("lib/*/libflint-arb.so")) else "arb"]
    return []


class BuildWithLibrary(build_ext):
    """Adds the library late, as sdist cannot cope with sources outside this folder."""

    def build_extension(self, extension: Extension) -> None:
        extension.sources += library_files("*.c")
        extension.depends += library_files("*.h")
        super().build_extension(extension)
        shutil.copy(TOP / "COPYING", Path(self.get_ext_fullpath(extension.name)).parent)


class SdistWithLibrary(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, [*files, "native/native.h"])
        shutil.copytree(LIBRARY, Path(base_dir, BUNDLED, "src"))
        for name in ("configure.ac", "COPYING"):
            shutil.copy(TOP / name, Path(base_dir, BUNDLED))


NATIVE = Extension(
    "m5gb._native",
    sources=sorted(map(str, Path("native").glob("*.c"))),
    depends=["native/native.h"],
    # Where Sage has a prefix of its own, GMP and FLINT are under it.
    include_dirs=[str(LIBRARY), f"{sys.prefix}/include"],
    library_dirs=[f"{sys.prefix}/lib"],
    libraries=[*arb_library(), "flint", "gmp", "m"],
    define_macros=[("_GNU_SOURCE", "1"), ("M5GB_VERSION", f'"{VERSION}"')],
    extra_compile_args=["-std=gnu11", "-pthread", "-fvisibility=hidden"],
    # -Bsymbolic keeps our calls in our copy when Singular's plugin has loaded another libm5gb.
    extra_link_args=["-pthread", *(["-Wl,-Bsymbolic"] if sys.platform == "linux" else [])],
    py_limited_api=True,
)

setup(
    version=VERSION,
    license="GPL-2.0-or-later",
    ext_modules=[NATIVE],
    cmdclass={"build_ext": BuildWithLibrary, "sdist": SdistWithLibrary},
    options={"bdist_wheel": {"py_limited_api": "cp38"}},
)
