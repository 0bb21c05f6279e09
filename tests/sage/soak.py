"""Shows that calls leave Sage's memory flat. Usage: make soak-sage, or soak.py [CALLS]"""

import gc
import sys
from itertools import cycle, islice
from statistics import median

from sage.all import GF, QQ, BooleanPolynomialRing, PolynomialRing, set_random_seed

import m5gb
from session import status
from systems import FIELDS, ours, quadratics, ring

# One smallest allocation lost per call would pass this.
TOLERATED_BYTES_PER_CALL = 16
REPORTS = 10


def failing(error, call):
    def expect():
        try:
            call()
        except error:
            return
        sys.exit(f"no {error.__name__} was raised")
    return expect


def calls():
    """Every kind of field and ring, both entry points, and failures."""
    for name in ("2", "32003", "Goldilocks", "BN254", "256 as in AES", "2^64", "65537^2", "QQ"):
        for order in ("degrevlex", "lex"):
            # Sage 10 itself leaks with each such coefficient that it hands to libsingular.
            kind = {"implementation": "generic"} if name in ("Goldilocks", "BN254") else {}
            R = PolynomialRing(FIELDS[name](), 2, "x", order=order, **kind)
            generators = quadratics(R, 2)[0]
            yield lambda R=R, generators=generators: ours(R, generators)
            if name not in ("2", "QQ") and order == "lex":
                yield lambda generators=generators: m5gb.solve(generators)
    S, B = ring(GF(101), 3), BooleanPolynomialRing(5, "x")
    system, boolean = quadratics(S, 3)[0], [B.random_element() for _ in range(3)]
    Q = S.quotient(system[:1])
    residues = [Q(f) for f in system]
    yield lambda: ours(Q, residues)
    yield lambda: ours(B, boolean)
    yield failing(MemoryError, lambda: ours(S, system, max_memory=1000))
    yield failing(ValueError, lambda: ours(S, system, threads="many"))
    yield failing(m5gb.PositiveDimensionError, lambda: m5gb.solve(system[:1]))
    yield failing(NotImplementedError, lambda: m5gb.solve(ring(QQ, 2).gens()))


def main(count):
    set_random_seed(0)
    stream, batch, resident = cycle(list(calls())), count // REPORTS, []
    # The first batch, which fills Sage's caches, is not counted.
    for report in range(REPORTS + 1):
        for call in islice(stream, batch):
            call()
        gc.collect()
        resident.append(status("VmRSS"))
        print(f"{report * batch:9} calls {resident[-1]:9} kB", flush=True)
    # A leak shows in every batch, while the allocator takes a step only now and then.
    growth = median(b - a for a, b in zip(resident, resident[1:])) * 1024 / batch
    print(f"{growth:.1f} bytes per call in the median batch")
    return growth >= TOLERATED_BYTES_PER_CALL


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if len(sys.argv) > 1 else 100_000))
