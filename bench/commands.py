"""Times Singular's commands and libraries with m5gb as the default, and without.

Both give a list of ideals, whose reduced bases are compared.
"""

import statistics
import subprocess
from dataclasses import dataclass, field
from os import environ
from pathlib import Path
from typing import Optional

from measure import Settings, runs_wanted
from solvers import environment, find
from tables import SpeedUp, markdown, number

NAME = "commands"
TABLE_FILE = "commands.md"
LIMIT_SECONDS = 40

SCRIPT = """
LIB "m5gb.lib"; LIB "primdec.lib"; LIB "sing.lib"; LIB "normal.lib"; system("--random", {seed});
proc form(int d)
{{
  ideal terms = maxideal(d); poly f; int most = 9 + char(basering);
  for (int i = 1; i <= ncols(terms); i++) {{ f = f + random(1, most) * terms[i]; }}
  return (f);
}}
proc linear(int m, int n)
{{
  matrix A[m][n]; for (int i = 0; i < m * n; i++) {{ A[i div n + 1, i mod n + 1] = form(1); }}
  return (A);
}}
proc first(def L) {{ if (typeof(L) == "list") {{ return (L[1]); }} return (L); }}
proc primeParts(list L)
{{
  for (int i = 1; i <= size(L); i++) {{ L[i] = L[i][2]; }} return (L);
}}
int i, j; {setup}
m5gbDefault({is_ours}); int ticks = rtimer; def X = {call}; ticks = rtimer - ticks;
"@time", ticks; m5gbDefault(0); short = 0;
list results = {results};
for (i = 1; i <= size(results); i++) {{ "@result", string(m5gb(results[i])); }}
{more}
quit;
"""
MACAULAY2 = """R = ZZ/32003[{}]; I = ideal({}); J = ideal({});
print("\\n@time " | toString first elapsedTiming saturate(I, J)); exit 0"""
FOR_MACAULAY2 = '"@peer", varstr(basering); "@peer", string(I); "@peer", string(J);'

LIAISON = """ring r = 32003, (a,b,c,d,e,f), dp; ideal J = minor(linear(2, 4), 2); ideal I;
    for (i = 1; i <= 3; i++) { I[i] = 0;
      for (j = 1; j <= 6; j++) { I[i] = I[i] + form(1 + (i > 1)) * J[j]; } }
    ideal K = form(2), form(3), form(3);"""
SYMMETROID = """ring r = 32003, (a,b,c,d,e), dp; matrix A = linear(4, 4);
    ideal F = det(A + transpose(A)), form(3);"""


@dataclass(frozen=True)
class Job:
    name: str
    setup: str
    call: str
    results: str = "X"


def katsura(characteristic: int, variables: int) -> str:
    return f"ring r = {characteristic}, x(1..{variables}), dp; ideal I = katsura({variables});"


def forms(variables: int, *degrees: int) -> str:
    generators = ", ".join(f"form({degree})" for degree in degrees)
    return f"ring r = 32003, x(1..{variables}), dp; ideal I = {generators};"


def linked(dimension: int) -> str:
    """A cubic and a quartic through a determinantal variety of codimension 2."""
    return f"""ring r = 32003, x(0..{dimension}), dp; ideal J = minor(linear(2, 3), 2); ideal I;
        for (i = 1; i <= 2; i++) {{ I[i] = form(i) * J[1] + form(i) * J[2] + form(i) * J[3]; }}"""


def plane_curve(characteristic: int, degree: int) -> str:
    return f"""ring s = {characteristic}, (u,v), dp;
        ideal P = form({degree}), form({degree}), form({degree});
        ring t = {characteristic}, (x,y,z), dp; ideal I = subst(m5gbKernel(s, "P"), z, 1);
        ring r = {characteristic}, (x,y), dp; ideal I = imap(t, I);"""


AS_IDEAL = "ideal(var(1)^(X + 2))"  # of a whole number
COMMANDS = [
    Job("`quotient`, a liaison in P⁵", LIAISON, "quotient(I, J)"),
    Job("`sat`, the same", LIAISON, "sat(I, J)", "first(X)"),
    Job("`sat` of a singular locus by the irrelevant ideal",
        SYMMETROID + "ideal I = m5gb(F + minor(jacob(F), 2)); ideal J = maxideal(1);", "sat(I, J)",
        "first(X)"),
    Job("`intersect` of two surfaces in P⁵", LIAISON, "intersect(I, K)"),
    Job("`eliminate`, for the same intersection",
        LIAISON + "ring s = 32003, (t,a,b,c,d,e,f), dp;"
        "ideal I = t * imap(r, I) + (1 - t) * imap(r, K);", "eliminate(I, t)"),
    Job("`radical` of Katsura 7", katsura(32003, 7), "radical(I)"),
]
LIBRARIES = [
    Job("`primdecGTZ` of Katsura 8", katsura(32003, 8), "primdecGTZ(I)", "primeParts(X)"),
    Job("`minAssGTZ` of Cyclic 6 over Q", "ring r = 0, x(1..6), dp; ideal I = cyclic(6);",
        "minAssGTZ(I)"),
    Job("`radical` of Katsura 6 over Q", katsura(0, 6), "radical(I)"),
    Job("`equiRadical` of two linked surfaces in P⁴", linked(4), "equiRadical(I)"),
    Job("`primdecSY` of two linked curves in P³", linked(3), "primdecSY(I)", "primeParts(X)"),
    Job("`normal` of a rational plane curve of degree 8", plane_curve(32003, 8),
        'normal(I, "isPrim")', "X[2][1]"),
    Job("`normalP` of one of degree 9 over GF(7)", plane_curve(7, 9), 'normalP(I, "isPrim")',
        "X[1][1]"),
    Job("`dim_slocus` of a threefold in P⁶", forms(7, 3, 3, 2), "dim_slocus(I)", AS_IDEAL),
    Job("`tjurina` of a cone over a threefold in P⁵", forms(6, 4, 4), "tjurina(I)", AS_IDEAL),
    Job("`T_2` of a determinantal cone", "ring r = 32003, x(0..6), dp;"
        "ideal I = minor(linear(2, 5), 2);", "dim(T_2(I))", AS_IDEAL),
]


@dataclass
class Side:
    seconds: list[float] = field(default_factory=list)
    answers: set[frozenset[str]] = field(default_factory=set)  # none if it passed the limit

    @property
    def median(self) -> float:
        return statistics.median(self.seconds)

    def __str__(self) -> str:
        return (f"{number(self.median)} s ({len(self.seconds)})" if self.answers
                else f"> {number(self.median)} s")


def marked(lines: list[str], mark: str) -> list[str]:
    return [line.removeprefix(mark) for line in lines if line.startswith(mark)]


def run(singular: str, job: Job, settings: Settings, is_ours: bool, side: Side) -> list[str]:
    script = SCRIPT.format(seed=settings.seed, is_ours=int(is_ours), setup=job.setup, call=job.call,
                           results=job.results, more=FOR_MACAULAY2 * job.call.startswith("sat"))
    limit = min(LIMIT_SECONDS, settings.limit)
    try:
        lines = subprocess.run([singular, "-q", "--no-rc", "--cpus=1", "--ticks-per-sec=10000"],
                               input=script, env={**environ, **environment(settings.build)},
                               capture_output=True, text=True, timeout=limit).stdout.splitlines()
    except subprocess.TimeoutExpired:
        side.seconds.append(limit)
        return []
    if errors := marked(lines, "   ? "):
        raise RuntimeError(f"{job.name}: {errors[0]}")
    side.seconds.append(int(marked(lines, "@time")[0]) / 1e4)
    side.answers.add(frozenset(marked(lines, "@result")))
    return marked(lines, "@peer")


def macaulay2_time(problem: list[str]) -> str:
    program = find("M2", "M2")
    if not program or not problem:
        return ""
    try:
        done = subprocess.run([program, "-q", "--silent", "--no-prompts", "--no-readline"],
                              input=MACAULAY2.format(*problem), capture_output=True, text=True,
                              timeout=LIMIT_SECONDS)
    except subprocess.TimeoutExpired:
        return f"> {LIMIT_SECONDS} s"
    return f"{number(float(marked(done.stdout.splitlines(), '@time')[0]))} s (1)"


def compare(singular: str, job: Job, settings: Settings) -> tuple[list[str], Optional[SpeedUp]]:
    ours, kernel = Side(), Side()
    problem: list[str] = []
    for repeat in range(settings.repeats):
        for side in (ours, kernel):
            if not repeat or repeat < runs_wanted(side.seconds[0]):
                problem = run(singular, job, settings, side is ours, side) or problem
    agree = len(ours.answers | kernel.answers) == 1
    gain = SpeedUp(kernel.median / ours.median, not kernel.answers) if agree else None
    row = [job.name, str(ours), str(kernel), macaulay2_time(problem), f"**{gain}**" * agree,
           "WRONG" if not agree else "equal" if kernel.answers else "unchecked"]
    print(*filter(None, row), sep="; ", flush=True)
    return row, gain if ours.answers else None


def measure(settings: Settings, results: Path) -> bool:
    """Writes the table into `results`. Returns False if the default fails or changes a result."""
    singular = find("SINGULAR", "Singular")
    if not singular:
        print(f"{NAME}: skipped, as Singular is missing")
        return True
    rows, gains = zip(*(compare(singular, job, settings) for job in COMMANDS + LIBRARIES))
    mean = statistics.geometric_mean(gain.ratio for gain in gains[len(COMMANDS):] if gain)
    summary = f"The geometric mean of the last {len(LIBRARIES)} rows is {number(mean)}×."
    print(summary)
    (results / TABLE_FILE).write_text(
        markdown(["job", "m5gb", "kernel", "Macaulay2", "speed-up over the kernel", "check"], rows)
        + f"\n{summary}\n")
    return all(gains)
