"""A session survives interrupts, limits, exhaustion and forks, and does not grow."""

import re
import resource
import signal
import subprocess
import threading
import time
from contextlib import contextmanager

import pytest

import memory
import singular
from singular import LOAD, output, run

# Days of work, and more memory than any limit here allows.
ENDLESS = "ring r = 31, (x(1..24)), dp; ideal I = quadratics(26); ideal before = I;"
UNTOUCHED = 'assert(same(I, before), "the input is untouched"); assertHealthy();'


class Session:
    def __init__(self, process):
        self.process = process

    def type(self, text):
        self.process.stdin.write(text.encode() + b"\n")

    def until(self, pattern):
        text = ""
        while not re.search(pattern, text):
            more = self.process.stdout.read(4096).decode()
            assert more, text
            text += more
        return text

    def interrupt(self, answer):
        self.process.send_signal(signal.SIGINT)
        self.until(r"quit Singular\(q\) \?")
        self.type(answer)

    def status(self, name):
        with open(f"/proc/{self.process.pid}/status") as lines:
            return int(re.search(name + r":\s*(\d+)", lines.read())[1])


@contextmanager
def session(*flags, **settings):
    with subprocess.Popen(singular.command(*flags), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, bufsize=0,
                          env=singular.environment(**settings)) as process:
        watchdog = threading.Timer(singular.TIMEOUT, process.kill)
        watchdog.start()
        try:
            yield Session(process)
        finally:
            watchdog.cancel()
            process.kill()


def start_endless(running, call='std(I, "m5gb", "threads", 2)'):
    running.type(LOAD + ENDLESS + '"ready";')
    running.until("ready")
    idle = running.status("VmRSS")
    running.type(f"option(prot); ideal G = {call};")
    running.until(r"degree +3:")
    return idle


@pytest.mark.parametrize("answers", ["a", "r", "ca", "cr", "b"])
@pytest.mark.parametrize("call", ['std(I, "m5gb", "threads", 2)', 'm5gb(I, "threads", 2)'])
def test_interrupt(answers, call):
    with session() as running:
        start_endless(running, call)
        for answer in answers:
            running.interrupt("ba" if answer == "b" else answer)
            if answer == "c":
                running.until(r"degree +\d+:")  # on a busy machine, degree 4 is over by now
        running.until("restarted as soon" if "r" in answers else "m5gb: .*(interrupt|cancel)")
        running.type(f';\noption(noprot); {UNTOUCHED} "finished";')
        text = running.until("finished|false")
        assert "healthy" in text and "Singular : signal" not in text
        assert running.status("Threads") == 1


@pytest.mark.parametrize("answer", "ar")
def test_an_interrupt_returns_the_memory(answer):
    # glibc keeps up to 64 MB of free memory for each further arena, which would hide a leak.
    with session(MALLOC_ARENA_MAX="1") as running:
        idle = start_endless(running)
        while running.status("VmRSS") < idle + 120_000:
            time.sleep(0.02)
        running.interrupt(answer)
        running.until("restarted as soon|m5gb: cancel")
        running.type(';\n"finished";')
        running.until("finished")
        assert running.status("VmRSS") < idle + 15_000


def test_interrupt_and_quit():
    with session() as running:
        start_endless(running)
        running.interrupt("q")
        assert running.process.wait() == 2


def test_the_next_interrupt_is_singulars_own():
    with session() as running:
        start_endless(running)
        running.interrupt("a")
        running.until("m5gb: ")
        running.type(';\n"looping"; while (1) { }')
        running.until("looping")
        running.interrupt("q")
        assert running.process.wait() == 2


def test_interrupt_with_a_preset_answer():
    with session("--cntrlc=a") as running:
        start_endless(running, 'groebner(I, "m5gb")')
        running.process.send_signal(signal.SIGINT)
        running.type("")  # Singular's handler discards a line
        running.until("m5gb: .*(interrupt|cancel)")


@pytest.mark.parametrize("option, cause", [
    ('"timeout", "0.2"', "time"), ('"max_memory", "4M"', "memory"),
])
def test_limits(option, cause):
    text = output(LOAD + ENDLESS + f'std(I, "m5gb", {option});\n'
                  'assert(m5gbStats("max_degree") >= 2, "statistics remain");' + UNTOUCHED)
    assert re.search(rf"\? m5gb: .*{cause}.*degree \d", text)
    assert text.endswith("healthy\n") and "false" not in text


def exhaust(setup, call, megabytes):
    """Runs a call with that much address space to spare, as under ulimit -v."""
    with session() as running:
        running.type(LOAD + setup + '"ready";')
        running.until("ready")
        limit = (running.status("VmSize") << 10) + (megabytes << 20)
        resource.prlimit(running.process.pid, resource.RLIMIT_AS, (limit, limit))
        running.type(f'ideal G = {call};\n{UNTOUCHED} "finished";')
        text = running.until("finished|false")
    assert "healthy" in text
    return text


@pytest.mark.parametrize("threads", [1, 2])
def test_exhaustion_in_the_engine(threads):
    text = exhaust(ENDLESS, f'std(I, "m5gb", "threads", {threads})', 24)
    assert re.search(r"\? m5gb: .*memory.*degree \d", text)


def test_exhaustion_on_the_way_back():
    """Singular would exit. It needs over 2 KB for each term here, and m5gb 24 bytes."""
    setup = """ring r = (2,a), (x(1..20), y(1..3)), lp; minpoly = a128+a7+a2+a+1;
        ideal I = x(1) - (a^100+a)^77 * (a^70 * y(1) + (a+1)^99 * y(2) + y(3) + 1/(a3+1))^15;
        for (int k = 2; k <= 20; k++) { I[k] = x(k) - x(k-1) * (a^k + 1); } ideal before = I;"""
    assert "too large for Singular" in exhaust(setup, 'std(I, "m5gb", "threads", 1)', 16)


def test_forks_after_threads():
    run("""
        option(noloadLib); LIB "parallel.lib"; LIB "modular.lib"; LIB "modstd.lib";
        system("random", 1); ring r = 31, (x(1..17)), dp; ideal I = quadratics(34);
        ideal G = m5gb(I, "threads", 2);
        assert(m5gbStats("threads") == 2, "threads ran");
        list results = parallelWaitAll("m5gb", list(list(I, "threads", 2), list(I, "threads", 3)));
        assert(size(G) == 17 && same(results[1], G) && same(results[2], G), "tasks agree");
        link l = "ssi:fork"; open(l); write(l, quote(std(I, "m5gb", "threads", 2)));
        assert(same(read(l), G), "a link agrees"); close(l);

        ring q = 0, (x,y,z), dp; ideal I = 2x2+yz-1, y2+3xz-2, z2+xy-3;
        ideal G = m5gb(I, "threads", 2);
        assert(same(simplify(modStd(I), 1), simplify(G, 1)), "modStd agrees");
        assert(same(modular("m5gb", list(I)), simplify(G, 1)), "m5gb works under modular");
    """)


def test_memory_stays_flat():
    assert memory.growth(10_000) <= memory.ALLOWED_GROWTH
