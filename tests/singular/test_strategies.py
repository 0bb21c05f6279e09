"""Every strategy that can be forced gives the basis of std, and the statistics name it."""

import re
from collections import Counter
from random import Random

import singular
from cases import FIELDS, ORDERS, PRIMES, RATIONALS, model_case, random_setup

REDUCERS = ("adaptive", "matrix", "sparse")
ROUTES = ("direct", "linear", "from-lex", "fglm", "hilbert", "homogenised", "model")
EVERY_STRATEGY = ["exact/direct/sparse",
                  *(f"{arithmetic}/{route}/{reducer}" for arithmetic in ("exact", "modular")
                    for route in ROUTES for reducer in REDUCERS)]
REFUSAL = re.compile(r" +\? (m5gb: strategy \S+ does not apply: .+|error occurred in or before.*)")


def forced_bases(setups):
    """How often each strategy gave std's basis. It may only refuse, and never differ."""
    calls = "".join(
        f'G = 0; G = std(I, "m5gb", "strategy", "{name}");\n'
        f'if (m5gbStats("strategy") == "{name}") {{ "{name}", same(G, H); }}\n'
        for name in dict.fromkeys(EVERY_STRATEGY))
    script = "".join(f"{setup}ideal H = reducedStd(I); ideal G;\n{calls}kill R;\n"
                     for setup in setups)
    lines = [line for line in singular.output(singular.LOAD + script).splitlines()
             if not REFUSAL.fullmatch(line)]
    assert not [line for line in lines if not re.fullmatch(r"\S+ 1", line)][:5]
    return Counter(line.split()[0] for line in lines)


def linear_setup(random, field):
    """Most of 48 variables are linear in the others."""
    def x():
        return f"x({random.randint(1, 48)})"

    polys = [f"x({i})+{field.coefficient(random)}*{x()}" for i in range(1, 45)]
    polys += [f"{x()}*{x()}+{x()}+{field.coefficient(random)}" for _ in range(3)]
    return f"ring R = {field.spelling}, x(1..48), dp; ideal I = {','.join(polys)};\n"


def lex_basis_setup(random, field):
    def in_z(degree):
        return "+".join(f"{field.coefficient(random)}*z^{i}" for i in range(degree))

    return (f"ring R = {field.spelling}, (x,y,z), dp;"
            f" ideal I = z9+{in_z(9)}, y+{in_z(3)}, x+{in_z(4)};\n")


def test_every_strategy_gives_the_basis_of_std():
    random = Random(1)
    fields = [*PRIMES, RATIONALS, RATIONALS, RATIONALS, *FIELDS["zech"][:3], FIELDS["integer"][4]]
    orders = [name for name in ORDERS if name not in ("weights", "weights_then_local", "blocks")]
    setups = [random_setup(random, field, order, False)
              for field in fields for order in [*orders, "lp", "lp"]]
    setups += [model_case(seed, 3).setup for seed in range(20)]
    setups += [setup(random, field) for setup in (linear_setup, lex_basis_setup)
               for field in (PRIMES[2], PRIMES[6], RATIONALS)]
    setups.append("ring R = 0, (z,y,x), lp; ideal I = y-x4-x-1, z-y3-x, z3+y+2;\n")
    assert set(forced_bases(setups)) == set(EVERY_STRATEGY)


def test_the_statistics_repeat_a_run():
    singular.run("""
        ring r = 0, (a,b,c,d), lp;
        ideal I = a2+3bc-d+1, b2-5ad+c, c2+7ab-2d-1, d2+ac+11b;
        ideal G = m5gb(I);
        string winner = m5gbStats("strategy"); bigint seed = m5gbStats("seed");
        bigint reductions = m5gbStats("reductions");
        list tried = m5gbStats("attempts"); int i, won;
        for (i = 1; i <= size(tried); i++) {
          won = won + (tried[i][1] == winner && tried[i][2] == "won" && tried[i][3] > 0);
          assert(size(tried[i][4]) > 0, "each attempt has a reason");
        }
        assert(won == 1 && size(tried) > 1 && seed > 0, "one of several won");
        assert(same(m5gb(I, "strategy", winner, "seed", seed), G), "the basis is the same");
        assert(size(m5gbStats("attempts")) == 1, "it ran alone");
        assert(m5gbStats("seed") == seed && m5gbStats("reductions") == reductions,
               "it repeats");""")


def test_an_overflow_leaves_the_field_to_another_strategy():
    singular.run("""
        ring r = 7, (b,c,d), (lp, L(1000000000));
        ideal I = b2c2-c127d, c2-b128c, b16d255-b256d16;
        assert(same(m5gb(I), reducedStd(I)), "it is the basis");""")


def test_a_degree_bound_holds_back_the_tails_under_lex():
    singular.run("""
        ring r = 101, (a,b,c,d), lp; system("random", 5); int i; ideal I, G;
        for (i = 1; i <= 20; i++) {
          I = quadratics(3);
          G = m5gb(I, "degree_bound", 6);
          assert(deg(G) < 200 + 2 * (210 + 15), "it has met only so many terms");
          assert(same(G, m5gb(I, "degree_bound", 6, "reducer", "sparse")), "it is one result");
          assert(isWithin(G, I) && isWithin(I, G), "it generates the ideal");
        }""")
