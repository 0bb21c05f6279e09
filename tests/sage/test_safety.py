"""Interrupts, limits, exhaustion, forks and threads: the session must go on."""

import mmap
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from sage.all import GF, QQ, parallel
from sage.rings.ideal import Katsura

import m5gb
from systems import BN254, assert_as_sage, hard_ideal, huge_ideal, ours, quadratics, ring

SESSION = [sys.executable, str(Path(__file__).with_name("session.py"))]
R = ring(GF(101), 5)
# A second, and as much again for a busy machine.
SECONDS_TO_STOP = 2


def lines_of(*command):
    done = subprocess.run(command, text=True, capture_output=True, timeout=120)
    *lines, last = done.stdout.splitlines() or [""]
    assert (done.returncode, last) == (0, "correct"), done.stdout + done.stderr
    return lines


def test_ctrl_c_and_alarm():
    with subprocess.Popen([*SESSION, "interrupts"], text=True, stdout=subprocess.PIPE) as sage:
        watchdog = threading.Timer(120, sage.kill)
        watchdog.start()
        try:
            for _ in ("basis", "solve"):
                assert sage.stdout.readline() == "running\n"
                time.sleep(1)
                sent = time.monotonic()
                sage.send_signal(signal.SIGINT)
                assert 0 < float(sage.stdout.readline()) - sent < SECONDS_TO_STOP
                assert 0 < float(sage.stdout.readline()) < SECONDS_TO_STOP
            assert sage.stdout.read() == "correct\n"
        finally:
            watchdog.cancel()
            sage.kill()


def test_exhaustion_under_ulimit():
    kilobytes = int(*lines_of(*SESSION, "virtual_size")) + 48 * 1024
    errors = lines_of("bash", "-c", f'ulimit -v {kilobytes} && exec "$@"', "bash", *SESSION,
                      "exhaustion")
    assert len(errors) == 2
    assert all("memory" in error and "degree" in error for error in errors)


def test_no_room_for_the_result(monkeypatch):
    def refuse(*args, **kwds):
        raise OSError("Cannot allocate memory")

    monkeypatch.setattr(mmap, "mmap", refuse)
    with pytest.raises(MemoryError, match="converting the result"):
        ours(R, R.gens())


def test_importing_without_sage_all():
    assert lines_of(*SESSION, "modular") == []


def test_importing_late_and_twice():
    assert lines_of(*SESSION, "imports") == []


@pytest.mark.parametrize("make, limit, error", [(hard_ideal, {"timeout": 0.2}, TimeoutError),
                                                (huge_ideal, {"max_memory": "4M"}, MemoryError)])
def test_limits(make, limit, error):
    ideal = make()
    before = str(ideal)
    with pytest.raises(error, match="degree"):
        ideal.groebner_basis("m5gb", **limit)
    assert m5gb.statistics()["peak_bytes"] > 0
    assert str(ideal) == before and not ideal.groebner_basis.cache
    assert_as_sage(R, Katsura(R).gens())


def test_parallel_after_threads_have_run():
    S = ring(GF(31), 18)
    systems = [quadratics(S, 36) for _ in range(2)]

    def solve(index):
        basis = ours(S, systems[index][0], threads=2)
        return list(basis), m5gb.statistics()["threads"]

    expected = [([x - c for x, c in zip(S.gens(), point)], 2) for _, point in systems]
    assert solve(0) == expected[0]
    results = parallel(ncpus=2, timeout=120)(solve)([0, 1])
    assert [result for _, result in sorted(results, key=lambda pair: pair[0][0])] == expected


def test_calls_from_several_threads():
    rings = [ring(field, 5) for field in (GF(101), GF(256, "a"), QQ)] + [ring(GF(BN254), 3)]
    cases = [(S, quadratics(S, S.ngens() + 1)[0]) for S in rings]
    expected = [S.ideal(generators).groebner_basis() for S, generators in cases]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda case: ours(*case), cases * 10)) == expected * 10


def test_other_threads_run_meanwhile():
    ideal = hard_ideal()
    with ThreadPoolExecutor(1) as pool:
        hard = pool.submit(ideal.groebner_basis, "m5gb", timeout=2, threads=1)
        time.sleep(0.5)
        assert_as_sage(R, Katsura(R).gens())
        assert not hard.done()
        assert isinstance(hard.exception(), TimeoutError)
