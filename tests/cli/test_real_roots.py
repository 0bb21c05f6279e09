"""Roots over Q, as text and as JSON, against planted ones."""

import random
import re
from fractions import Fraction
from math import prod

import pytest
from conftest import m5gb, m5gb_json


def value_of(polynomial, t):
    return eval(re.sub(r"(\d+)/(\d+)", r"F(\1,\2)", polynomial).replace("^", "**"),
                {"T": t, "F": Fraction})


def test_planted_rational_points_and_their_representation():
    draw = random.Random(1)
    for _ in range(10):
        xs, ys = ({Fraction(draw.randint(-99, 99), draw.choice([1, 7, 2**70])): draw.randint(1, 2)
                   for _ in range(3)} for _ in "xy")
        text = "x,y\n0\n" + ",".join("*".join(f"({v}-({a}))^{m}" for a, m in values.items())
                                     for v, values in (("x", xs), ("y", ys)))
        result = m5gb_json("solve", "-", "--verify", text=text)
        planted = [(a, b) for a in sorted(xs) for b in sorted(ys)]
        assert result["roots"] == [[str(a), str(b)] for a, b in planted]
        assert result["enclosures"] == [[[str(a)] * 2, [str(b)] * 2] for a, b in planted]
        assert result["multiplicities"] == [xs[a] * ys[b] for a, b in planted]
        rur = result["representation"]
        for point in planted:
            t = sum(map(prod, zip(rur["form"], point)))
            assert value_of(rur["eliminant"], t) == 0
            assert point == tuple(value_of(g, t) / value_of(rur["denominator"], t)
                                  for g in rur["numerators"])


@pytest.mark.parametrize("bits", [1, 64, 3000])
@pytest.mark.parametrize("square", ["2", "3e-301", "7e500"])
def test_enclosures_have_the_precision(bits, square):
    result = m5gb_json("solve", "-", "--precision", bits, text=f"x,y\n0\nx^2-{square},y")
    assert [root[1] for root in result["roots"]] == ["0", "0"]
    lower, upper = map(Fraction, result["enclosures"][1][0])
    assert 0 < lower and lower**2 < Fraction(square) < upper**2
    assert (upper - lower) * 2**bits <= lower
    assert abs(Fraction(result["roots"][1][0]) - lower) * 2**bits <= 20 * lower


@pytest.mark.parametrize("sign, kind", [("-", "real"), ("+", "complex")])
def test_close_roots_stay_apart(sign, kind):
    roots = m5gb_json("solve", "-", "--roots", kind, "--precision", 8,
                      text=f"x,y\n0\n2^300*(x-5/3)^2{sign}3,y^2-2")["roots"]
    assert len(set(map(tuple, roots))) == len(roots) == 4


def test_the_kinds_of_roots():
    def solved(*flags):
        return m5gb("solve", "-", "--precision", 10, *flags, text="x\n0\n(x^4-4)*(x-0.25)").stdout

    assert solved("--roots", "rational") == "x = 1/4\n"
    assert solved() == "x = -1.414\nx = 1/4\nx = 1.414\n"
    assert solved("--roots", "complex") == solved() + "x = -1.414*I\nx = 1.414*I\n"
    assert "\n4*T^5-T^4-16*T+4,\n" in solved("--roots", "none")


@pytest.mark.parametrize("system", ["x^2+1", "x,x-1"])
def test_no_root_is_no_error(system):
    done = m5gb("solve", "-", text=f"x\n0\n{system}")
    assert (done.stdout, done.stderr) == ("", "m5gb: the system has no real root\n")
    assert m5gb_json("solve", "-", text=f"x\n0\n{system}")["roots"] == []


def test_limits_hold_while_roots_are_isolated():
    text = "x\n0\nx^3000-2*(1000*x-1)^2"
    done = m5gb("solve", "-", "--timeout", 1, "--roots", "complex", text=text, code=7)
    assert "while finding roots" in done.stderr
    assert "memory limit" in m5gb("solve", "-", "--max-memory", "4M", text=text, code=6).stderr


@pytest.mark.parametrize("field", ["0", "Q(t)", "Q[a]/a^2-0.5"])
@pytest.mark.parametrize("decimal, fraction", [
    ("1.5", "3/2"), ("2.5e-3", "1/400"), (".5", "1/2"), ("3.", "3"), ("1E+2", "100"),
    ("0.10^2", "1/100"), ("1/0.25", "4"), ("12\\\n3.4\\\n5", "12345/100"), ("0.0e5", "0")])
def test_decimals_are_exact(field, decimal, fraction):
    first, second = (m5gb("basis", "-", text=f"x,e\n{field}\nx-{number}*e").stdout
                     for number in (decimal, fraction))
    assert first == second


@pytest.mark.parametrize("text, cause", [
    ("0\nx^1.5", "decimal point"), ("0\n1.2.3", "expected"), ("0\n1e99999999999", "limit"),
    ("0\n2e", "expected"), ("GF(7)(t)\n1.5", "decimal point")])
def test_what_is_no_decimal(text, cause):
    assert cause in m5gb("basis", "-", text="x\n" + text, code=3).stderr
