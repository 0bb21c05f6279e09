"""What the shared library shows to the programs that link it."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "darwin", reason="these tests read ELF files")

LIBRARY = Path(os.environ["top_builddir"], ".libs/libm5gb.so")
HEADER = Path(os.environ["top_srcdir"], "src/m5gb.h")


def output(*command):
    return subprocess.check_output(command, text=True)


def test_the_exports_are_the_functions_of_the_header():
    code = re.sub(r"/\*.*?\*/|^#[^\n]*", "", HEADER.read_text(), flags=re.S | re.M)
    declared = set(re.findall(r"\b(m5gb_\w+)\(", code))
    symbols = output("nm", "-D", "--defined-only", LIBRARY)
    exported = {line.split()[-1] for line in symbols.splitlines()}
    assert "m5gb_basis" in declared
    assert exported == declared


def test_the_soname_is_versioned():
    assert re.search(r"SONAME\s+libm5gb\.so\.\d+\n", output("objdump", "-p", LIBRARY))


def test_neither_mpi_nor_a_host_is_linked():
    needed = re.findall(r"NEEDED\s+(\S+)", output("objdump", "-p", LIBRARY))
    assert any("flint" in name for name in needed)
    assert not [name for name in needed if re.search("mpi|singular|python", name, re.I)]
