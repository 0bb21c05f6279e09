#!/usr/bin/env python3
"""Runs the examples of Singular's libraries with m5gb as the default, and where one fails or runs
out of time, without. It lists those that only the default spoils.

Set top_builddir to test a build folder, not the installed library.
"""

import argparse
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from os import sched_getaffinity
from pathlib import Path
from tempfile import TemporaryDirectory

import singular

sys.path.append(str(singular.HERE.parents[1] / "bench"))
import library_examples  # noqa: E402

# These start viewers or other programs, or wait for input.
LEFT_OUT = {"all", "graphics", "latex", "surf", "surfex", "surf_jupyter", "surfacesignature",
            "inout", "resgraph", "tropical", "polymake", "phindex", "m5gb"}
FAILURE = re.compile(r"^ +\? .*|Singular : signal.*", re.MULTILINE)


def output_of(script: str, folder: Path, seconds: int) -> str:
    """An example may wait for ever, or leave processes behind."""
    (folder / "input").write_text(script + "\nquit;\n")
    with open(folder / "input") as source, open(folder / "output", "w") as sink:
        subprocess.run(["timeout", "--signal=KILL", str(seconds), *singular.command("--cpus=1")],
                       stdin=source, stdout=sink, stderr=sink, cwd=folder, start_new_session=True,
                       env=singular.environment(M5GB_THREADS="1"), check=False)
    return (folder / "output").read_text(errors="replace")


def failures(library: str, names: list[str], is_ours: bool, seconds: int) -> dict[str, str]:
    """Singular is started again after an example that ends it."""
    found: dict[str, str] = {}
    while names:
        script = f'LIB "m5gb.lib"; LIB "{library}"; m5gbDefault({int(is_ours)});\n' + "".join(
            f'"@@ {name}"; system("alarm", {seconds}); system("random", 7);\nexample {name};\n'
            for name in names) + '"@@ ";'
        with TemporaryDirectory() as folder:
            text = output_of(script, Path(folder), seconds * (len(names) + 1))
        parts = text.split("@@ ")[1:]
        for name, part in zip(names, parts):
            if match := FAILURE.search(part):
                found[name] = match[0].strip()
        if 0 < len(parts) <= len(names):
            found.setdefault(names[len(parts) - 1], "it ran out of time, or ended Singular")
        names = names[len(parts) or len(names):]
    return found


def check(library: str, seconds: int) -> tuple[int, int]:
    """Returns the number of examples, and of new failures."""
    text = library_examples.source(str(singular.program()), library)
    names = list(library_examples.procedures_with_examples(text))
    new = 0
    # An example may fail for what an earlier one left behind, so suspects run again alone.
    for name in failures(library, names, True, seconds):
        if not failures(library, [name], False, seconds):
            for failure in failures(library, [name], True, 2 * seconds).values():
                print(f"{library}, {name}: {failure}", flush=True)
                new += 1
    return len(names), new


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("libraries", nargs="*", metavar="NAME.lib", help="default: all")
    parser.add_argument("--seconds", type=int, default=5, help="for one example (default: 5)")
    arguments = parser.parse_args()
    libraries = arguments.libraries or sorted(
        {path.name for folder in library_examples.folders(str(singular.program()))
         for path in folder.glob("*.lib") if path.stem not in LEFT_OUT})
    with ThreadPoolExecutor(len(sched_getaffinity(0))) as threads:
        examples, new = map(sum, zip(*threads.map(lambda name: check(name, arguments.seconds),
                                                  libraries)))
    print(f"{examples} examples of {len(libraries)} libraries, {new} new failures")
    return int(new > 0)


if __name__ == "__main__":
    sys.exit(main())
