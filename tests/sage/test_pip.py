"""Builds a wheel from a git URL, installs it, and uses it with the sources gone."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
SCRIPT = """
import m5gb
from sage.all import GF
x, y = GF(101)["x,y"].gens()
print((x.parent() * [x**2 - y, x*y - 1]).groebner_basis("m5gb"))
print(m5gb.__file__)
print("libm5gb" in open("/proc/self/maps").read())
"""


def run(*command, cwd, **variables):
    environment = {**os.environ, "PYTHONPATH": "", "CFLAGS": "-O0 -g0", **variables}
    done = subprocess.run(command, cwd=cwd, env=environment, text=True, capture_output=True,
                          timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    assert "SetuptoolsDeprecationWarning" not in done.stdout + done.stderr, done.stderr
    return done.stdout


def test_wheel_from_a_git_url(tmp_path):
    checkout, target = tmp_path / "checkout", tmp_path / "target"
    for folder in ("src", "sage_interface"):
        shutil.copytree(TOP / folder, checkout / folder,
                        ignore=shutil.ignore_patterns(".*", "*.o", "*.l[oa]", "build", "python"))
    for name in ("configure.ac", "COPYING"):
        shutil.copy(TOP / name, checkout)
    run("chmod", "-R", "u+w", ".", cwd=checkout)
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.org")
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--no-verify", "-m", "all"]):
        run(*git, *step, cwd=checkout)

    pip = (sys.executable, "-m", "pip", "--no-cache-dir", "--disable-pip-version-check")
    run(*pip, "wheel", "--verbose", "--no-index", "--no-build-isolation",
        f"git+{checkout.as_uri()}#subdirectory=sage_interface", cwd=tmp_path)
    shutil.rmtree(checkout)
    (wheel,) = tmp_path.glob("m5gb-*-abi3-*.whl")
    run(*pip, "install", "--no-index", "--target", target, wheel, cwd=tmp_path)

    printed = run(sys.executable, "-c", SCRIPT, cwd=tmp_path, PYTHONPATH=str(target))
    assert printed.splitlines() == [
        "[x^2 - y, x*y - 1, y^2 - x]", str(target / "m5gb" / "__init__.py"), "False"]
    assert all((target / "m5gb" / name).exists() for name in ("py.typed", "COPYING"))
    (metadata,) = target.glob("m5gb-*.dist-info/METADATA")
    assert ": GPL-2.0-or-later\n" in metadata.read_text()
