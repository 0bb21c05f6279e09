"""Compares m5gb with std on many cases in one Singular, which is restarted if it dies."""

import signal
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import singular
from cases import Case, Options

STD_SECONDS = 1  # of CPU time, after which the basis is checked in another way
PROOF_SECONDS = 2
M5GB_SECONDS = 4
SLOW_MILLISECONDS = 1000  # m5gb is slow if it takes this long, and ten times as long as std

# Each step prints its name first, so the output tells where Singular died. system("alarm") ends
# the process after that much CPU time. The cases run at the top level, as a user's script does.
PRELUDE = singular.LOAD + """
option(noredefine); system("--ticks-per-sec", 1000); int start;
proc step(string @name, int @seconds)
{
  "@ " + @name + " " + string(timer - start); start = timer; system("alarm", @seconds);
}
proc judge(int @holds) { if (!@holds) { "the bases differ"; } }
"""


@dataclass
class Outcome:
    case: Case
    problem: str = ""  # a difference, an error, a crash or slowness
    unfinished: str = ""  # the step that ran out of time, so that nothing was checked
    std_finished: bool = True
    milliseconds: dict[str, int] = field(default_factory=dict)  # by step


def call(options: Options) -> str:
    pairs = "".join(f', "{name}", ' + (f'"{value}"' if isinstance(value, str) else str(value))
                    for name, value in options.items())
    return f'std(I, "m5gb"{pairs})'


def script(case: Case, with_std: bool) -> str:
    lines = [f'step("setup", {STD_SECONDS});', case.setup]
    for i, options in enumerate(case.variants):
        lines += [f'step("m5gb{i}", {M5GB_SECONDS}); ideal G{i} = {call(options)};',
                  f'judge(attrib(G{i}, "isSB") && same(G{i}, G0));']
    if with_std:
        lines.append(f'step("std", {STD_SECONDS}); judge(same(G0, reducedStd(I)));')
    else:
        lines.append(f'step("proof", {PROOF_SECONDS}); judge(isReducedBasis(G0, I));')
    return "\n".join(lines) + '\nstep("done", 0); if (defined(S)) { kill S; } kill R;\n'


def attempt(cases: Sequence[Case], with_std: bool) -> Iterator[tuple[Outcome, str]]:
    """Yields outcomes up to the first case that kills Singular, each with its last step."""
    result = singular.execute(PRELUDE + "".join(script(case, with_std) for case in cases))
    before, *transcripts = result.stdout.split("@ setup ")
    if before or not transcripts:
        raise RuntimeError(f"Singular did not start: {before[:1000]}")
    for case, transcript in zip(cases, transcripts):
        outcome, step = Outcome(case), "setup"
        for line in transcript.splitlines()[1:]:
            if line.startswith("@ "):
                _, following, elapsed = line.split()
                outcome.milliseconds[step], step = int(elapsed), following
            else:
                outcome.problem += f"{step}: {line}\n"
        if step != "done" and result.returncode != -signal.SIGVTALRM:
            outcome.problem += f"{step}: Singular ended with status {result.returncode}\n"
        yield outcome, step
        if "Singular : signal" in outcome.problem:  # it goes on, but is not to be trusted
            return


def std_is_quick(case: Case) -> bool:
    text = PRELUDE + f'step("std", {STD_SECONDS}); {case.setup} ideal H = reducedStd(I);'
    return singular.execute(text).returncode == 0


def conclude(outcome: Outcome, last_step: str) -> Outcome:
    if outcome.problem:
        return outcome
    if last_step == "done":
        slowest = max(time for step, time in outcome.milliseconds.items() if "m5gb" in step)
        if slowest >= max(SLOW_MILLISECONDS, 10 * outcome.milliseconds["std"]):
            outcome.problem = f"slow: milliseconds are {outcome.milliseconds}"
        return outcome
    if last_step == "std":
        outcome, last_step = next(attempt([outcome.case], with_std=False))
    elif last_step != "setup" and std_is_quick(outcome.case):
        outcome.problem = f"slow: {last_step} took over {M5GB_SECONDS} s, std under {STD_SECONDS} s"
    outcome.std_finished = False
    outcome.unfinished = "" if last_step == "done" else last_step
    return outcome


def compare(cases: Sequence[Case]) -> list[Outcome]:
    outcomes: list[Outcome] = []
    while len(outcomes) < len(cases):
        outcomes += [conclude(*each) for each in attempt(cases[len(outcomes):], with_std=True)]
    return outcomes


def reproducer(case: Case) -> str:
    return singular.LOAD + case.setup + "".join(
        f"same({call(options)}, reducedStd(I));\n" for options in case.variants)
