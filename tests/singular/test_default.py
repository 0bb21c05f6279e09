"""m5gbDefault(1): plain std and groebner are m5gb's, wherever it applies."""

import re
import sys

import pytest

import singular

sys.path.append(str(singular.HERE.parents[1] / "bench"))
import library_examples  # noqa: E402

# isOurs tells whether a statement ran the engine. It first clears the statistics.
PRELUDE = """
ring quiet = 7, q, dp;
proc isOurs(string @statement)
{
  def @ring = basering; setring quiet; def @G = m5gb(0); setring @ring;
  execute(@statement);
  return (m5gbStats("reductions") > 0);
}
ring r = 32003, (x,y,z), dp; ideal I = x2+yz, y2+xz, z2+xy; module M = [x,y], [y,z], [z,x];
ideal G = std(I); def h = hilb(G, 1);
"""
FORMS = ["std(I)", "std(M)", "std(G, x+y)", "std(G, ideal(x+y, z))", "std(I, h)",
         "std(I, h, intvec(1,1,1))", "std(std(M), [1,z])", "std(matrix(M))", "groebner(I)",
         "groebner(M)", "std(x+y+z+I)", "std(I[1] + I[2])"]


@pytest.mark.parametrize("call", FORMS)
def test_each_form_of_std(call):
    singular.run(PRELUDE + f"""
        option(redSB); option(redTail); def expected = simplify({call}, 1);
        assert(!m5gbDefault() && !isOurs("def A = {call};"), "it starts as the kernel's");
        m5gbDefault(1, "threads", 1);
        assert(m5gbDefault() && isOurs("def A = {call};"), "it is ours");
        def found = {call};
        assert(same(found, expected) && attrib(found, "isSB"), "it is the same basis");
        m5gbDefault(0);
        assert(!m5gbDefault() && !isOurs("def A = {call};"), "it is the kernel's again");
    """)


@pytest.mark.parametrize("setup", [
    "ring s = 7, (x,y), ds;", "ring s = integer, (x,y), dp;", "ring s = (integer,6), (x,y), dp;",
    "ring s = 7, (x,y), dp; degBound = 5;",
    "ring c = 7, (x,y), dp; def s = nc_algebra(2, 0); setring s;"])
def test_other_calls_go_to_the_kernel(setup):
    singular.run(PRELUDE + setup + """
        ideal J = x2-y3, xy-y; ideal expected = std(J); m5gbDefault(1);
        assert(!isOurs("def A = std(J); def B = groebner(J);"), "it is the kernel's");
        assert(same(std(J), expected), "nothing has changed");
    """)


def test_the_kernel_and_libraries_come_along():
    # The kernel warns that it redefines a ring whenever it calls groebner.
    start = singular.LOAD + 'LIB "primdec.lib";' + PRELUDE
    assert singular.ERROR_MARK not in singular.output(start + """
        matrix U; ideal J = x2-y, z3; m5gbDefault(1);
        assert(!isOurs("def A = groebner(I, \\"slimgb\\");"), "a named method stays");
        assert(isOurs("def A = radical(I * J);"), "libraries use it");
        assert(isOurs("def A = syz(M, \\"groebner\\");"), "syz uses it");
        assert(sameSpan(syz(M, "groebner"), syz(M, "std")), "the syzygies are the same");
        assert(matrix(I) * lift(I, G, U, "groebner") == matrix(G), "the cofactors are right");
        assert(sameSpan(intersect(I, J, "groebner"), intersect(I, J, "std")), "and intersections");
    """)


@pytest.mark.parametrize("call", [
    'eliminate(I, x, "groebner")', 'eliminate(M, x, "groebner")', 'eliminate(0 * I, x, "groebner")',
    'intersect(I, J, "groebner")', 'intersect(M, x * M, "groebner")', 'syz(I, "groebner")',
    'modulo(I, J, U, "groebner")', 'liftstd(I, U, "groebner")', 'liftstd(M, U, "groebner")'])
def test_the_kernel_gets_polynomials_or_vectors_as_it_gave_them(call):
    """It passes an ideal to groebner under the type module."""
    assert singular.ERROR_MARK not in singular.output(singular.LOAD + PRELUDE + f"""
        matrix U; ideal J = x2-y, z3; def expected = {call.replace("groebner", "std")};
        m5gbDefault(1); def found = {call}; m5gbDefault(0);
        assert(typeof(found) == typeof(expected), "the type is the same");
        assert(string(reducedStd(found)) == string(reducedStd(expected)), "so is the span");
        assert(!find(string(found), "gen") == !find(string(expected), "gen"), "and the entries");
    """)


@pytest.mark.parametrize("call", ["std(I, h, {})", "std(G, x, h, {})", 'std(I, h, {}, "m5gb")'])
@pytest.mark.parametrize("count", [2, 4])
def test_weights_of_the_wrong_length_are_refused(call, count):
    text = singular.output(singular.LOAD + PRELUDE + "m5gbDefault(1);"
                           + call.format(f"1:{count}") + ";")
    assert text.startswith(f"   ? m5gb: {count} weights for 3 variables\n")


def test_a_bound_refuses_other_weights_than_the_rings():
    text = singular.output(singular.LOAD + PRELUDE + """degBound = 9;
        size(std(I, h, 1:3, "m5gb")); std(I, h, 2:3, "m5gb");""")
    assert text.startswith("6\n   ? m5gb: a degree bound counts by the ring's weights")


@pytest.mark.parametrize("library", library_examples.LIBRARIES)
def test_the_examples_of_a_library_print_the_same(library):
    """Under option(redSB), equal ideals have equal generators."""
    script = library_examples.script(singular.program(), [library])
    assert script.count("example ") > 5
    plain, ours = (singular.output(f'LIB "m5gb.lib"; m5gbDefault({on}); {script}') for on in (0, 1))
    assert ours == plain


def test_the_examples_of_a_library_of_syzygies_give_the_same_dimensions():
    """Its modules may have other generators."""
    script = library_examples.script(singular.program(), ["homolog.lib"])
    plain, ours = (
        re.findall(r"^(?:// (?:v?dim|degree)\D+-?\d+.*|-?\d+|   \? .*)$",
                   singular.output(f'LIB "m5gb.lib"; m5gbDefault({on}); {script}'), re.MULTILINE)
        for on in (0, 1))
    assert len(plain) > 30 and ours == plain
