"""Describes the hardware and the versions that a run used."""

import os
import re
import subprocess
from pathlib import Path
from typing import Optional

from solvers import find
from tables import markdown


def first_match(pattern: str, text: str) -> str:
    match = re.search(pattern, text, re.MULTILINE)
    return match[1] if match else "unknown"


def version(program: Optional[str], option: str) -> str:
    if not program:
        return "missing"
    done = subprocess.run([program, option], stdin=subprocess.DEVNULL, capture_output=True,
                          text=True)
    return first_match(r"(\d+(\.\d+)+)", done.stdout + done.stderr)


def describe(build: Path) -> str:
    cpu, makefile = Path("/proc/cpuinfo").read_text(), (build / "Makefile").read_text()
    flags = first_match(r"^flags\s*: (.*)", cpu).split()
    vector = [name for name in ("avx2", "pclmulqdq", "avx512f", "avx512_vnni", "avx512ifma", "gfni")
              if name in flags]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    compiler = first_match(r"^CC = (\S+)", makefile)
    return markdown(["item", "value"], [
        ("processor", first_match(r"^model name\s*: (.*)", cpu)),
        ("its vector extensions", ", ".join(vector) or "none that m5gb uses"),
        ("cores, memory", f"{len(os.sched_getaffinity(0))}, {memory / 2**30:.0f} GiB"),
        ("m5gb", version(str(build / "m5gb"), "--version")),
        ("compiler", f"{compiler} {version(compiler, '--version')}, "
                     f"`{first_match(r'^CFLAGS = (.*)', makefile)}`"),
        ("Singular", version(find("SINGULAR", "Singular"), "--dump-versiontuple")),
        ("Sage", version(find("SAGE", "sage"), "--version")),
        ("msolve", version(find("MSOLVE", "msolve"), "-V")),
    ])
