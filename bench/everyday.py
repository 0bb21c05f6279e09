#!/usr/bin/env python3
"""Times m5gb against std on many small ideals, in one Singular for each."""

import argparse
import statistics
import subprocess
from dataclasses import dataclass
from os import environ
from pathlib import Path
from typing import Iterator, Optional

from solvers import environment, find

SAMPLE_MICROSECONDS = 4000
SAMPLES = 5
LIMIT_SECONDS = 120

# Each sample repeats the call for some milliseconds, less the time of the bare loop.
SCRIPT = """
LIB "m5gb.lib"; option(redSB); option(redTail);
{setup}
ideal G, H, zero; int i, k, start; intvec calls = 1, 1; intvec spent;
start = rtimer; G = {call}; spent[1] = rtimer - start;
start = rtimer; H = std(I); spent[2] = rtimer - start;
ncols(G) == ncols(H) && matrix(simplify(G, 1)) == matrix(simplify(H, 1));
for (k = 1; k <= 2; k++) {{ calls[k] = 1 + {sample} div (spent[k] + 1); }}
for (k = 1; k <= {samples}; k++) {{
  start = rtimer; for (i = 1; i <= calls[1]; i++) {{ G = {call}; }} spent[1] = rtimer - start;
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


def ideals(path: Path) -> Iterator[tuple[str, str]]:
    for line in path.read_text().splitlines():
        kind, name, setup = line.split("\t")
        if kind == "ideal":
            yield name, setup


def measure(name: str, setup: str, build: Path, options: str = "") -> Optional[Row]:
    """None if there is no Singular."""
    singular = find("SINGULAR", "Singular")
    if not singular:
        return None
    script = SCRIPT.format(setup=setup, call=f'std(I, "m5gb"{options})', samples=SAMPLES,
                           sample=SAMPLE_MICROSECONDS)
    verdict, *lines = subprocess.run(
        [singular, "-q", "--no-rc", "--cpus=1", "--ticks-per-sec=1000000"], input=script,
        env={**environ, **environment(build)}, capture_output=True, text=True, check=True,
        timeout=LIMIT_SECONDS).stdout.splitlines()
    samples = [[int(word) for word in line.split()] for line in lines]
    loop = statistics.median(sample[4] / 200 for sample in samples)
    ours, std = (statistics.median(sample[i] / sample[i + 1] for sample in samples) - loop
                 for i in (0, 2))
    return Row(name, verdict == "1", ours, std)
