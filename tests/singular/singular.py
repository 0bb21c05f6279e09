"""Starts the Singular program with the m5gb.lib of the build folder on its path."""

import os
import shutil
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
LOAD = 'LIB "m5gb.lib"; LIB "checks.lib";\n'
ERROR_MARK = "   ? "
TIMEOUT = 600  # seconds: only a hang takes this long


def program() -> str | None:
    return shutil.which(os.environ.get("SINGULAR", "Singular"))


def command(*flags: str) -> list[str]:
    return [str(program()), "-q", "--no-rc", "--no-tty", *flags]


def environment(**settings: str) -> dict[str, str]:
    """Without top_builddir, the installed m5gb.lib is the one that is found."""
    folders = [str(HERE), os.environ.get("SINGULARPATH", "")]
    if "top_builddir" in os.environ:
        folders.insert(0, os.path.join(os.environ["top_builddir"], "singular_lib"))
    return {**os.environ, "SINGULARPATH": ":".join(filter(None, folders)), **settings}


def execute(script: str, *flags: str, **settings: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command(*flags), input=script + "\nquit;\n", text=True, timeout=TIMEOUT,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          env=environment(**settings), check=False)


def output(script: str, **settings: str) -> str:
    """What a script prints, errors included. Singular must last to its end."""
    result = execute(script + '\n"the end";', **settings)
    assert result.returncode == 0 and result.stdout.endswith("the end\n"), result.stdout
    assert "Singular : signal" not in result.stdout, result.stdout
    return result.stdout.removesuffix("the end\n")


def run(script: str, **settings: str) -> str:
    """What a script prints once the library is loaded. It must give no error and no warning."""
    text = output(LOAD + script, **settings)
    assert ERROR_MARK not in text and "// **" not in text, text
    return text


def kernels() -> list[str]:
    """The kernels that this processor has."""
    def works(kernel: str) -> bool:
        script = f'ring r = 31, x, dp; ideal G = m5gb(x, "kernel", "{kernel}");'
        return ERROR_MARK not in output(LOAD + script)

    assert works("generic"), output(LOAD + "ring r = 31, x, dp; m5gb(x);")
    return ["generic", *filter(works, ["avx2", "avx512", "neon"])]
