"""What std reads besides its arguments: Singular's options, its bounds, and attributes."""

import pytest

from singular import LOAD, output, run

# Every name that option() takes, but for contentSB and those that only print.
OPTIONS = """cancelunit coefStrat fastHC findMonomials geometricSB infRedTail interrupt
    intersectElim intersectSyz intStrategy lazy length modpsolve notBuckets notRegularity notSugar
    notSyzMinim notWarnSB qringNF redSB redTail redTailSyz redThrough returnSB staircaseBound
    sugarCrit weightM""".split()
SETTINGS = [f"option({prefix}{name});" for name in OPTIONS for prefix in ("", "no")] + [
    "option(none);", "noether = x2;", "degBound = 3;", "multBound = 2;", "degBound = 0;",
    'attrib(I, "isSB", 1);', 'attrib(M, "isHomog", intvec(4,5));', 'attrib(M, "rank", 5);',
    'I = x2-yz, xy-z2; attrib(I, "isHomog", intvec(2));']
RINGS = ["ring r = 32003, (x,y,z), dp;", "ring r = 0, (x,y,z), lp;", "ring r = (0,t), (x,y,z), dp;",
         "ring c = 0, (x,y,z), dp; qring r = std(z3-xy2);"]
CONTENTS = "ideal I = x+y, x-6y-7, y-6;"  # It has a root modulo 7 only.


@pytest.mark.parametrize("ring", RINGS)
def test_the_default_gives_what_the_kernel_does(ring):
    """The kernel's basis need not be reduced, so the two are compared by leads and reductions."""
    run("""option(noredefine); intvec usual;
        proc compare(def A, string setting)
        {
          def H = std(A); m5gbDefault(1); def G = std(A); m5gbDefault(0);
          assert(attrib(G, "isSB") == attrib(H, "isSB") && sameWeights(G, H)
                 && nrows(matrix(G)) == nrows(matrix(H)), "attributes agree after " + setting);
          intvec chosen = option(get); option(set, usual);
          attrib(G, "isSB", 1); attrib(H, "isSB", 1);
          assert(size(reduce(G, H)) + size(reduce(H, G)) == 0
                 && sameSpan(lead(G), lead(H)), "the bases agree after " + setting);
          option(set, chosen);
        }
    """ + "".join(f"""{ring} usual = option(get);
        ideal I = 2x2y-3z, 5xy2-x+1, z2-7y; module M = [2x2,y], [3xy+z2,z], [y3,5x2];
        {setting} compare(I, "{setting.replace('"', "")}"); compare(M, "the same, for a module");
        degBound = 0; multBound = 0; option(set, usual); kill r;
    """ for setting in SETTINGS))


@pytest.mark.parametrize("field, ideal", [
    ("0", CONTENTS), ("(0,t)", "ideal I = x+y, x-ty-7, y-6;"), ("(5,t)", "ideal I = t*x, x+t*y;")])
@pytest.mark.parametrize("call", ["std(I)", "groebner(I)", "std(std(I[1]), I)"])
def test_contents_are_left_to_the_kernel(field, ideal, call):
    start = f"ring r = {field}, (x,y), dp; {ideal} option(contentSB);"
    assert run(f"{start} m5gbDefault(1); {call};") == run(f"{start} {call};")


def test_a_library_finds_its_bad_prime():
    assert run(f"""LIB "groups.lib"; m5gbDefault(1); ring r = 0, (x,y), dp; {CONTENTS}
        list bad = noSolution(I); string(bad);""").endswith("\n1,7\n")


def test_a_finite_field_has_no_contents():
    assert run(f"""m5gbDefault(1); option(contentSB); ring r = 7, (x,y), dp; {CONTENTS}
        string(std(I)); m5gbStats("threads") > 0;""") == "y+1,x-1\n1\n"


@pytest.mark.parametrize("call, builtin", [
    ('std(I, "m5gb")', "std"), ("m5gb(I)", "std"), ("m5gbEliminate(I, x)", "eliminate"),
    ("m5gbLiftStd(I)[1]", "liftstd"), ("size(m5gbSyz(I[1])) + 1", "syz")])
def test_a_named_call_warns_that_it_drops_contents(call, builtin):
    text = output(LOAD + f"ring r = 0, (x,y), dp; {CONTENTS} option(contentSB); string({call});")
    assert "option(contentSB)" in text and text.endswith(f"use {builtin}\n1\n")
