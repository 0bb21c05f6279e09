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


def test_bad_files(tmp_path):
    path = tmp_path / "bad.ms"
    with pytest.raises(OSError, match="bad.ms"):
        m5gb.read_file(path)
    path.write_text("x,y\n7\nx+z\n")
    with pytest.raises(ValueError, match="bad.ms:3:3"):
        m5gb.read_file(path)
