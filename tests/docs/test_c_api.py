"""The example in docs/c-api.md compiles cleanly and prints what the page says."""

import os
import re
import shlex
import subprocess
from pathlib import Path


def test_example_prints_what_the_page_says(tmp_path):
    source, build = Path(os.environ["top_srcdir"]), Path(os.environ["top_builddir"])
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (source / "docs/c-api.md").read_text(), re.S))
    (tmp_path / "example.c").write_text(blocks["c"])
    compiler = shlex.split(os.environ["CC"])
    subprocess.run(
        [build / "libtool", "--tag=CC", "--mode=link", *compiler, "-std=c11", "-Wall", "-Wextra",
         "-Werror", f"-I{source}/src", "example.c", build / "libm5gb.la", "-o", "example"],
        cwd=tmp_path, check=True, timeout=120)
    printed = subprocess.check_output([tmp_path / "example"], text=True, timeout=60)
    assert printed == blocks["text"]
