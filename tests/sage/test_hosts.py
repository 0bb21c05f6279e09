"""Hosts that differ from the one at hand: one with another FLINT, and other kinds of Sage."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import m5gb
from systems import BN254

TOP = Path(__file__).resolve().parents[2]

OTHER_FLINT = """
#include <stdlib.h>
char flint_version[] = "1.6.0";
void fmpz_mod_ctx_init(void) { abort(); }
void fmpz_mod_ctx_clear(void) { abort(); }
void n_is_prime(void) { abort(); }
"""
# Sage itself would call the mock, so the package's loader runs without Sage.
HOST = f"""
import ctypes, sys, types
ctypes.CDLL("./flint.so", ctypes.RTLD_GLOBAL)
sys.modules["m5gb"] = types.ModuleType("m5gb")
sys.modules["m5gb"].__path__ = {list(m5gb.__path__)}
"""
SOLVE = """
from m5gb import _native
roots = _native.solve({}, None, {}, _native.read_file(b"system.ms"))
print([int.from_bytes(root, sys.byteorder) for root in roots])
"""


def run(*command, cwd, **options):
    return subprocess.run(command, cwd=cwd, text=True, capture_output=True, timeout=120, **options)


@pytest.fixture
def with_other_flint(tmp_path):
    if not hasattr(os, "RTLD_DEEPBIND"):
        pytest.skip("the loader has no RTLD_DEEPBIND")
    run(*os.environ.get("CC", "cc").split(), "-shared", "-fPIC", "-x", "c", "-o", "flint.so", "-",
        cwd=tmp_path, input=OTHER_FLINT, check=True)
    (tmp_path / "system.ms").write_text(f"x\n{BN254}\nx^2-4")
    return lambda script: run(sys.executable, "-c", HOST + script, cwd=tmp_path)


def test_calls_go_to_our_own_flint(with_other_flint):
    done = with_other_flint("from m5gb import _host; _host.load_extension()" + SOLVE)
    assert done.stdout == f"[2, {BN254 - 2}]\n", done.stderr


def test_a_loader_that_cannot_keep_them_apart_gives_the_cause(with_other_flint):
    done = with_other_flint("import os; del os.RTLD_DEEPBIND\n"
                            "from m5gb import _host; _host.load_extension()" + SOLVE)
    assert done.returncode == 1
    assert "ImportError: m5gb was built with FLINT" in done.stderr and "1.6.0" in done.stderr


def script(path, body):
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return str(path)


@pytest.fixture
def meson_sage(tmp_path):
    """Its program knows -c, but not --python."""
    return script(tmp_path / "meson-sage", f'[ "$1" = -c ] && exec "{sys.executable}" "$@"; exit 2')


def test_configure_finds_the_python_of_every_kind_of_sage(meson_sage, tmp_path):
    if not shutil.which("autoconf"):
        pytest.skip("autoconf is missing")
    macros = "".join((TOP / f"m4/m5gb_{name}.m4").read_text() for name in ("optional", "sage"))
    (tmp_path / "configure.ac").write_text(f"""m4_define([AM_CONDITIONAL], [])
{macros}
AC_INIT([probe], [1])
M5GB_SAGE
echo "found: $have_sage $SAGE_PYTHON"
""")
    run("autoconf", cwd=tmp_path, check=True)
    script(tmp_path / "python3", f'exec "{sys.executable}" "$@"')
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("SAGE", "SAGE_PYTHON")}
    environment["PATH"] = f"{tmp_path}:{environment['PATH']}"

    def found(*arguments):
        return run("./configure", *arguments, cwd=tmp_path, env=environment).stdout.splitlines()[-1]

    assert found(f"SAGE={meson_sage}") == f"found: yes {sys.executable}"
    assert found("ac_cv_path_SAGE=") == f"found: yes {sys.executable}"
    assert found(f"SAGE={script(tmp_path / 'broken', 'exit 1')}") == "found: no "


def test_the_tests_run_on_a_sage_without_the_python_flag(meson_sage, tmp_path):
    done = run("bash", TOP / "tests/sage/python.sh", "-c", "print(6 * 7)", cwd=tmp_path,
               env={**os.environ, "SAGE": meson_sage, "SAGE_PYTHON": sys.executable})
    assert done.stdout == "42\n"
