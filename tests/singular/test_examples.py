"""The examples in the manual and in the library run, and so does the demo."""

import re

import pytest

from singular import HERE, LOAD, output, run

TOP = HERE.parents[1]
PROCEDURES = re.findall(r"^proc (\w+)", (TOP / "singular_lib/m5gb.lib.in").read_text(), re.M)
MANUAL = re.findall(r"```singular\n(.*?)```", (TOP / "docs/singular.md").read_text(), re.S)


@pytest.mark.parametrize("name", PROCEDURES)
def test_help_and_example(name, tmp_path):
    index = tmp_path / "singular.idx"  # with no index of its manual, Singular gives no help at all
    index.touch()
    assert "USAGE:" in output(LOAD + f"help {name};", SINGULAR_IDX_FILE=str(index))
    assert f" {name}(" in output(LOAD + "help m5gb.lib;", SINGULAR_IDX_FILE=str(index))
    assert f"{name}(" in run(f"example {name};").split("EXAMPLE:")[1]


@pytest.mark.parametrize("example", MANUAL, ids=range(len(MANUAL)))
def test_manual(example, tmp_path, monkeypatch):
    """A comment that starts with //-> gives a line of the output."""
    monkeypatch.chdir(tmp_path)
    printed = run("option(noredefine);" + example).splitlines()
    assert printed == re.findall(r"//-> (.*)", example)


def test_demo():
    script = (TOP / "singular_lib/demo.sing").read_text().replace("quit;", "")
    text = run("option(noredefine);" + re.sub(r"int n = \d+", "int n = 8", script))
    assert re.search(r"found: +(\S+)\nplanted: \1\n", text)
    assert " kernel" in text and text.endswith("The bases agree.\n")
