"""Installs the tarball to a prefix, deletes its sources and its build, and uses what is left."""

import os
import shutil
import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

SYSTEM = "x,y\n101\nx^2-y,\nx*y-1\n"
PROGRAM = r"""
#include <m5gb.h>
#include <stdio.h>
#include <string.h>
int main(int argc, char **argv)
{
    m5gb_system *system, *basis;
    if (m5gb_read(&system, argv[1], strlen(argv[1]), "argument", NULL) ||
        m5gb_basis(&basis, system, NULL, NULL))
        return 1;
    printf("%s %zu\n", m5gb_version(), m5gb_system_size(basis));
}
"""
# Nothing of the build under test may leak in: no search path, and no flag of the outer make.
ENVIRONMENT = {name: os.environ[name] for name in ("PATH", "HOME", "CONDA_PREFIX")
               if name in os.environ}


def run(*command, cwd, stdin="", **variables):
    done = subprocess.run(command, cwd=cwd, input=stdin, env={**ENVIRONMENT, **variables},
                          text=True, capture_output=True, timeout=900)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def files(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if not path.is_dir()}


def host(variable):
    if not os.environ.get(variable):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(f"no {variable}")
    return os.environ[variable]


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    top = tmp_path_factory.mktemp("install")
    source, build, stage, prefix = (top / name for name in ("source", "build", "stage", "prefix"))
    make = os.environ["MAKE"]
    run(make, "distdir", f"distdir={source}", cwd=os.environ["top_builddir"])
    build.mkdir()
    run(source / "configure", f"--prefix={prefix}", "--disable-dependency-tracking", "CFLAGS=-O0",
        "CXXFLAGS=-O0", cwd=build, **{
            name: os.environ[name] for name in ("CC", "CXX", "SINGULAR", "SAGE", "SAGE_PYTHON")})
    run(make, cwd=build)

    run(make, "install", f"DESTDIR={stage}", cwd=build)
    staged, wrote_past_destdir = files(stage), prefix.exists()
    run(make, "uninstall", f"DESTDIR={stage}", cwd=build)
    run(make, "install", cwd=build)
    shutil.rmtree(source)
    shutil.rmtree(build)
    return SimpleNamespace(prefix=prefix, staged=staged, wrote_past_destdir=wrote_past_destdir,
                           left=files(stage), files=files(prefix))


def test_destdir_gets_the_files_of_the_prefix_and_no_other(installed):
    assert not installed.wrote_past_destdir
    assert {Path("bin/m5gb"), Path("include/m5gb.h")} <= installed.files
    assert installed.staged == {installed.prefix.relative_to("/") / f for f in installed.files}


def test_uninstall_leaves_no_file(installed):
    assert installed.left == set()


def test_the_program(installed, tmp_path):
    roots = run(installed.prefix / "bin/m5gb", "solve", "-", stdin=SYSTEM, cwd=tmp_path)
    assert roots == "x = 1, y = 1\n"


def test_a_c_program_builds_with_pkg_config(installed, tmp_path):
    def pkg_config(*options):
        return run("pkg-config", *options, "m5gb", cwd=tmp_path,
                   PKG_CONFIG_PATH=str(installed.prefix / "lib/pkgconfig")).split()

    (tmp_path / "main.c").write_text(PROGRAM)
    run(*os.environ["CC"].split(), "main.c", *pkg_config("--cflags", "--libs"), cwd=tmp_path)
    printed = run("./a.out", SYSTEM, cwd=tmp_path, LD_LIBRARY_PATH=str(installed.prefix / "lib"))
    assert printed.split() == [*pkg_config("--modversion"), "3"]


def test_singular(installed, tmp_path):
    script = 'LIB "m5gb.lib"; ring r = 101, (x, y), dp; string(std(ideal(x2-y, xy-1), "m5gb"));'
    printed = run(host("SINGULAR"), "-q", "--no-rc", stdin=script, cwd=tmp_path,
                  SINGULARPATH=str(installed.prefix / "share/singular/LIB"))
    assert printed == "y2-x,xy-1,x2-y\n"


def test_sage(installed, tmp_path):
    sage = host("SAGE")
    (packages,) = installed.prefix.glob("lib/python*/site-packages")
    script = ("import m5gb; x, y = GF(101)['x,y'].gens(); print(m5gb.__file__); "
              "print(ideal(x^2-y, x*y-1).groebner_basis(algorithm='m5gb'))")
    printed = run(sage, "-c", script, cwd=tmp_path, PYTHONPATH=str(packages))
    assert printed == f"{packages}/m5gb/__init__.py\n[x^2 - y, x*y - 1, y^2 - x]\n"
