"""The benchmark runs on tiny systems, notices wrong answers, and reports bounds as bounds."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

BENCH = Path(os.environ["top_srcdir"], "bench")
BUILD = Path(os.environ["top_builddir"])
sys.path.insert(0, str(BENCH))

import answers  # noqa: E402
import families  # noqa: E402
import formats  # noqa: E402


def bench(results, *arguments, **variables):
    return subprocess.run(
        [sys.executable, BENCH / "run.py", "--build", BUILD, "--results", results, "--quick",
         "--repeats", "1", *arguments], text=True, capture_output=True,
        env={**os.environ, "SAGE": "none", "MGB": "none", "MSOLVE": "none", **variables})


def mock_msolve(folder, body):
    path = folder / "msolve"
    path.write_text(f'#!/bin/sh\n[ "$1" = -V ] && exit\n{body}\n')
    path.chmod(0o755)
    return str(path)


# The numbers of solutions are the ones known for these families.
@pytest.mark.parametrize("name, solutions", [
    ("katsura-5", 16), ("cyclic-5", 70), ("eco-6", 16), ("noon-4", 73), ("reimer-4", 36),
    ("mq-4-4", 16)])
def test_the_families_are_the_classical_ones(name, solutions):
    system = families.generate(f"{name}-32003")
    printed = subprocess.check_output([BUILD / "m5gb", "basis", "-"], text=True,
                                      input=formats.msolve(system))
    leading = answers.reduced_basis(printed.splitlines()[2:], system).leading
    count, level = 0, {()}
    while level:
        count += len(level)
        level = {tuple(sorted((*t, x))) for t in level for x in range(system.variables)
                 if all(u in level for u in divisors(tuple(sorted((*t, x)))))} - leading
    assert count == solutions


def divisors(t):
    return [t[:i] + t[i + 1:] for i in range(len(t))]


def test_one_coefficient_makes_answers_differ():
    system = families.generate("cyclic-3-Q")

    def verdict(*bases):
        return answers.verdict({str(i): [answers.reduced_basis(basis, system)]
                                for i, basis in enumerate(bases)})

    assert verdict(["x0^2-1/2*x1", "x2+1"], ["3*x2^1+3", "2*x0^2 - x1"]) == "equal"
    assert verdict(["x0^2-1/2*x1"], ["x0^2+1/2*x1"]) == "WRONG: 1 differs from 0"
    assert verdict(["x0"]) == "unchecked"


def test_a_basis_has_to_vanish_at_the_planted_root():
    system = families.generate("mq-1-2-101")
    for shift, expected in (0, "root"), (1, "WRONG: a misses the planted root"):
        answer = answers.reduced_basis([f"x0-{system.root[0] + shift}"], system)
        assert answers.verdict({"a": [answer]}) == expected


def test_parts_of_a_run_add_up(tmp_path):
    first = bench(tmp_path, "m4gb", "kernels", "threads")
    second = bench(tmp_path, "variables/mq-1?-*", "singular/cyclic*", "elimination", "mpi/mq-14*")
    assert first.returncode == second.returncode == 0, first.stderr + second.stderr
    page = (tmp_path / "performance.md").read_text()
    for row in "| MQ(10, 20), GF(256) |", "| MQ(9, 18), GF(101) |", "| Implicit(2, 2), GF(32003) |":
        assert row in page
    assert "equal, root" in page
    assert bench(tmp_path, "--resume", "m4gb").stdout.count("m4gb/") == 0


def test_a_wrong_answer_fails_the_run(tmp_path):
    done = bench(tmp_path, "classical/cyclic*", MSOLVE=mock_msolve(tmp_path, "echo '[x0]:' >basis"))
    assert done.returncode == 1
    assert "WRONG: msolve differs from m5gb" in done.stdout


def test_a_time_limit_gives_a_lower_bound(tmp_path):
    slow = mock_msolve(tmp_path, "sleep 60")
    done = bench(tmp_path, "classical/cyclic*", "--limit", "2", MSOLVE=slow)
    assert done.returncode == 0
    assert re.search(r"\| > 2 s, \d+ MB \| \*\*> ", (tmp_path / "performance.md").read_text())


def test_collected_systems_are_read_or_skipped(tmp_path):
    (tmp_path / "sparse").mkdir()
    (tmp_path / "sparse/jason210.ms").write_text("a, b,\n101\na^2+b,\na*b-1\n")
    (tmp_path / "everyday.tsv").write_text(
        "ideal\tone\tring r = 0,(x,y),dp; ideal I = x2+y,3xy-1;\nlocal\ttwo\t\n"
        "module\tthree\tring r = 7,(x,y),dp; module I = [x2,y],[xy,1];\n"
        "parameters\tfour\tring r = (0,t),(x,y),dp; ideal I = x2+ty,txy-1;\n"
        "numberfield\tfive\tring r = (0,a),(x,y),dp; minpoly = a2+1; ideal I = x2+ay,axy-1;\n")
    done = bench(tmp_path, "sparse", "everyday", M5GB_CASES=str(tmp_path), GAMBA_EXAMPLES="none")
    assert done.returncode == 0, done.stderr
    assert re.search(r"sparse/jason210.ms: m5gb .*; equal", done.stdout)
    assert "yang1-15.txt: skipped" in done.stdout
    page = (tmp_path / "performance.md").read_text()
    for kind in "ideals", "modules", "parameters", "number fields":
        assert f"| {kind} | 1 |" in page


def test_the_attacks_find_their_planted_roots(tmp_path):
    done = bench(tmp_path, "attacks*", "--seed", "5")
    lines = [line for line in done.stdout.splitlines() if line.startswith("attacks")]
    assert done.returncode == 0 and len(lines) > 10, done.stderr
    assert all(line.endswith("root") for line in lines)


def test_the_operations_agree_with_the_built_ins(tmp_path):
    done = bench(tmp_path, "operations")
    lines = [line for line in done.stdout.splitlines() if line.startswith("operations")]
    assert done.returncode == 0 and len(lines) > 5, done.stderr
    assert all(line.endswith("equal") or "missing" in line for line in lines), done.stdout


def test_the_cost_model_is_measured(tmp_path):
    subprocess.run([os.environ["MAKE"], "-s", "-C", BUILD, "bench/costs"], check=True)
    (tmp_path / "in").write_text(formats.msolve(families.generate("katsura-10-32003")))
    table = subprocess.check_output([BUILD / "bench/costs", tmp_path / "in"], text=True)
    rows = [line.split() for line in table.splitlines()[1:]]
    tuning = (BENCH.parent / "src/base/tuning.h").read_text()
    assert {row[0] for row in rows} == set(re.findall(r"#define (COST_\w+)", tuning))
    assert any(float(row[2]) > 0 for row in rows)


def test_the_strategies_are_compared(tmp_path):
    (tmp_path / "systems.tsv").write_text("one\tx,y,z\tx^2+3*y*z-1,y^2-5*x+2,z^2+7*x*y-x\n")
    done = bench(tmp_path, "strategies", M5GB_CASES=str(tmp_path))
    assert done.returncode == 0 and "equal" in done.stdout, done.stderr
    assert "| lex, GF(32003) | 1 |" in (tmp_path / "performance.md").read_text()


def test_a_build_is_compared_with_a_baseline(tmp_path):
    done = bench(tmp_path, "msolve/noon*", "--baseline", BUILD)
    assert re.search(r"of the time; .*; equal", done.stdout), done.stderr
