"""The manual's examples print what it says, and it has every flag."""

import os
import re
import subprocess
from pathlib import Path

import pytest
from conftest import PROGRAM, m5gb

DOCS = Path(os.environ["top_srcdir"]) / "docs"


@pytest.mark.parametrize("page", ["program.md", "formats.md", "tutorial.md"])
def test_examples(page):
    """`$ cat FILE` shows a file that later commands use."""
    sessions = re.findall(r"```console\n(.*?)```", (DOCS / page).read_text(), re.S)
    steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(sessions), re.M)
    assert steps
    for command, shown in steps:
        if re.fullmatch(r"cat \S+", command) and not Path(command[4:]).exists():
            Path(command[4:]).write_text(shown)
        done = subprocess.run(command.replace("m5gb", PROGRAM), shell=True, text=True, timeout=60,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        assert done.stdout == shown


@pytest.mark.parametrize("page", ["program.md", "m5gb.1"])
def test_every_flag_is_documented(page):
    text = (DOCS / page).read_text().replace("\\-", "-")
    flags = set(re.findall(r"--[a-z-]+", m5gb("--help").stdout))
    assert len(flags) > 10 and {flag for flag in flags if flag not in text} == set()
