import pytest
from sage.all import GF, QQ, PolynomialRing

import m5gb
from systems import BN254

CHALLENGE = """\
Galois Field : GF(2)[x] / x^8 + x^4 + x^3 + x + 1
Number of variables (n) : 2
Number of polynomials (m) : 1
Seed : 0
Order : graded reverse lex order

*********************
01 02 00 80 1b ff ;
"""


@pytest.mark.parametrize("field", [GF(101), GF(BN254), QQ], ids=str)
def test_msolve_format(field, tmp_path):
    path = tmp_path / "système.ms"
    path.write_text(f"u,v\n{field.characteristic()}\nu^2-3/4*v,\n0,\nu*v+v^5-1\n")
    R = PolynomialRing(field, "u,v", order="lex")
    ideal = m5gb.read_file(path, order="lex")
    assert ideal.ring() is R
    assert [f for f in ideal.gens() if f] == [R("u^2") - R("3*v") / 4, R("u*v + v^5 - 1")]
    assert m5gb.read_file(str(path)).ring().term_order().name() == "degrevlex"


def test_challenge_format_keeps_its_modulus(tmp_path):
    path = tmp_path / "challenge"
    path.write_text(CHALLENGE)
    (f,) = m5gb.read_file(path).gens()
    a, (x, y) = f.base_ring().gen(), f.parent().gens()
    assert a**8 == a**4 + a**3 + a + 1
    assert f == x * x + a * x * y + a**7 * x + a**8 * y + sum(a**i for i in range(8))


@pytest.mark.parametrize("field", [GF(101), GF(BN254)], ids=str)
def test_names_are_respelled_only_where_sage_needs_it(field, tmp_path):
    names = {"x'": "x_prime", "x.1": "x_1_", "x_{1}": "x_1__", "x_1": "x_1", "α": "α",
             "y[2,3]": "y_2_3", "_z": "z", "_": "x", "x#2": "x_2"}
    path = tmp_path / "names.ms"
    polynomials = ",".join(f"{name}-{value}" for value, name in enumerate(names))
    path.write_text(f"{','.join(names)}\n{field.order()}\n{polynomials}", encoding="utf-8")
    ideal = m5gb.read_file(path)
    (root,) = m5gb.solve(ideal)
    assert {str(x): c for x, c in root.items()} == {x: c for c, x in enumerate(names.values())}


def test_the_generator_is_no_variable(tmp_path):
    path = tmp_path / "gf.ms"
    path.write_text("a,b\nGF(7)[i] / i^2+1\na-i*b\n")
    assert str(m5gb.read_file(path).gen(0)) == "a + (-a1)*b"


def test_bad_files(tmp_path):
    path = tmp_path / "bad.ms"
    with pytest.raises(OSError, match="bad.ms"):
        m5gb.read_file(path)
    path.write_text("x,y\n7\nx+z\n")
    with pytest.raises(ValueError, match="bad.ms:3:3"):
        m5gb.read_file(path)


def test_a_lost_comma_gets_a_warning(tmp_path):
    path = tmp_path / "lost.ms"
    path.write_text("u,v\n0\nu^2+1\n2*v-1\n")
    with pytest.warns(UserWarning, match="lost.ms:3:6"):
        m5gb.read_file(path)
