"""Bases equal those of std under option(redSB), generator by generator."""

import itertools
import math
import sys
from random import Random

import pytest

import differential
import singular
from cases import (FIELDS, GF256, ORDERS, PRIMES, RATIONALS, STRATEGIES, Case, model_case, prime,
                   random_setup, random_strategy, soak_case, spelled)

sys.path.append(str(singular.HERE.parents[1] / "bench"))
import families  # noqa: E402
import formats  # noqa: E402


def check(cases):
    outcomes = differential.compare(cases)
    assert not [f"{each.problem}\n{differential.reproducer(each.case)}"
                for each in outcomes if each.problem][:3]
    assert sum(bool(each.unfinished) for each in outcomes) <= len(cases) // 50
    return outcomes


def random_cases(count, fields, orders, variants, quotient=False):
    def case(index):
        name = f"{fields[0].spelling} {orders} {quotient} {index}"
        random = Random(name)
        setup = random_setup(random, fields[index % len(fields)], random.choice(orders), quotient)
        return Case(name, setup, variants(random))

    return [case(index) for index in range(count)]


def named_case(name, variants, order="dp"):
    system = families.generate(name)
    field = f"(integer,{system.field})" if system.field >= 2**31 else system.field
    return Case(name, f"ring R = {field}, ({','.join(formats.names(system))}), {order};\n"
                f"ideal I = {','.join(map(formats.infix, system.polynomials))};\n", variants)


def each_kernel(kernels):
    return [{"kernel": kernel} for kernel in kernels]


@pytest.mark.parametrize("field", PRIMES, ids=lambda field: field.spelling)
def test_random_ideals_over_prime_fields(field, kernels):
    check(random_cases(240, [field], ["dp", "dp", "Dp"], lambda _: each_kernel(kernels)))


def test_models_with_a_variable_for_each_round():
    check([model_case(seed, 3) for seed in range(300)])
    check([named_case(name, [{}], order) for order in ("lp", spelled("rp"))
           for name in ("feistel-4-101", "anemoi-2-3-11", "griffin-1-5-32003", "feistel-3-p64")])


def test_larger_models_equal_the_lex_bases_of_fglm():
    """std itself is too slow on these."""
    output = singular.run("option(noredefine); option(redSB);" + "".join(f"""
        {model_case(seed, 5).setup}
        option(prot); ideal G = std(I, "m5gb"); option(noprot);
        if (dim(G) == 0) {{ "same", same(G, simplify(stdfglm(I), 1)); }}
        kill R;""" for seed in range(150)))
    assert output.count("same 1") > 100 and "same 0" not in output
    assert output.count("eliminating variables") > 30


@pytest.mark.parametrize("family", ["katsura-6", "cyclic-5", "eco-7", "noon-4", "reimer-4"])
def test_families(family, kernels):
    fields = [field.spelling for field in PRIMES] + ["Q", "goldilocks"]
    check([named_case(f"{family}-{field}", each_kernel(kernels), order)
           for field in fields for order in ("dp", "Dp")])


@pytest.mark.parametrize("kind", [kind for kind in FIELDS if kind != "prime"])
def test_each_kind_of_field(kind, kernels):
    check(random_cases(140, FIELDS[kind], ["dp", "dp", "Dp", "lp"], lambda _: each_kernel(kernels)))


@pytest.mark.parametrize("quotient", [False, True], ids=["plain", "quotient"])
@pytest.mark.parametrize("order", ORDERS)
def test_each_kind_of_order(order, quotient):
    check(random_cases(75, [prime(32003), GF256, RATIONALS], [order], lambda _: [{}], quotient))


def test_every_option_on_random_ideals(kernels):
    cases = [soak_case(seed, kernels) for seed in range(600)]
    refusals = sum(outcome.refusals for outcome in check(cases))
    assert 0 < refusals < len(cases)


@pytest.mark.parametrize("ring", ["32003, (x,y), dp", "0, (x,y), dp", "32003, (x,y), lp"])
def test_a_bound_keeps_the_ideal(ring):
    assert singular.run(f"""
        ring r = {ring};
        string(m5gb(ideal(x4+y, x4+x3+y), "degree_bound", 3));
    """) == "y,x3\n"


def test_a_bound_throws_no_prime_away():
    singular.run("""
        system("random", 1); ring r = 0, (x,y,z,w), lp;
        ideal G = m5gb(quadratics(4), "degree_bound", 4);
        assert(!attrib(G, "isSB") && m5gbStats("unlucky_primes") == 0, "every prime counts");
    """)


def test_a_timeout_of_m5gb_is_a_problem(monkeypatch):
    monkeypatch.setattr(differential, "M5GB_SECONDS", 1)
    (outcome,) = differential.compare([named_case("mq-30-31-31", [{"threads": 1}])])
    assert outcome.problem.startswith("slow: m5gb0")


def test_strategies_on_random_ideals():
    check(random_cases(400, PRIMES + [GF256, RATIONALS], ["dp", "dp", "Dp", "lp", "wp"],
                       lambda random: [random_strategy(random) for _ in range(4)]))


@pytest.mark.parametrize("name", ["mq-7-9-31", "cyclic-5-32003", "boolean-6-6-2"])
def test_every_combination_of_strategies(name):
    check([named_case(name, [dict(zip(STRATEGIES, values))
                             for values in itertools.product(*STRATEGIES.values())])])


@pytest.mark.parametrize("name", ["mq-11-22-31", "mq-10-20-p31", "katsura-8-32003", "katsura-6-Q"])
def test_kernels_and_threads_on_larger_systems(name, kernels):
    check([named_case(name, [{"kernel": kernel, "threads": threads}
                             for kernel in kernels for threads in (1, 2, 5)])])


@pytest.mark.parametrize("field, n", [
    ("31", 17), ("2147483647", 16), ("(256,a)", 17), ("(integer,18446744069414584321)", 15),
])
def test_threads_find_a_planted_root(field, n):
    """Threads start only on systems that take std a minute."""
    singular.run(f"""
        system("random", 1); ring r = {field}, (x(1..{n})), dp;
        ideal point = ideal(random(30000, 1, {n}));
        ideal I = quadratics({2 * n});
        if (npars(r)) {{ I = matrix(I) + a * matrix(quadratics({2 * n})); }}
        I = plant(I, point);
        ideal expected = reducedStd(ideal(matrix(maxideal(1)) - matrix(point)));
        assert(same(m5gb(I, "threads", 3), expected), "the root is found");
        assert(m5gbStats("threads") > 1, "threads ran");
    """)


def test_unlucky_primes():
    """N is a multiple of the first primes that the lifting chooses."""
    def is_prime(n):
        return all(pow(base, n - 1, n) == 1 for base in (2, 3, 5, 7, 11))

    def primes_below(bound, count):
        return itertools.islice(filter(is_prime, range(bound - 1, 0, -2)), count)

    ideals = ["x+y, x+(1+N)*y+z", "N*x-1, y2-x", "x-1/N, y2-x", "x2-N*y, xy-1", "x+y, x+y+N",
              "y+N*(N*x-1), y+(N*x-1)*(x-5), y+y*x2, y"]
    products = [math.prod([*primes_below(2**30, count), *primes_below(2**28, count)])
                for count in (1, 2, 5, 40)]
    check([Case(ideal, f"ring R = 0, (x,y,z), {order}; number N = {product}; ideal I = {ideal};",
                [{}, {"modular": "on"}, {"modular": "on", "verify": 1}])
           for ideal in ideals for product in products for order in ("dp", "lp")])


@pytest.mark.parametrize("setup", [
    "ring R = 32003, (x,y), dp; ideal I = x^30000-1, x2-y;",
    "ring R = 32003, (x,y), lp; ideal I = x^30000-1, x2-y;",
    "ring R = 0, (x,y), dp; ideal I = x^3000-1, x2-y;",
    "ring R = 7, (x,y), (dp,L(1000000000)); ideal I = x^1000000000-y, y2-1;",
    "ring R = 7, (x,y), (dp,L(2000000000)); ideal I = x^1100000000-1, y^1100000000-1;",
    "ring R = 0, (x,y), (lp,L(2000000000)); ideal I = x^1100000000-1, y^1100000000-1;",
    "ring R = 101, (x(1..300)), dp; ideal I = x(1)^2-1;"
    "for (int k = 2; k <= 300; k++) { I[k] = x(k) - k*x(k-1); } I[301] = x(7)*x(250)-x(3);",
    "ring R = 101, (x(1..300)), dp; ideal I;"
    "for (int k = 1; k <= 100; k++) { I[k] = x(k)*x(k+100) - x(k+200); }",
    "ring R = 31, (x,y,z), (dp(1),C,lp(2)); ideal I = x2+yz, y3-x, z2-y+1;",
    "ring R = 31, (x,y,z), wp(1,0,2); ideal I = x2+yz, y3-x, z2-y+1;",
    "ring R = 31, (x,y,z), Wp(0,1,2); ideal I = x2+yz, y3-x, z2-y+1;",
    "ring R = 31, (x,y,z), (a(1,1,1),a(0,-2,5),dp); ideal I = x2+yz, y3-x, z2-y+1;",
    "ring R = 31, (x,y,z), (am(1,2,3,0,1),dp); ideal I = x2+yz, y3-x, z2-y+1;",
    "ring R = 31, (x,y,z), (aa(3,1),dp); ideal I = x2+yz, y3-x, z2-y+1;",
    "ring R = (65521,a), (x,y), dp; minpoly = a2-17; ideal I = x2+a^9*y, y2-a;",
    "ring R = (59049,a), (x,y), dp; ideal I = x2+a^50000*y, xy-a;",
    "ring other = (9,a), x, dp; ring R = (25,a), (x,y), dp; setring other; ring third = (8,a), x,"
    " dp; setring R; ideal I = x2+a*y+1, xy-a5;",
    "ring R = 0, (x,y), dp; option(nointStrategy); ideal I = 3x2+5y+1, 7xy+2/9y2+3;",
    "ring R = 0, (b,c,d), Wp(2,3,3); ideal I = -c2d2-8b3c+3411/343,"
    " 567127696503bc3-45937343416743/56, -8c3+781952461411b2d-14075144304075/49;",
    "ring R = 5, (x,y), dp; ideal I = 0;",
    "ring R = 5, (x,y), dp; qring S = std(x2-y); ideal I = x2-y, 0;",
], ids=lambda setup: setup[9:50])
def test_special_rings_and_ideals(setup):
    (outcome,) = differential.compare([Case("special", setup + "\n", [{}])])
    assert not outcome.unfinished and not outcome.problem


def test_the_comparison_sees_a_wrong_basis():
    wrong = Case("truncated", "ring R = 7, (x,y), dp; ideal I = x3-y2, x2y-1;",
                 [{"degree_bound": 3}])
    assert "differ" in differential.compare([wrong])[0].problem
    assert singular.run("""
        ring r = 7, (x,y), lp; ideal I = x3-y2, x2y-1; ideal G = reducedStd(I);
        isReducedBasis(G, I); isReducedBasis(I, I); isReducedBasis(ideal(x-1, y-1), I);
        isReducedBasis(G[1], I); isReducedBasis(ideal(G[1], G[2] + G[1]), I);
    """).split() == ["1", "0", "0", "0", "0"]


def test_only_a_proof_overrules_std():
    assert singular.run("""
        ring r = 7, (x,y), lp; ideal I = x3-y2, x2y-1; ideal G = reducedStd(I); ideal H = G[1];
        prevails(G, H, I); prevails(H, G, I); prevails(H, I, I); prevails(G, 2 * G, I);
        prevails(2 * G, H, I); prevails(ideal(G[2], G[1]), H, I);
    """).split() == ["1", "0", "0", "0", "0", "0"]


@pytest.mark.parametrize("field", ["2", "32003", "0"])
@pytest.mark.parametrize("change", ["", "I = I, x(1) - 1;", "I = I, 0, x(1) * I[1] + 1;",
                                    "I = I * ideal(x(5), x(4) - 1);", "I = I[2..ncols(I)];"])
@pytest.mark.parametrize("variables", ["1..5", "5..1"])
def test_a_lex_basis_under_a_graded_order(field, change, variables):
    singular.run(f"""ring l = {field}, (x(1..5)), lp;
        ideal I = x(5)^9 + x(5) + 1, x(4) - x(5)^8 - x(5)^3, x(3) - (x(5) + 1)^7, x(2) - x(5)^6 + 1,
            x(1) - x(5)^5 - x(5)^2; {change}
        ring r = {field}, (x({variables})), dp; ideal I = imap(l, I);
        assert(same(m5gb(I, "modular", "on"), reducedStd(I)), "the bases are equal");""")
