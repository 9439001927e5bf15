import pickle
from fractions import Fraction

import pytest
import sympy

from freeideal import FreeAlgebra, FreeGroupAlgebra, InputError, MismatchError, read_problem

# Each field with two scalars.
FIELDS = [
    ("CF(5)", "(E(5) + 1)/2", "E(5)^3 - 7"),
    ("CF(12)", "E(3)", "1/(E(4) + E(12))"),
    ("Q[a]/(2*a^3 - 3)", "a/5", "1/(a + 1)"),
    ("GF(3)[a]/(a^2 + 1)", "a", "a + 1"),
    ("GF(2)[a]/(a^20 + a^3 + 1)", "a^1000", "1/(a + 1)"),
    ("Q(q)", "q - 1/q", "2/(3*q + 1)"),
    ("Q(p, q)", "p/(p - q)", "q^2 + 1/2"),
    ("GF(9)(t)", "Z(9)*t", "1/(t - Z(9))"),
    ("CF(3)(q)", "q - E(3)", "E(3)/(2*q + 1)"),
]


@pytest.mark.parametrize(("field", "c", "d"), FIELDS)
@pytest.mark.parametrize("kind", [FreeGroupAlgebra, FreeAlgebra])
def test_sage_agrees_on_products(sage, kind, field, c, d):
    A = kind("x, y", field)
    f, g = A(f"({c})*x*y - y + ({d})"), A(f"({d})*y - ({c})^2*x + 1")
    parent = f.to_sage().parent()
    assert A.from_sage(f.to_sage(parent) * g.to_sage(parent)) == f * g
    K = parent.base_ring()
    assert kind("x, y", K) == A
    assert A(A(c).to_sage(K) / A(d).to_sage(K)) == A(c) / A(d)
    assert A(c).to_sage(K) * A("x") == A("x") * A(c).to_sage(K) == A(f"({c})*x")


def test_fields_as_sage_users_write_them(sage):
    from sage.rings.number_field.number_field import CyclotomicField, NumberField, QuadraticField

    x = sage.polygen(sage.QQ, "x")
    R = sage.PolynomialRing(sage.ZZ, "q")
    for field, name in [
        (CyclotomicField(10), "CF(5)"),
        (NumberField(x**3 - 2, "b"), "Q[b]/(b^3 - 2)"),
        (QuadraticField(-1, "I"), "Q[I]/(I^2 + 1)"),
        (sage.GF(9, "i", modulus=[1, 0, 1]), "GF(3)[i]/(i^2 + 1)"),
        (R.fraction_field(), "Q(q)"),
        (sage.PolynomialRing(R.fraction_field(), "t").fraction_field(), "Q(q, t)"),
    ]:
        A = FreeGroupAlgebra("x", field)
        assert A.field == name
        scalar = (field.gen() ** 3 + 2) / (field.gen() - 4)
        assert A(scalar).to_sage(field) == scalar
    large = FreeGroupAlgebra("x", sage.GF(2**70))
    assert large.field_size == 2**70 and large(sage.GF(2**70).gen()) ** (2**70 - 1) == 1
    assert FreeGroupAlgebra("x", "CF(15)")(CyclotomicField(10).gen()) == FreeGroupAlgebra("x", "CF(15)")("E(10)")
    A, q = FreeGroupAlgebra("x", "Q(q)"), sage.LaurentPolynomialRing(sage.QQ, "q").gen()
    assert A(q - q**-1) == A("q - 1/q")
    matrix = sage.matrix(R, [[0, 1], [R.gen(), R.gen() - 1]])
    assert A.representation([matrix]).annihilator() == A.right_ideal(["(x - q)*(x + 1)"])
    for foreign in (x, CyclotomicField(3).gen(), NumberField(x**3 - 2, "q").gen(), sage.GF(4).gen()):
        with pytest.raises(MismatchError):
            A(foreign)
    with pytest.raises(InputError):
        FreeGroupAlgebra("x", R)
    with pytest.raises(InputError, match="embedding"):
        FreeGroupAlgebra("x", "CF(5)")(CyclotomicField(5, embedding=CyclotomicField(5).gen() ** 2).gen())


@pytest.mark.parametrize(("field", "c", "d"), [row for row in FIELDS if "Z(" not in row[1]])
def test_sympy_agrees_on_products(field, c, d):
    A = FreeAlgebra("x, y", field)
    f, g = A(f"({c})*x*y - y + ({d})"), A(f"({d})*y - ({c})^2*x + 1")
    assert A.from_sympy(sympy.expand(f.to_sympy() * g.to_sympy())) == f * g


def test_domains_and_numbers_of_sympy():
    p, q = sympy.symbols("p q")
    for domain, name, scalar in [
        (sympy.QQ.frac_field(p, q), "Q(p, q)", (p + 1) / (2 * q - p)),
        (sympy.GF(3).frac_field(q), "GF(3)(q)", 1 / (q + 2)),
        (sympy.QQ.algebraic_field(sympy.sqrt(2)), "Q[a]/(a^2 - 2)", 1 + sympy.sqrt(2) / 3),
        (sympy.QQ_I, "CF(4)", 1 + sympy.I / 2),
    ]:
        A = FreeGroupAlgebra("x", domain)
        assert A.field == name
        assert A(scalar) == A(domain.from_sympy(scalar))
        assert A(scalar).to_sympy(domain) == domain.from_sympy(scalar)
    domain = sympy.QQ.cyclotomic_field(5)
    A = FreeGroupAlgebra("x", domain)
    assert A(domain.unit) == A("E(5)") == A(sympy.exp(2 * sympy.pi * sympy.I / 5))
    assert A(sympy.sqrt(5)) == A("E(5) - E(5)^2 - E(5)^3 + E(5)^4")
    assert A(sympy.Integer(-1) ** sympy.Rational(1, 5)) == A("E(10)")
    tenth = sympy.QQ.cyclotomic_field(10)
    assert (
        FreeGroupAlgebra("x", tenth) == A and A(tenth.unit) == A("E(10)") and A("E(10)").to_sympy(tenth) == tenth.unit
    )
    x, root = sympy.Symbol("x", commutative=False), sympy.sqrt(-3)
    for field, omega in [("CF(3)", "E(3)"), ("CF(12)", "E(3)"), ("Q[a]/(a^2 + 3)", "(a - 1)/2")]:
        B = FreeAlgebra("x", field)
        assert B.from_sympy(sympy.expand((root - 1) / 2 * x)) == B(f"{omega}*x")
    with pytest.raises(InputError, match="conjugate"):
        FreeGroupAlgebra("x", sympy.QQ.algebraic_field(-sympy.sqrt(2)))
    for foreign in (sympy.sqrt(2), sympy.pi, q):
        with pytest.raises(InputError, match="commutes"):
            A(foreign)
    with pytest.raises(MismatchError):
        A(sympy.I)
    with pytest.raises(TypeError, match="not exact"):
        FreeGroupAlgebra("x", "Q(q)")(0.5 * q)


def test_the_attributes_of_a_field():
    A = FreeGroupAlgebra("x", "GF(3)[a]/(a^2 + 1)(p, q)")
    p, q, a = A.field_gens()
    assert (A.parameters, A.field_size, A.characteristic) == (("p", "q"), None, 3)
    assert a * a == -1 and (p / q).terms()[0].coefficient == p / q and len({p / q, A("p/q"), a}) == 2
    assert A._repr_latex_() == r"$\mathbb{F}_{3}[a]/(a^{2} + 1)(p, q)[F(x)]$"
    with pytest.raises(InputError, match="letter too"):
        FreeGroupAlgebra("x, q", "Q(q)")


def test_values_for_parameters(sage):
    generic = read_problem("Q(p, q)<x, y | x^3 = y^3 = p, xy = qyx>")
    A = generic.algebra
    assert generic.codimension == 0
    assert generic.specialize(q="E(3)").codimension == generic.specialize("q = 1, p = 2").codimension == 9
    assert generic.specialize({sympy.Symbol("q"): sage.GF(7)(2)}).algebra.field == "GF(7)(p)"
    assert generic.specialize(q="w", field="Q[w]/(w^2 + w + 1)").codimension == 9
    f = A("p/(q - 1)*x + q")
    assert str(f.specialize(q=Fraction(1, 2))) == "-2*p*x + 1/2"
    assert str(f.specialize(q=FreeGroupAlgebra("x", "Q(v)")("v^2"), p=1)) == "1/(v^2 - 1)*x + v^2"
    assert f.specialize(p=A("q - 1")).specialize(p=0, q=3) == A.specialize(p=0, q=3)("x + 3")
    with pytest.raises(InputError, match="vanishes at q = 1"):
        f.specialize(q=1)
    with pytest.raises(InputError, match="no parameter"):
        f.specialize(t=1)
    module = FreeGroupAlgebra("s", "Q(q)").representation([[[0, 1], ["q", "q - 1"]]])
    assert module.specialize(q=3).matrices() == [[[0, 1], [3, 2]]]
    with pytest.raises(InputError, match="action of s"):
        module.specialize(q=0)


def test_an_earlier_release_would_ask_for_an_upgrade():
    A = FreeGroupAlgebra("x", "Q(q)")
    assert A.__reduce__()[1][0] == 2 and FreeGroupAlgebra("x", "GF(9)").__reduce__()[1][0] == 1
    ideal = A.right_ideal(["(q - 1)*x^2 - x/(q + 1)"])
    for value in (ideal, ideal.basis(), ideal.basis().representation(), A("q - 1")):
        assert pickle.loads(pickle.dumps(value)) == value
