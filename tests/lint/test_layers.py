"""The linter of includes, on small made-up trees."""

import subprocess
import sys
from pathlib import Path

import pytest

LAYERS = Path(__file__).resolve().parents[2] / ".ci/layers"


def lint(top, includes):
    """Writes each file with its includes, and returns the linter's status and lines."""
    for name, headers in {"src/m5gb.h": [], **includes}.items():
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text("".join(f"#include {header}\n" for header in headers))
    done = subprocess.run([sys.executable, LAYERS, top], text=True, stdout=subprocess.PIPE)
    return done.returncode, done.stdout.splitlines()


def test_a_sound_tree_passes(tmp_path):
    assert lint(tmp_path, {
        "src/base/pool.h": ['"m5gb.h"', "<stdio.h>"],
        "src/base/pool.c": ['"base/pool.h"'],
        "src/field/field.h": ['"base/pool.h"'],
        "src/field/construct.c": ['"field/wide/wide.h"'],
        "src/field/wide/wide.h": ['"field/field.h"'],
        "src/api/handles.h": ['"base/pool.h"'],
        "src/io/read.c": ['"api/handles.h"'],
        "src/cli/job.h": ['"m5gb.h"'],
        "src/cli/main.c": ['"cli/job.h"'],
        "singular_lib/host.h": ["<m5gb.h>"],
        "singular_lib/ring.cc": ['"host.h"'],
    }) == (0, [])


@pytest.mark.parametrize("source, spelling, target, reason", [
    ("src/base/a.c", '"field/b.h"', "src/field/b.h", "but field lies above base"),
    ("src/poly/a.c", '"../engine/b.h"', "src/engine/b.h", "but engine lies above poly"),
    ("src/cli/a.c", '"base/b.h"', "src/base/b.h", "but a front end sees only src/m5gb.h"),
    ("singular_lib/a.cc", "<api/b.h>", "src/api/b.h", "but a front end sees only src/m5gb.h"),
    ("src/io/a.c", '"cli/b.h"', "src/cli/b.h", "which belongs to a front end"),
    ("src/new/a.c", '"base/b.h"', "src/base/b.h", "but .ci/layers does not know the layer new"),
])
def test_an_include_against_the_layers(tmp_path, source, spelling, target, reason):
    assert lint(tmp_path, {source: [spelling], target: []}) == (
        1, [f"{source}:1: includes {target}, {reason}"])


def test_a_circle_of_units_whose_headers_have_none(tmp_path):
    assert lint(tmp_path, {
        "src/base/a.h": [], "src/base/a.c": ['"a.h"', '"b.h"'],
        "src/base/b.h": [], "src/base/b.c": ['"c.h"'],
        "src/base/c.h": ['"a.h"'], "src/base/outside.c": ['"a.h"'],
    }) == (1, ["circle among src/base/a, src/base/b, src/base/c",
               "    src/base/a.c:2: includes src/base/b.h",
               "    src/base/b.c:1: includes src/base/c.h",
               "    src/base/c.h:1: includes src/base/a.h"])


@pytest.mark.parametrize("way_back", ['"engine/deep/x/b.h"', '"engine/deep/loose.h"'])
def test_a_circle_of_folders_whose_units_have_none(tmp_path, way_back):
    status, lines = lint(tmp_path, {
        "src/engine/deep/x/a.c": ['"engine/deep/y/inner/c.h"'], "src/engine/deep/x/b.h": [],
        "src/engine/deep/y/d.c": [way_back], "src/engine/deep/y/inner/c.h": [],
        "src/engine/deep/loose.h": ['"engine/deep/x/b.h"'],
    })
    assert (status, lines[0]) == (1, "circle among src/engine/deep/x/, src/engine/deep/y/")
