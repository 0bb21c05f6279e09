"""Under local and mixed orders, bases have the leads of std, and libraries keep their results."""

import pytest

import differential
from local_orders import local_case
from singular import run

GERM = "ring r = 0, (x,y,z), ds; poly f = (x2+3y-2z)^2 + xyz - (x-y3+x2z3)^3;"


def test_random_input(kernels):
    outcomes = differential.compare([local_case(seed, kernels) for seed in range(200)])
    assert not [f"{each.problem}\n{differential.reproducer(each.case)}"
                for each in outcomes if each.problem][:3]
    assert sum(bool(each.unfinished) for each in outcomes) <= len(outcomes) // 20


@pytest.mark.parametrize("route", ["direct", "corner", "homogenised"])
def test_each_route_gives_the_one_reduced_basis(route):
    run(GERM + f"""
        ideal G = m5gb(jacob(f), "strategy", "{route}");
        assert(find(m5gbStats("strategy"), "{route}") && same(G, m5gb(jacob(f))), "it is the same");
        assert(sameLeads(G, std(jacob(f))), "it has the leads of std");""")


@pytest.mark.parametrize("call", ["milnor", "tjurina"])
@pytest.mark.parametrize("germ", [
    "x6+y6+z7+w6+(xy+zw+xz)^2+(x+y+z+w)^4*x+(x+2y+3z)^3*w2",  # its basis needs over 20
    "(xy+zw+xz)^2*(x+w)+(x+y+z)^5*x+y2*(z+w)^5",  # not isolated
    "x+(x+y+z+w)^5+(y+z)^9", "0"])
def test_the_numbers_over_q_lift_no_tails(call, germ):
    run(f"""LIB "sing.lib"; ring p = 32003, (x,y,z,w), ds; poly f = {germ};
        int expected = vdim(m5gb(jacob(f) + {"f" if call == "tjurina" else 0}));
        ring r = 0, (x,y,z,w), ds; m5gbDefault(1);
        assert({call}({germ}) == expected, "it is the number modulo a prime");
        assert(m5gbStats("primes") <= 2, "only the leads were compared");""")


@pytest.mark.parametrize("call", ["milnor", "tjurina"])
def test_the_numbers_pass_32_bits(call):
    """The germ is homogeneous of degree 10, and so both are 9^12. string() would cut that short."""
    output = run(f"""LIB "sing.lib"; ring r = 32003, x(1..12), ds; poly f; int i;
        for (i = 1; i < 12; i = i + 2) {{ f = f + (x(i) + x(i + 1))^10 + x(i)^10; }}
        m5gbDefault(1); {call}(f);
        assert(m5gbStats("strategy") != "", "it was m5gb's");""")
    assert str(9**12) in output.split()


def test_the_default_reduces_tails_as_far_as_the_kernel_under_redsb():
    run("""ring r = 0, (a,b,c,d), ds; option(redSB);
        m5gbDefault(1); ideal G = std(ideal(a + b + cd + (b + d)^9, c - d2));
        assert(m5gbStats("strategy") != "", "m5gb was tried");
        assert(G[1] == a + b + d3 + (b + d)^9, "cd is reduced");""")


def test_the_default_keeps_a_reduced_basis_under_redsb():
    run(GERM + """option(redSB); m5gbDefault(1);
        assert(string(std(jacob(f))) == string(m5gb(jacob(f))), "it is m5gb's");""")


@pytest.mark.parametrize("call", ["milnor(f)", "tjurina(f)", "mult(std(jacob(f)))",
                                  "basicinvariants(f)", "milnorcode(f)"])
def test_invariants_under_the_default(call):
    """basicinvariants reads the highest corner that std has left behind."""
    run(f"""LIB "sing.lib"; LIB "classify.lib"; {GERM}
        m5gbDefault(1); def ours = {call}; m5gbDefault(0);
        assert(m5gbStats("strategy") != "" && ours == {call}, "they agree");""")
