"""std and groebner reach the engine when asked to, and are otherwise as they were."""

import pytest

from singular import LOAD, output, run

RING = "ring r = 32003, (x,y,z), dp; ideal I = x2+yz-2, y2+xz-3, xy+z2-5;"


@pytest.mark.parametrize("call", [
    'std(I, "m5gb")', 'groebner(I, "m5gb")', 'Standard::groebner(I, "m5gb")', "m5gb(I)",
    'std(I, "m5gb", "threads", 1)', 'groebner(I, "m5gb", "threads", 1)', 'm5gb(I, "threads", 1)',
    'std(I, list("m5gb", "cache", "off"))', 'm5gb(I, list("max_memory", bigint(2)^40))',
    "inside(I)", 'eval(quote(std(I, "m5gb")))',
])
def test_the_engine_runs(call):
    run(RING + f"""
        proc inside(ideal J) {{ return (std(J, "m5gb")); }}
        ideal before = I;
        def G = {call};
        assert(m5gbStats("reductions") > 3, "the engine ran");
        assert(attrib(G, "isSB"), "the result is marked");
        assert(same(G, reducedStd(I)) && same(I, before), "the basis is right");
    """)


def test_what_converts_to_an_ideal():
    assert run(RING + """
        string(std(2x+4, "m5gb")); string(m5gb(number(3))); string(std(0, "m5gb", "threads", 1));
        string(groebner(bigint(5), "m5gb")); list L = I; string(std(L[1][1], "m5gb"));
    """).split() == ["x+2", "1", "0", "1", "x2+yz-2"]


OTHER_USES = """
LIB "primdec.lib"; LIB "modstd.lib"; LIB "nctools.lib"; LIB "elim.lib"; option(noloadLib);
"start";
""" + RING + """
ideal G = std(I); G; attrib(G); std(G, x-1); std(G, ideal(y-1)); std(x2); std(1);
ideal H = homog(ideal(x2+y, xy+1), z); std(H, hilb(std(H), 1)); std(H, hilb(std(H), 1), 1:3);
std(std(H), x3, hilb(std(H + x3), 1), 1:3);
module M = [x,y], [y,z]; attrib(M, "isHomog", intvec(0,0)); def N = std(M); N; attrib(N);
std(matrix(M)); groebner(M);
groebner(I); groebner(I, "slimgb"); groebner(I, "fglm", "std"); groebner(I, "other", 3);
apply(list(I, H), std); def q = quote(std(I)); q = eval(q); q;
reservedName("std"); eliminate(I, x); primdecGTZ(ideal(x2y, xz));
option(prot); G = std(I); G = groebner(I); option(noprot);
degBound = 2; G = std(I); attrib(G); degBound = 0;
link l = "ssi:fork"; open(l); write(l, quote(std(I))); read(l); close(l);
std(I, "other");
std(undefined);
std();
std(I, 1, 2, 3, 4);
system("random", 7); random(1, 1000); typeof(system("pid")); system("sh", "exit 0");
write(l, quote(system("version") > 0)); read(l); close(l); reservedName("system");
system("no such call");
system("install", "no such type", "std", groebner, 1);
ring local = 0, (x,y), ds; std(ideal(x2+x3, y-xy)); groebner(ideal(x2+x3, y-xy));
ring whole = integer, (x,y), dp; std(ideal(2x, 3xy-1));
ring rational = 0, (x,y), lp; modStd(ideal(x2+3y, xy-7)); groebner(ideal(x2+3y, xy-7));
def weyl = Weyl(); setring weyl; std(ideal(x2, y));
"""


def test_other_uses_are_unchanged():
    plain, hooked = (output(first_line + OTHER_USES).split("start\n")[1]
                     for first_line in ("\n", LOAD))
    assert "std(`ideal`,`string`) failed" in plain
    assert hooked == plain


def test_other_uses_do_not_run_the_engine():
    assert "nothing was computed" in output(LOAD + RING + "def G = groebner(std(I)); m5gbStats();")


def test_groebner_keeps_its_example():
    assert "groebner(" in output(LOAD + "example groebner;")


def test_loading_without_the_hooks():
    text = output("int m5gbNoHook;" + LOAD + RING + """
        same(m5gb(I), reducedStd(I));
        std(I, "m5gb");
    """)
    assert text.startswith("1\n   ? std(`ideal`,`string`) failed")


@pytest.mark.parametrize("again", [
    'LIB "m5gb.lib";', 'load("m5gb.lib");', 'LIB "standard.lib"; LIB "m5gb.lib";',
    'kill M5gb; LIB "m5gb.lib";',
])
def test_loading_twice(again):
    run("option(noredefine);" + again + RING + """
        ideal G = groebner(I, "m5gb");
        assert(m5gbStats("reductions") > 3 && same(G, reducedStd(I)), "groebner works");
        assert(same(std(I, "m5gb"), G) && same(m5gb(I), G), "std and m5gb work");
    """)


@pytest.mark.parametrize("removal", [
    'LIB "general.lib"; killall("proc");', "kill std;", "kill std, system;",
    'kill std; option(noredefine); LIB "m5gb.lib"; kill std;',
    'LIB "general.lib"; kill std; killall("proc");',
    "proc remove() { kill std; } remove();",
])
def test_killing_the_procedure_gives_std_back_to_the_kernel(removal):
    text = output(LOAD + removal + RING + """
        size(std(I)); typeof(system("pid"));
        std(I, "m5gb");
        option(noredefine); LIB "m5gb.lib";
        size(std(I, "m5gb")); m5gbStats("reductions") > 3;
    """).removeprefix("// ** cannot kill `M5gb_module`\n")  # Singular says so of any module.
    assert text.startswith("6\nint\n   ? std(`ideal`,`string`) failed")
    assert text.endswith("\n6\n1\n")


def test_loading_again_right_after_a_kill():
    assert run('kill std; option(noredefine); LIB "m5gb.lib";' + RING
               + 'size(std(I, "m5gb"));') == "6\n"


@pytest.mark.parametrize("removal", [
    'LIB "general.lib"; killall();', "proc copy = std; kill copy;", "kill system;",
    "def copy = std; list L = copy, std; kill copy, L;",
])
def test_killing_other_things_keeps_the_hook(removal):
    assert run(removal + RING + 'size(std(I, "m5gb"));') == "6\n"


def test_a_newstruct_can_overload_std():
    assert run("""
        newstruct("one", "int n"); proc twice(one v) { return (2 * v.n); }
        newstruct("many", "int n"); proc add(many v, list #) { return (v.n + size(#)); }
        system("install", "one", "std", twice, 1); system("install", "many", "std", add, 4);
        one u; u.n = 21; std(u);
        many v; v.n = 5; std(v, 0, 0);
    """ + RING + 'size(std(I, "m5gb"));').split() == ["42", "7", "6"]


def test_loading_inside_a_procedure():
    assert output('proc f() { LIB "m5gb.lib"; } f();' + RING + 'size(std(I, "m5gb"));') == "6\n"


def test_variables_with_any_names():
    assert run("""
        ring r = 7, (I,G,H,start,file), dp;
        string(m5gb(ideal(I+G, G2-H))); m5gbCompare(ideal(I+G, G2-H));
    """).startswith("I+G,G^2-H\n")
