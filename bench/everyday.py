"""Times m5gb against std on the many small ideals of everyday.tsv, in one Singular for each."""

import statistics
import subprocess
from dataclasses import dataclass
from os import environ
from pathlib import Path
from typing import Iterator

import collected
from measure import Settings
from solvers import environment, find
from tables import markdown, number

NAME = "everyday"
TABLE_FILE = "everyday.md"
SAMPLE_MICROSECONDS = 4000
SAMPLES = 5
LIMIT_SECONDS = 120
KINDS = {"ideal": "ideals", "module": "modules", "parameters": "parameters",
         "numberfield": "number fields"}

# Each sample repeats the call for some milliseconds, less the time of the bare loop.
SCRIPT = """
LIB "m5gb.lib"; option(redSB); option(redTail);
{setup}
def G = I; def H = I; ideal zero; int i, k, start; intvec calls = 1, 1; intvec spent;
start = rtimer; G = std(I, "m5gb"); spent[1] = rtimer - start;
start = rtimer; H = std(I); spent[2] = rtimer - start;
ncols(G) == ncols(H) && matrix(simplify(G, 1)) == matrix(simplify(H, 1));
for (k = 1; k <= 2; k++) {{ calls[k] = 1 + {sample} div (spent[k] + 1); }}
for (k = 1; k <= {samples}; k++) {{
  start = rtimer; for (i = 1; i <= calls[1]; i++) {{ G = std(I, "m5gb"); }}
  spent[1] = rtimer - start;
  start = rtimer; for (i = 1; i <= calls[2]; i++) {{ H = std(I); }} spent[2] = rtimer - start;
  start = rtimer; for (i = 1; i <= 200; i++) {{ zero = 0; }} spent[3] = rtimer - start;
  string(spent[1], " ", calls[1], " ", spent[2], " ", calls[2], " ", spent[3]);
}}
quit;
"""


@dataclass(frozen=True)
class Row:
    name: str
    equal: bool
    ours: float  # microseconds for one call
    std: float

    @property
    def is_close(self) -> bool:
        return self.ours <= 1.5 * self.std + 15


def ideals(path: Path) -> Iterator[tuple[str, str, str]]:
    for line in path.read_text().splitlines():
        kind, name, setup = line.split("\t")
        if kind in KINDS:
            yield kind, name, setup


def measure_ideal(singular: str, name: str, setup: str, build: Path) -> Row:
    script = SCRIPT.format(setup=setup, samples=SAMPLES, sample=SAMPLE_MICROSECONDS)
    verdict, *lines = subprocess.run(
        [singular, "-q", "--no-rc", "--cpus=1", "--ticks-per-sec=1000000"], input=script,
        env={**environ, **environment(build)}, capture_output=True, text=True, check=True,
        timeout=LIMIT_SECONDS).stdout.splitlines()
    samples = [[int(word) for word in line.split()] for line in lines]
    loop = statistics.median(sample[4] / 200 for sample in samples)
    ours, std = (statistics.median(sample[i] / sample[i + 1] for sample in samples) - loop
                 for i in (0, 2))
    return Row(name, verdict == "1", ours, std)


def summary(label: str, rows: list[Row]) -> list[str]:
    ours, std = sum(row.ours for row in rows), sum(row.std for row in rows)
    worst = max(rows, key=lambda row: row.ours / (1.5 * row.std + 15))
    return [label, str(len(rows)), str(sum(row.is_close for row in rows)),
            f"{number(statistics.median(row.ours for row in rows))} µs",
            f"{number(statistics.median(row.std for row in rows))} µs",
            f"{number(ours / 1000)} ms", f"{number(std / 1000)} ms", f"**{number(std / ours)}×**",
            f"{worst.name}: {number(worst.ours)} µs, `std` {number(worst.std)} µs"]


def measure(settings: Settings, results: Path) -> bool:
    """Writes the table into `results`. Returns False if a basis is wrong."""
    path, singular = collected.find("cases:everyday.tsv"), find("SINGULAR", "Singular")
    if not path or not singular:
        print(f"{NAME}: skipped, as everyday.tsv or Singular is missing")
        return True
    kinds: dict[str, list[Row]] = {label: [] for label in KINDS.values()}
    for kind, name, setup in ideals(path):
        kinds[KINDS[kind]].append(measure_ideal(singular, name, setup, settings.build))
    rows = kinds["ideals"]
    classes = {"`std` under 0.1 ms": [row for row in rows if row.std < 100],
               "up to 10 ms": [row for row in rows if 100 <= row.std < 10000],
               "longer": [row for row in rows if row.std >= 10000], **kinds}
    rows = [row for part in kinds.values() for row in part]
    table = markdown(["inputs", "count", "close", "m5gb, median", "std, median", "m5gb, total",
                      "std, total", "speed-up", "furthest from close"],
                     [summary(label, part) for label, part in classes.items() if part])
    wrong = [row.name for row in rows if not row.equal]
    print(table, f"WRONG: {wrong}" if wrong else "equal",
          "; not close:", *(row.name for row in rows if not row.is_close), flush=True)
    (results / TABLE_FILE).write_text(table)
    return not wrong
