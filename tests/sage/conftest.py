import zlib

import pytest
from sage.all import set_random_seed
from sage.misc.verbose import set_verbose

import m5gb


@pytest.fixture(autouse=True)
def fresh_state(request):
    """Seeds each test by its name, and silences Sage's warning about its toy Buchberger."""
    set_random_seed(zlib.crc32(request.node.name.encode()))
    set_verbose(-1)
    yield
    m5gb.set_default(False)


@pytest.fixture
def engine_runs(monkeypatch):
    """The list of computations that have entered the library."""
    runs = []

    def record(name):
        compute = getattr(m5gb._native, name)
        monkeypatch.setattr(m5gb._native, name, lambda *args: runs.append(name) or compute(*args))

    for name in ("basis", "solve", "isolate"):
        record(name)
    return runs
