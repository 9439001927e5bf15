from functools import reduce
from itertools import islice

import pytest

from freeideal import (
    FreeGroup,
    FreeGroupAlgebra,
    InputError,
    LimitError,
    MismatchError,
    NoAnswerError,
    TimeLimitError,
    limits,
)

F = FreeGroup("x, y")
x, y = F.gens()


def test_words():
    w = x * y**-2 / "x"
    assert (str(w), len(w), w.tietze(), w.latex()) == ("x*y^-2*x^-1", 4, (1, -2, -2, -1), "x y^{-2} x^{-1}")
    assert w == F(str(w)) == F(w.tietze()) == F("[1, -2, -2, -1]") == F([1, 2, -2, -2, -2, -1])
    assert w * ~w == w.inverse() * w == F.one() and "x^-1" * w == y**-2 / x
    assert F(FreeGroup("y, x")("x*y")) == x * y != FreeGroup("y, x")("y*x")
    assert len({hash(word) for word in F.orbits(10)}) == F.count_orbits(10)


@pytest.mark.parametrize(
    ("call", "error"),
    [
        (lambda: F("x + y"), InputError),
        (lambda: F("2*x"), InputError),
        (lambda: F([3]), InputError),
        (lambda: F([0]), InputError),
        (lambda: F(1), TypeError),
        (lambda: F(FreeGroup("z")("z")), MismatchError),
        (lambda: x ** (10**12), LimitError),
        (lambda: F.subgroup(x), TypeError),
        (lambda: F.subgroup([1, 2]), TypeError),
        (lambda: F.automorphism([x, y**2]), InputError),
        (lambda: F.automorphism({x, y}), TypeError),
        (lambda: F.automorphism({x * y: x}), InputError),
        (lambda: F({1: 2}), TypeError),
        (lambda: F.subgroup([x]) | FreeGroup("y, x").subgroup(["x"]), MismatchError),
        (lambda: F.orbits(-1), InputError),
        (lambda: F.subgroup([x]) & FreeGroup("x").subgroup(["x"]), MismatchError),
        (lambda: F.subgroup([x]).express(y), NoAnswerError),
        (lambda: F.subgroup([x]).index_in(F.subgroup([y])), NoAnswerError),
        (lambda: F.algebra().right_ideal(["x + 1"]).subgroup(), NoAnswerError),
    ],
)
def test_refusals(call, error):
    with pytest.raises(error):
        call()


def test_subgroups():
    H, K = F.subgroup([x**2, y, x * y / x, x**4 * y]), F.subgroup("<x, y^3, x^y, x^(y^2)>")
    assert (H.rank, H.index, K.index, (H & K).index, (H & K).index_in(K), (H | K).index) == (3, 2, 3, 6, 2, 1)
    assert H & K < H <= H and not H < H and x * y * x in H and "x" not in H
    assert H == F.subgroup(H.basis()) == F.subgroup(str(H)) and len({H, F.subgroup(H.basis()), K}) == 2
    factors = [H.generators[abs(i) - 1] ** (1 if i > 0 else -1) for i in H.express("x*y*x^5*y")]
    assert reduce(lambda u, v: u * v, factors) == F("x*y*x^5*y")
    assert H.is_primitive(x**2) and F.subgroup([x**2]).is_free_factor(H) and not F.subgroup([x**2]).is_free_factor()
    assert F.subgroup([(x * y) ** 2]).algebraic_closure() == F.subgroup([x * y])
    assert H.algebraic_extensions() == [H, H | K]
    assert H.index_in(F) == 2 and FreeGroup(2).letters == ("x0", "x1")
    assert "Stallings" in H.draw().svg()


def test_ideals():
    H = FreeGroup("x, y", "revshortlex", side="left").subgroup([x**2, x * y])
    ideal = H.ideal("GF(3)")
    assert (ideal.algebra.side, ideal.algebra.field, ideal.rank) == ("left", "GF(3)", 2)
    assert ideal.subgroup().generators == H.generators and ideal.subgroup().group == H.group
    A = FreeGroupAlgebra("y, x")
    assert A(x * y) - x == A("x*y - x") and F(A("x*y")) == x * y


def test_automorphisms():
    f, g = F.automorphism([x * y, y]), F.automorphism([y, x])
    assert (f * g)(x) == f(g(x)) == y and f**-3 * f**3 == g * g and (~f).images == [x / y, y]
    assert f == F.automorphism({x: x * y}) and g == F.automorphism({"y": "x", "x": "y"})
    assert f(F.subgroup([x])) == F.subgroup([x * y])
    w = (f * g * f**2)(x**2 * y**3)
    shortest, h = w.minimize()
    assert h(w) == shortest == w.shortest() and len(shortest) == 5 and not w.is_primitive()
    assert w.automorphism_to("y^-3*x^2")(w) == y**-3 * x**2
    assert w.automorphism_to(x**5) is None and not w.is_equivalent(x**5)
    assert w.primitivity_rank() == (2, [F.subgroup([x, y])]) and x.primitivity_rank() == (None, [])


def test_orbits_are_lazy_and_go_on_after_a_limit():
    assert list(islice(F.orbits(60), 2)) == [x**60, x**58 * y**2]
    orbits = F.orbits(4)
    with limits(timeout=0), pytest.raises(TimeLimitError):
        next(orbits)
    assert list(orbits) == [x**4, x**2 * y**2, F("[x, y]")]


def test_sympy():
    from sympy.combinatorics.fp_groups import FpGroup, FpSubgroup
    from sympy.combinatorics.free_groups import free_group

    G, b, a = free_group("y, x")
    assert FreeGroup(G).letters == ("y", "x") and F(a * b**-2) == x / y**2 and (x / y**2).to_sympy(G) == a * b**-2
    H = F.subgroup([x**2, y])
    assert F.subgroup(H.to_sympy(G)) == F.subgroup(H.to_sympy()) == H and set(H.to_sympy(G).generators) == {a**2, b}
    assert F.automorphism([x * y, y]).to_sympy(G)(a * b) == a * b**2
    with pytest.raises(InputError):
        F.subgroup(FpSubgroup(G, [a], normal=True))
    quotient = FpGroup(G, [a**2])
    for wrong in (lambda: F.subgroup(a * b), lambda: FreeGroup(quotient), lambda: F.subgroup(quotient)):
        with pytest.raises(TypeError):
            wrong()


def test_sage():
    pytest.importorskip("sage.all__sagemath_modules")
    G = FreeGroup("y, x").to_sage()
    b, a = G.gens()
    assert FreeGroup(G).letters == ("y", "x") and F(a * b**-2) == x / y**2 and (x / y**2).to_sage(G) == a * b**-2
    H = F.subgroup([x**2, y])
    assert F.subgroup(H.to_sage(G)) == F.subgroup(H.to_sage()) == H and F.subgroup(G).index == 1
    assert F(H.to_sage(G).gens()[0]) == x**2
    assert F.automorphism([x * y, y]).to_sage(G)(a * b) == a * b**2
    with pytest.raises(TypeError):
        FreeGroup(G / [a**2])
