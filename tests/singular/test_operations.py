"""Modules, and the procedures that stand for Singular's operations."""

import pytest

import differential
import singular
from operations import ideal_case, module_case

KATSURA = 'LIB "polylib.lib"; ring r = {}, (x(1..{})), {}; ideal I = katsura(nvars(r));'


@pytest.mark.parametrize("draw, count", [(module_case, 300), (ideal_case, 150)])
def test_random_input_and_all_operations(kernels, draw, count):
    outcomes = differential.compare([draw(seed, kernels) for seed in range(count)])
    assert not [f"{each.problem}\n{differential.reproducer(each.case)}"
                for each in outcomes if each.problem][:3]
    assert sum(bool(each.unfinished) for each in outcomes) <= 15


@pytest.mark.parametrize("order", ["dp", "(c,dp)", "(lp,C)"])
@pytest.mark.parametrize("terms", ["maxideal(2)", "maxideal(2), maxideal(1), 1"])
def test_modules_that_take_matrices_and_threads(order, terms):
    singular.run(f"""
        ring r = 32003, (x,y,z), {order}; ideal T = {terms};
        matrix A[3][5] = ideal(matrix(T) * random(30000, ncols(T), 15)); module M = A;
        module G = m5gb(M, "threads", 2);
        ring s = 32003, (x,y,z), dp; module M = fetch(r, M); module H = std(M);
        assert(size(reduce(fetch(r, G), H)) == 0, "the basis lies in the module");
        module Z = m5gbSyz(M, "threads", 2);
        assert(vanishes(matrix(M) * Z) && sameSpan(Z, syz(M)), "these are the syzygies");
        setring r; assert(size(reduce(M, G)) == 0 && same(G, reducedStd(G)), "it is their basis");
    """)


@pytest.mark.parametrize("field, variables", [(32003, 7), (0, 4)])
def test_dense_ideals(field, variables):
    singular.run(KATSURA.format(field, variables, "dp") + """
        list L = m5gbLiftStd(I, "verify", 1); ideal G = L[1];
        assert(matrix(I) * L[2] == matrix(G) && attrib(L[1], "isSB"), "the cofactors give G");
        ideal F = G * (x(1) + x(3) + 2)^3, maxideal(5);
        assert(same(m5gbReduce(F, L[1]), reduce(F, L[1])), "the forms are those of reduce");
        assert(size(m5gbSyz(I)) == size(I) * (size(I) - 1) div 2, "only Koszul's are needed");
        ideal J = I, I[2] * x(1) + I[3]; module Z = m5gbSyz(J);
        assert(vanishes(matrix(J) * Z), "they are syzygies");
        module N = [0, x(1), 1] - gen(ncols(J)); matrix T = m5gbLift(Z, N);
        assert(vanishes(matrix(Z) * T - matrix(N)), "the new one is there");
    """)


def test_types_ranks_and_attributes_are_singulars():
    singular.run("""
        ring r = 0, (x,y,z), dp; ideal I = std(ideal(2x2-y, xy-z));
        module M = [x2,y], [xy,z], 0; attrib(M, "rank", 4); module G = std(M);
        proc alike(def A, def B)
        { assert(typeof(A) == typeof(B) && string(A) == string(B), string(A, " is ", B)); }
        alike(m5gbReduce(x3/3, I), reduce(x3/3, I));
        alike(m5gbReduce(ideal(x3, 0, y), I), reduce(ideal(x3, 0, y), I));
        alike(m5gbReduce([x3,0,y], I), reduce([x3,0,y], I));
        alike(m5gbReduce([x3,1,0,0,y], G), reduce([x3,1,0,0,y], G));
        alike(m5gbReduce(M, I), reduce(M, I));
        alike(m5gbReduce(x3, ideal(x2-1, y)), x);
        alike(m5gbSyz(ideal(0)), syz(ideal(0)));
        alike(m5gbSyz(ideal(x)), syz(ideal(x)));
        alike(m5gbLift(M, M * 0), lift(M, M * 0));
        alike(m5gbEliminate(I, intvec(1, 2)), eliminate(I, xy));
        assert(same(m5gb(M), reducedStd(M)) && nrows(m5gb(M)) == 4, "the rank stays");
        assert(same(std(matrix(M), "m5gb"), reducedStd(M)), "a matrix is its columns");
        assert(same(groebner(M, "m5gb"), m5gb(M)) && same(m5gb([x,y]), module([x,y])), "all agree");
        assert(same(std(G, [z,1], "m5gb"), reducedStd(G + [z,1])), "generators can be added");
        assert(sameWeights(m5gb(M), G), "the weights are found");
        attrib(M, "isHomog", intvec(3,4,0,0));
        assert(sameWeights(m5gb(M), std(M)) && sameWeights(m5gbSyz(M), syz(M)), "or kept");
        assert(sameWeights(m5gbSyz(maxideal(2)), syz(maxideal(2))), "syzygies have degrees");
        option(returnSB); module Z = m5gbSyz(I);
        assert(attrib(Z, "isSB") && same(Z, reducedStd(syz(I))), "returnSB is obeyed");
    """)


def test_a_degree_bound_counts_the_weights_of_a_module():
    singular.run("""
        ring r = 101, (x,y,z), dp; module M = [x2,y], [xy+z2,z], [y3,x2], [0,z3];
        attrib(M, "isHomog", intvec(2,3)); module G = reducedStd(M); module H; int i, n, d;
        for (d = 6; d <= 9; d++)
        {
          degBound = d; H = m5gb(M); degBound = 0; n = 0;
          for (i = 1; i <= ncols(G); i++)
          { n = n + (deg(leadmonom(G[i])) + 1 + leadexp(G[i])[4] <= d); }
          assert(size(H) == n, "the elements within the bound are there");
          attrib(H, "isSB", 1); assert(size(reduce(H, G)) == 0, "they lie in the module");
        }
    """)
