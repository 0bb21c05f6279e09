"""Seeded random modules, and every operation on them beside Singular's own."""

from collections.abc import Sequence
from random import Random

from cases import (FIELDS, ORDERS, VARIABLES, Case, Field, Options, monomials, random_setup,
                   random_strategy, spelled_options)


def module_order(random: Random, n: int, rank: int) -> str:
    blocks = ORDERS[random.choice(["dp"] * 6 + list(ORDERS))](random, n)
    component = random.choice("cC")
    if random.random() < 0.1:
        weights = ",".join(str(random.randint(0, 3)) for _ in range(n + random.randint(1, rank)))
        return f"am({weights}),dp({n}),{component}"
    if n > 1 and random.random() < 0.15:
        cut = random.randint(1, n - 1)
        return f"dp({cut}),{component},{random.choice(['dp', 'Dp'])}({n - cut})"
    return random.choice([blocks, f"{component},{blocks}", f"{blocks},{component}"])


def polynomial(random: Random, field: Field, terms: Sequence[str], most: int) -> str:
    chosen = random.sample(terms, min(len(terms), random.randint(1, most)))
    return "+".join(f"{field.coefficient(random)}*poly({term})" for term in chosen)


def module_setup(random: Random, field: Field) -> str:
    n, rank = random.randint(1, 3 if field.slow else 4), random.choice([1, 2, 2, 2, 3, 3, 4, 9])
    small = field.slow or n == 4 or rank > 3
    shifts = [random.randint(0, 2) * (random.random() < 0.5) for _ in range(rank)]
    homogeneous = random.random() < 0.4

    def vector() -> str:
        degree = random.randint(1, 2 if small else 3) + homogeneous * min(shifts)
        parts = [(i, monomials(n, degree - shifts[i], degree - shifts[i]) if homogeneous
                  else monomials(n, 0, degree))
                 for i in random.sample(range(rank), min(rank, random.randint(1, 3)))
                 if not homogeneous or degree >= shifts[i]]
        return "+".join(f"({polynomial(random, field, terms, 3 - small)})*gen({i + 1})"
                        for i, terms in parts) or "0"

    vectors = [vector() for _ in range(random.randint(1, rank + 2))]
    if random.random() < 0.15:
        vectors.insert(random.randint(0, len(vectors)), random.choice(["0", vectors[0]]))
    order = module_order(random, n, rank)
    text = f"ring R = {field.spelling}, ({','.join(VARIABLES[:n])}), ({order});\n"
    if field.minpoly:
        text += f"minpoly = {field.minpoly};\n"
    if random.random() < 0.15:
        terms = monomials(n, 2 if homogeneous else 1, 2)
        relations = ",".join(polynomial(random, field, terms, 2) + "+b3" * (not homogeneous)
                             for _ in range(random.randint(1, 2)))
        text += f"qring S = reducedStd(ideal({relations}));\n"
    text += f'module I = {",".join(vectors)}; attrib(I, "rank", {rank});\n'
    if homogeneous and not set(order) & set("awWM") and random.random() < 0.5:
        text += f'attrib(I, "isHomog", intvec({",".join(str(s - 1) for s in shifts)}));\n'
    return text


def operations(random: Random, field: Field, options: Options) -> list[tuple[str, str, str]]:
    """For each: Singular's call, ours, and the claim."""
    given = spelled_options(options)
    f, g = (polynomial(random, field, monomials(1, 0, 3), 3)
            for _ in range(2))
    return [
        ("def F = I * 0; F = maxideal(2) * I[1] + jet(I, 1) * (var(1)^3 + 1); F[ncols(F) + 1] = 0;"
         "def F1 = reduce(F, G0);", f"def F2 = m5gbReduce(F, G0{given});",
         "vanishes(matrix(F1) - matrix(F2)) && same(F2, reduce(F2, G0))"),
        # Under am, syz leaves its terms in the order of another ring. A matrix sorts them.
        ("module Z1 = matrix(syz(I));", f"module Z2 = m5gbSyz(I{given});",
         "nrows(Z2) == ncols(I) && vanishes(matrix(I) * matrix(Z2)) && sameSpan(Z1, Z2)"),
        # In a qring the lift of Singular 4.4.1 may crash.
        (f"def N = G0 + I; N[1] = I[1] * ({f}) + I[ncols(I)] * ({g});"
         " if (size(ideal(basering)) == 0) { matrix T1 = lift(I, N); }",
         f"matrix T2 = m5gbLift(I, N{given}); list L = m5gbLiftStd(I{given});",
         "vanishes(matrix(I) * T2 - matrix(N)) && same(L[1], G0)"
         " && vanishes(matrix(I) * L[2] - matrix(G0))"),
        ("def E1 = eliminated(I);", f"def E2 = m5gbEliminate(I, var(1){given});",
         "sameSpan(E1, E2) && size(diff(E2, var(1))) == 0"),
        ('def B = lead(I); attrib(B, "isSB", 1); int B1 = size(reduce(lead(G0), B)) == 0;',
         f"int B2 = m5gbIsBasis(I{given});", "B1 == B2 && m5gbIsBasis(G0)"),
    ]


def ideal_operations(random: Random, field: Field, options: Options,
                     is_ideal: bool) -> list[tuple[str, str, str]]:
    """The same for those that make new ideals. A and B are multiples of parts of I."""
    given, last = spelled_options(options), "var(nvars(basering))"
    terms = ["var(1)", last, "var(1 + nvars(basering) div 2)"]
    terms += [] if random.random() < 0.5 else ["1", f"var(1)*{last}"]
    divisors = ",".join(polynomial(random, field, terms, 2) for _ in range(random.randint(1, 3)))
    found = [
        (f"ideal J = {divisors}; def A = I; A[1] = I[1] * J[1]^{random.randint(1, 3)};"
         " A[ncols(I)] = A[ncols(I)] * J[ncols(J)]; def B = I; B[ncols(I)] = I[1] * var(1);"
         " def Q1 = quotientBy(A, J);",
         f"def Q2 = m5gbQuotient(A, J{given});", "isBasisOf(Q2, Q1)"),
        ("ideal C1 = colon(A, B);", f"def C2 = m5gbQuotient(A, B{given});", "isBasisOf(C2, C1)"),
        ("list S1 = saturated(A, J);", f"list S2 = m5gbSat(A, J{given});",
         "isBasisOf(S2[1], S1[1]) && S2[2] == S1[2]"),
        ("def N1 = sorted(intersect(sorted(intersect(A, B)), J * I));",
         f"def N2 = m5gbIntersect(A, B, J * I{given});", "isBasisOf(N2, N1)"),
        ("module M1 = sorted(modulo(B, A));", f"module M2 = m5gbModulo(B, A{given});",
         "nrows(M2) == ncols(B) && sameSpan(M1, M2)"),
        ("", f"def R2 = m5gbInterred(A + B{given});", "sameSpan(R2, A + B) && isInterreduced(R2)"),
        ("list D1 = measures(G0);",
         f"list D2 = m5gbDim(I{given}) + list(m5gbHilbert(I{given}));",
         "D1[1] == D2[1] && (D1[2] == D2[2] || !isGraded())"
         " && D1[3] == string(intvec(intmat(D2[3])))"),
    ]
    if not is_ideal:
        return found
    return found + [
        ("list U1 = saturated(A, I[1]); int V1 = reduce(1, U1[1]) == 0;",
         f"int V2 = m5gbInRadical(I[1], A{given});", "V1 == V2"),
        ("ideal images = maxideal(1); images[1] = J[1] * var(1); ideal P1 = pulledBack(images, I);",
         f'ideal P2 = m5gbPreimage(basering, "images", "I"{given});', "isBasisOf(P2, P1)"),
        ("ideal F = withFewPoints(I); ideal W1 = eliminants(F);",
         f"ideal W2 = m5gbFindUni(F{given}); ideal Y2 = m5gbRadical(F{given});",
         "same(simplify(W1, 1), simplify(W2, 1)) && isRadicalOf(Y2, F)"),
    ]


def random_input(random: Random, is_ideal: bool) -> tuple[Field, str]:
    field = random.choice(FIELDS[random.choice(["prime"] * 5 + ["rational"] + list(FIELDS))])
    return field, (
        random_setup(random, field, random.choice(["dp", *ORDERS]), random.random() < 0.15)
        if is_ideal else module_setup(random, field))


def random_options(random: Random, kernels: Sequence[str]) -> Options:
    return {**random_strategy(random), "kernel": random.choice(kernels),
            "verify": random.randint(0, 1)}


def module_case(seed: int, kernels: Sequence[str]) -> Case:
    """One in four is an ideal."""
    random = Random(f"module {seed}")
    field, setup = random_input(random, seed % 4 == 3)
    drawn = random_options(random, kernels)
    variants: list[Options] = [{}, {"reducer": "matrix", "modular": "on"}, drawn]
    if random.random() < 0.3:
        variants += [{"degree_bound": (bound := random.randint(1, 5))},
                     {**drawn, "verify": 0, "degree_bound": bound}]
    return Case(str(seed), setup, variants, operations(random, field, random.choice([{}, drawn])))


def ideal_case(seed: int, kernels: Sequence[str]) -> Case:
    """Half of them are modules."""
    random, is_ideal = Random(f"ideal {seed}"), seed % 2 == 0
    field, setup = random_input(random, is_ideal)
    options = random.choice([{}, {"modular": "on"}, random_options(random, kernels)])
    return Case(str(seed), setup, [{}], ideal_operations(random, field, options, is_ideal))
