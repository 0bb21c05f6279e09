"""Runs the program that was built, in an empty folder for each test."""

import json
import os
import random
import subprocess
import time
from pathlib import Path

import pytest

PROGRAM = str(Path(os.environ["top_builddir"]) / "m5gb")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("M5GB_THREADS", "M5GB_KERNEL"):
        monkeypatch.delenv(name, raising=False)


def tool(name):
    """The path that configure found. A missing tool skips the test, except in CI."""
    path = os.environ.get(name)
    if not path:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"{name} was not found")
    return path


def mpirun(ranks):
    """The ranks talk through shared memory. Open MPI 4's launcher is also kept to loopback. That of
    Open MPI 5 refuses to be, but starts no daemon to talk to on a single machine."""
    version = subprocess.check_output([tool("MPIRUN"), "--version"], text=True)
    loopback = ["--mca", "oob_tcp_if_include", "lo"] if "(Open MPI) 4." in version else []
    root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return [tool("MPIRUN"), *root, "--oversubscribe", "--mca", "pml", "ob1", "--mca", "btl",
            "self,vader", *loopback, "-n", str(ranks)]


def m5gb(*arguments, text=None, code=0, launcher=(), **options):
    done = subprocess.run([*launcher, PROGRAM, *map(str, arguments)], input=text or "",
                          capture_output=True, text=True, timeout=120, **options)
    assert done.returncode == code, done.stderr
    return done


def m5gb_json(*arguments, **options):
    return json.loads(m5gb(*arguments, "--json", **options).stdout)


def start(*arguments, launcher=()):
    return subprocess.Popen([*launcher, PROGRAM, *map(str, arguments)], stdin=subprocess.DEVNULL,
                            stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def challenge(n, m, p=31, seed=1):
    """An MQ Challenge file with a planted root, and that root's line."""
    rng = random.Random(seed)
    root = [rng.randrange(p) for _ in range(n)]
    values = [a * b for j, b in enumerate(root) for a in root[:j + 1]] + root
    lines = [f"Galois Field : GF({p})", f"Number of variables (n) : {n}",
             f"Number of equations (m) : {m}", "Seed : 0", "Order : graded reverse lex order", "",
             "*" * 21]
    for _ in range(m):
        row = [rng.randrange(p) for _ in values]
        row.append(-sum(c * v for c, v in zip(row, values)) % p)
        lines.append(" ".join(map(str, row)) + " ;")
    return "\n".join(lines) + "\n", ", ".join(f"x{i} = {v}" for i, v in enumerate(root)) + "\n"


def spread(p):
    """A system with p^2 quick guesses at --guess 2, and its roots, which are spread over them."""
    values = range(0, p, p // 8)
    text = f"x,y,z\n{p}\nx-y-z, z-y^2, " + "*".join(f"(y-{v})" for v in values)
    roots = sorted(((y + y * y) % p, y, y * y % p) for y in values)
    return text, "".join("x = %d, y = %d, z = %d\n" % root for root in roots)


def records(path, keyword):
    """The numbers of a checkpoint's whole lines with this keyword, without their hashes."""
    lines = Path(path).read_text().split("\n")[:-1] if Path(path).exists() else []
    return [list(map(int, line.split()[1:-1])) for line in lines if line.startswith(keyword)]


def guesses_done(path):
    return sum(end - first for first, end in records(path, "done"))
