"""Times the planner's choice against the best strategy that can be forced.

It also checks the unit of work: that should take about as long for every strategy and field.
"""

import math
import statistics
import subprocess
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from os import environ
from pathlib import Path
from typing import Iterator

import collected
from measure import Settings
from solvers import environment, find
from tables import markdown, number

NAME = "strategies"
TABLE_FILE = "strategies.md"
LIMIT_SECONDS = 0.5
SYSTEMS_AT_ONCE = 2  # each on one thread, by processor time
SLACK_SECONDS = 0.02
MEASURABLE_SECONDS = 0.005
SETTINGS = [("degrevlex, GF(32003)", 32003, "degrevlex"), ("lex, GF(32003)", 32003, "lex"),
            ("degrevlex, Q", 0, "degrevlex")]

# For each script in choices/: the text at which its set-up ends, and the call.
CHOICES = {
    "circles-7-parameters": ("// m5gb(I)", "m5gb(I, {})"),
    "eliminate-parameter": ("int t0", "m5gbEliminate(I, b*c, {})"),
    "implicit-3-parameters": ("// m5gbEliminate", "m5gbEliminate(I, E, {})"),
    "lex-homogeneous": ("T0=timer; ideal A", "m5gb(J, {})"),
    "overflow-lex": ("size(std", "m5gb(I, {})"),
    "unit-ideal-parameters": ("int t0", "m5gb(I, {})"),
}
CHOICE_SCRIPT = """LIB "m5gb.lib";
{setup}
def X = {call}; string(X);
list @tried = m5gbStats("attempts"); bigint @work; int @i;
for (@i = 1; @i <= size(@tried); @i++) {{
  @work = @work + @tried[@i][3];
  if (@tried[@i][2] != "not_applicable") {{ "@tried", @tried[@i][1]; }}
}}
"@run", m5gbStats("microseconds"), @work;
quit;
"""


@dataclass(frozen=True)
class Run:
    strategy: str  # as the option
    seconds: float
    work: int
    answer: str  # empty if it did not finish


@dataclass(frozen=True)
class Row:
    name: str
    default: Run
    forced: list[Run]

    @property
    def best(self) -> float:
        return min((run.seconds for run in self.forced if run.answer), default=math.inf)

    @property
    def ratio(self) -> float:
        return self.default.seconds / self.best

    @property
    def is_close(self) -> bool:
        return bool(self.default.answer) and self.default.seconds <= 2 * self.best + SLACK_SECONDS

    @property
    def agrees(self) -> bool:
        return len({run.answer for run in [self.default, *self.forced]} - {""}) <= 1


def system_rows(path: Path, build: Path, field: int, order: str) -> list[Row]:
    def row_of(line: str) -> Row:
        name, variables, polynomials = line.split("\t")
        with tempfile.NamedTemporaryFile("w") as file:
            print(variables, field, polynomials, sep="\n", file=file, flush=True)
            lines = subprocess.run(
                [build / "bench/strategies", file.name, order, str(LIMIT_SECONDS)],
                capture_output=True, text=True, check=True).stdout.splitlines()
        default, *forced = (Run(option, float(seconds), int(work), answer * (answer != "0"))
                            for option, _, seconds, work, answer in (text.split("\t")
                                                                     for text in lines))
        return Row(name, default, forced)

    with ThreadPoolExecutor(SYSTEMS_AT_ONCE) as pool:
        return list(pool.map(row_of, path.read_text().splitlines()))


def run_choice(command: list[str], build: Path, path: Path, strategy: str,
               limit: float) -> tuple[Run, list[str]]:
    """The median of three, and the strategies that apply."""
    end, call = CHOICES[path.stem]
    script = CHOICE_SCRIPT.format(
        setup=path.read_text().partition(end)[0],
        call=call.format(f'"strategy", "{strategy}", "timeout", "{limit}"'))
    runs: list[Run] = []
    while len(runs) < 3 and all(run.answer for run in runs):
        lines = subprocess.run(command, input=script, env={**environ, **environment(build)},
                               capture_output=True, text=True).stdout.splitlines()
        _, microseconds, work = lines[-1].split()
        failed = any(line.lstrip().startswith("?") for line in lines)
        answer = "" if failed else "".join(line for line in lines if line[:1] not in "@/")
        runs.append(Run(strategy, int(microseconds) / 1e6, int(work), answer))
    tried = [line.split()[1] for line in lines if line.startswith("@tried")]
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2], tried


def choice_rows(singular: str, build: Path) -> Iterator[Row]:
    command = [singular, "-q", "--no-rc", "--cpus=1"]
    for name in CHOICES:
        if path := collected.find(f"cases:choices/{name}.sing"):
            default, tried = run_choice(command, build, path, "auto", 20 * LIMIT_SECONDS)
            ways = dict.fromkeys(strategy.rpartition("/")[0] for strategy in tried)
            limit = round(2 * default.seconds + SLACK_SECONDS, 3)
            yield Row(name, default,
                      [run_choice(command, build, path, f"{way}/{reducer}", limit)[0]
                       for way in ways for reducer in ("adaptive", "matrix", "sparse")])


def summary(label: str, rows: list[Row]) -> list[str]:
    def mean(part: list[Row]) -> str:
        return f"{statistics.geometric_mean(row.ratio for row in part):.2f}" if part else ""

    measurable = [row for row in rows if row.default.seconds > MEASURABLE_SECONDS]
    worst = max(rows, key=lambda row: row.default.seconds / (2 * row.best + SLACK_SECONDS))
    return [label, str(len(rows)), str(sum(row.is_close for row in rows)), mean(rows),
            str(len(measurable)), mean(measurable),
            f"{worst.name}: {number(1000 * worst.default.seconds)} ms, "
            f"best {number(1000 * worst.best)} ms"]


def rates(settings: dict[str, list[Row]]) -> str:
    """Nanoseconds for a unit of work, by arithmetic and route."""
    samples = defaultdict(list)
    for label, rows in settings.items():
        for run in (run for row in rows for run in row.forced):
            if run.seconds > MEASURABLE_SECONDS and run.work:
                samples[label, run.strategy.rpartition("/")[0]].append(1e9 * run.seconds / run.work)
    deciles = {key: statistics.quantiles(values, n=10) for key, values in samples.items()
               if len(values) >= 10}
    return markdown(["inputs", "strategy", "runs", "ns for a unit, median", "1st to 9th decile"],
                    [[*key, str(len(samples[key])), f"{d[4]:.2f}", f"{d[0]:.2f} to {d[8]:.2f}"]
                     for key, d in deciles.items()])


def measure(settings: Settings, results: Path) -> bool:
    """Writes the tables into `results`. Returns False if two strategies disagree."""
    path, singular = collected.find("cases:systems.tsv"), find("SINGULAR", "Singular")
    if not path:
        print(f"{NAME}: skipped, as systems.tsv is missing")
        return True
    build = settings.build
    subprocess.run(["make", "-s", "-C", build, "bench/strategies"], check=True)
    inputs = {label: system_rows(path, build, field, order)
              for label, field, order in SETTINGS}
    inputs["`choices/`"] = list(choice_rows(singular, build)) if singular else []
    finished = {label: [row for row in rows if row.best < math.inf]
                for label, rows in inputs.items()}
    table = markdown(["inputs", "finished", "close", "mean ratio", "over 5 ms", "their mean ratio",
                      "furthest from close"],
                     [summary(label, rows) for label, rows in finished.items() if rows])
    table += "\n" + rates(inputs)
    rows = [row for part in finished.values() for row in part]
    wrong = [row.name for row in rows if not row.agrees]
    print(table, f"WRONG: {wrong}" if wrong else "equal",
          "; not close:", *(row.name for row in rows if not row.is_close), flush=True)
    (results / TABLE_FILE).write_text(table)
    return not wrong
