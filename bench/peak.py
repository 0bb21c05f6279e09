"""The share of the processor's peak that the block kernels reach, alone and within a run."""

import csv
import subprocess
from pathlib import Path

from tables import Measured, markdown, number, title

RESULT_FILE = "kernels.tsv"
COLUMNS = {"field": "field", "kernel": "kernel", "instruction": "instruction", "rate": "rate",
           "peak": "the instruction's peak", "share": "share", "flint": "FLINT's `nmod_mat_mul`",
           "m4ri": "M4RI"}


def measure(build: Path, results: Path) -> None:
    subprocess.run(["make", "-s", "-C", build, "bench/kernels"], check=True)
    (results / RESULT_FILE).write_bytes(subprocess.check_output([build / "bench/kernels"]))


def share(rate: float, peak: str) -> str:
    return "-" if peak == "-" else f"{rate / float(peak):.0%}"


def tables(results: Path, runs: Measured) -> dict[str, str]:
    if not (results / RESULT_FILE).exists():
        return {}
    alone = list(csv.DictReader((results / RESULT_FILE).read_text().splitlines(), delimiter="\t"))
    for row in alone:
        row["share"] = share(float(row["rate"]), row["peak"])

    within = []
    for _, result in runs:
        field = f"GF({result.system.split('-')[-1]})"
        for entry in (entry for entry in result.entries if entry.statistics):
            for row in alone:
                if row["field"] == field and row["kernel"].startswith(entry.name):
                    work = entry.median("multiply_adds") / 1e9
                    rate = work / entry.median("seconds")
                    within.append([title(result.system), row["kernel"], number(work), number(rate),
                                   share(rate, row["peak"])])
    header = ["system", "kernel", "10⁹ multiply-adds", "rate", "share of the peak"]
    return {"peak": markdown(list(COLUMNS.values()), ([row[c] for c in COLUMNS] for row in alone)),
            "peak-in-run": markdown(header, within)}
