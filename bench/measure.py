"""Runs the programs of one case in turn, and checks their answers."""

import statistics
import sys
import tempfile
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Optional

import answers
import collected
import process
from cases import Case
from families import generate
from solvers import Solver, environment
from systems import System


@dataclass
class Entry:
    """One program's figures on one system."""

    name: str
    state: str = "finished"  # or missing, failed, over the limit, left out
    seconds: list[float] = field(default_factory=list)
    is_estimate: bool = False
    megabytes: Optional[float] = None
    statistics: list[dict[str, Any]] = field(default_factory=list)

    def median(self, figure: str) -> float:
        return statistics.median(run[figure] for run in self.statistics)


@dataclass
class Result:
    system: str
    limit: float
    verdict: str
    entries: list[Entry]

    def time(self, entry: Entry) -> Optional[float]:
        """The median, or for a program that was stopped a lower bound."""
        if entry.state == "finished":
            return statistics.median(entry.seconds)
        return self.limit if entry.state == "over the limit" else None


@dataclass(frozen=True)
class Settings:
    build: Path
    repeats: int
    limit: float
    quick: bool
    seed: int


def runs_wanted(first_seconds: float) -> int:
    return 5 if first_seconds < 2 else 3 if first_seconds < 10 else 1


class Contestant:
    def __init__(self, solver: Solver, system: System, folder: Path, build: Path) -> None:
        folder.mkdir()
        self.solver, self.system, self.folder, self.build = solver, system, folder, build
        self.command = solver.prepare(system, folder, build) or []
        self.entry = Entry(solver.name, "finished" if self.command else "missing")
        self.answers: dict[int, answers.Answer] = {}  # by the hash of their text, read once

    def wants_run(self) -> bool:
        seconds = self.entry.seconds
        return self.entry.state == "finished" and (
            not seconds or len(seconds) < runs_wanted(seconds[0]))

    def run(self, limit: float) -> None:
        solver, entry = self.solver, self.entry
        path = self.folder / solver.answer_file
        path.unlink(missing_ok=True)
        try:
            usage = process.run(self.command, self.folder, limit, environment(self.build),
                                solver.in_host, solver.copies, solver.statuses)
            output = solver.output(path.read_text())
            if output.answer is None:
                entry.is_estimate = True
            elif hash(output.answer) not in self.answers:
                self.answers[hash(output.answer)] = solver.answer(output.answer, self.system)
        except process.TimedOut as stopped:
            entry.megabytes = entry.megabytes or stopped.megabytes
            # An earlier run that finished shows that the limit is no lower bound.
            if entry.seconds:
                entry.seconds.append(limit)
            else:
                entry.state = "over the limit"
            return
        except (process.Failed, OSError, ValueError) as error:
            print(f"{solver.name} failed: {error}", file=sys.stderr)
            entry.state = "failed"
            return
        entry.seconds.append(output.seconds or usage.seconds)
        entry.megabytes = max(entry.megabytes or 0, usage.megabytes or 0) or None
        if output.statistics:
            entry.statistics.append(output.statistics)


def measure(case: Case, settings: Settings, left_out: set[str]) -> Optional[Result]:
    """None if the case's file is not there."""
    return take_turns(case, [(solver, settings.build) for solver in case.solvers], settings,
                      left_out)


def against_baseline(case: Case, settings: Settings, baseline: Path) -> Optional[Result]:
    ours = case.ours[0]
    return take_turns(case, [(ours, settings.build),
                             (replace(ours, name=f"{ours.name}, baseline"), baseline)], settings,
                      set())


def take_turns(case: Case, programs: list[tuple[Solver, Path]], settings: Settings,
               left_out: set[str]) -> Optional[Result]:
    name = case.small_system if settings.quick else case.system
    limit = min(case.limit, settings.limit)
    if not collected.is_collected(name):
        system = generate(name, settings.seed)
    elif path := collected.find(name):
        system = collected.load(path)
    else:
        return None
    return run_in_turns(name, system, programs, limit, settings, left_out)


def run_in_turns(name: str, system: System, programs: list[tuple[Solver, Path]], limit: float,
                 settings: Settings, left_out: set[str]) -> Result:
    with tempfile.TemporaryDirectory(prefix="m5gb-bench-") as folder:
        contestants = [Contestant(solver, system, Path(folder, str(i)), build)
                       for i, (solver, build) in enumerate(programs)]
        for contestant in contestants:
            if contestant.solver.name in left_out:
                contestant.entry.state = "left out"
        for _ in range(settings.repeats):
            for contestant in contestants:
                if contestant.wants_run():
                    contestant.run(limit)
    verdict = answers.verdict({c.solver.name: list(c.answers.values()) for c in contestants})
    return Result(name, limit, verdict, [c.entry for c in contestants])
