"""Times m5gb against msolve on the public systems of systems.tsv, modulo 2^31 - 1."""

import re
import statistics
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Iterator

import collected
from cases import M5GB, MSOLVE
from measure import Settings, run_in_turns
from solvers import find
from systems import NAMED_FIELDS, System
from tables import markdown, number

NAME = "public"
TABLE_FILE = "public.md"
LIMIT_SECONDS = 5
LEAST_SECONDS = 0.05  # below this, starting a process is most of the time
FAMILIES = {"sd-Geometry": "geometry theorems", "sd-Curves": "curves", "sd-": "other SymbolicData",
            "": "BioModels and SIAN"}


@dataclass(frozen=True)
class Row:
    name: str
    speed_up: float


def systems(path: Path) -> Iterator[tuple[str, System]]:
    """The coefficients are reduced here, as msolve misreads long ones."""
    p = NAMED_FIELDS["p31"]
    for line in path.read_text().splitlines():
        name, variables, body = line.split("\t")
        names = variables.split(",")
        read = (collected.read_infix(f, names, p) for f in re.sub(r"[()]", "", body).split(","))
        polynomials = [{t: c for t, c in f.items() if c} for f in read]
        yield name, System(len(names), p, [f for f in polynomials if f])


def summary(label: str, rows: list[Row]) -> list[str]:
    losses = sorted((row for row in rows if row.speed_up < 1), key=lambda row: row.speed_up)
    return [label, str(len(rows)),
            f"**{number(statistics.geometric_mean(row.speed_up for row in rows))}×**",
            ", ".join(f"{row.name.rpartition('Geometry.')[2]} {row.speed_up:.2f}×"
                      for row in losses) or "none"]


def measure(settings: Settings, results: Path) -> bool:
    """Writes the table into `results`. Returns False if two bases differ."""
    path = collected.find("cases:systems.tsv")
    if not path or not find("MSOLVE", "msolve"):
        print(f"{NAME}: skipped, as systems.tsv or msolve is missing")
        return True
    families: dict[str, list[Row]] = {label: [] for label in FAMILIES.values()}
    programs = [(solver, settings.build) for solver in (M5GB, MSOLVE)]
    limit, wrong = min(settings.limit, LIMIT_SECONDS), []
    for name, system in systems(path):
        result = run_in_turns(name, system, programs, limit, replace(settings, repeats=1), set())
        times = [result.time(entry) or limit for entry in result.entries]
        if max(times) < LEAST_SECONDS / 2 or min(times) >= limit:
            continue
        result = run_in_turns(name, system, programs, limit, settings, set())
        ours, theirs = (result.time(entry) or limit for entry in result.entries)
        print(f"{name}: {ours:.3f} s, msolve {theirs:.3f} s; {result.verdict}", flush=True)
        wrong += [name] * result.verdict.startswith("WRONG")
        if max(ours, theirs) >= LEAST_SECONDS and min(ours, theirs) < limit:
            label = next(label for start, label in FAMILIES.items() if name.startswith(start))
            families[label].append(Row(name, theirs / ours))
    (results / TABLE_FILE).write_text(markdown(
        ["systems", "count", "speed-up, geometric mean", "losses"],
        [summary(label, rows) for label, rows in families.items() if rows]))
    return not wrong
