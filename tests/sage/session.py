"""Scenes that need a Sage process of their own. Usage: session.py SCENE"""

import importlib
import sys
import time
from pathlib import Path

from sage.all import GF, AlarmInterrupt, alarm
from sage.rings.ideal import Katsura

from systems import assert_as_sage, hard_ideal, huge_ideal, ring

R = ring(GF(101), 5)


def status(name):
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(f"{name}:"))


def interrupts():
    """Prints progress, so that the parent knows when to send SIGINT; then when it arrived."""
    import m5gb
    ideal = hard_ideal()
    threads = status("Threads")
    for compute in (lambda **options: ideal.groebner_basis("m5gb", **options),
                    lambda **options: m5gb.solve(ideal, guess=1, **options)):
        try:
            print("running", flush=True)
            compute(threads=2)
        except KeyboardInterrupt:
            print(time.monotonic(), flush=True)
        try:
            start = time.monotonic()
            alarm(0.5)
            compute(threads=2)
        except AlarmInterrupt:
            print(time.monotonic() - start - 0.5, flush=True)
    assert status("Threads") == threads
    assert not ideal.groebner_basis.cache


def virtual_size():
    importlib.import_module("m5gb")
    huge_ideal()
    print(status("VmSize"))


def exhaustion():
    importlib.import_module("m5gb")
    ideal = huge_ideal()
    for threads in (1, 2):
        try:
            ideal.groebner_basis("m5gb", threads=threads)
        except MemoryError as error:
            print(error)


def imports():
    """An ideal that was used before the import, and two more imports."""
    ideal = Katsura(R)
    basis = ideal.groebner_basis()
    importlib.reload(importlib.import_module("m5gb"))
    for name in [name for name in sys.modules if name.split(".")[0] == "m5gb"]:
        del sys.modules[name]
    import m5gb
    assert ideal.groebner_basis() is basis and not m5gb.statistics()
    assert ideal.groebner_basis("m5gb") == basis and m5gb.statistics()
    with m5gb.as_default(kernel="generic"):
        assert Katsura(R).dimension() == 0
    assert m5gb.statistics()["kernel"] == "generic"
    try:
        m5gb.solve([R.gen()])
    except m5gb.PositiveDimensionError:
        pass


def modular():
    """As in a modular passagemath, which has another entry point in the place of sage.all."""
    everything = sys.modules["sage.all"]
    sys.modules.update({"sage.all": None, "sage.all__sagemath_singular": everything})
    import m5gb
    assert m5gb.solve(R.gens()) == [dict.fromkeys(R.gens(), 0)]
    sys.modules["sage.all"] = everything


if __name__ == "__main__":
    globals()[sys.argv[1]]()
    assert_as_sage(R, Katsura(R).gens())
    print("correct")
