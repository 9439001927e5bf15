import pickle

import pytest

from freeideal import (
    DimensionLimitError,
    FreeGroup,
    FreeGroupAlgebra,
    InfiniteQuotientError,
    InputError,
    InputWarning,
    MismatchError,
    TimeLimitError,
    limits,
    read_problem,
)

A = FreeGroupAlgebra("s, t")
s, t = A.gens()
HECKE = [s * t * s - t * s * t, (s - 3) * (s + 1), (t - 3) * (t + 1)]


def test_relations_are_elements_or_texts():
    ideal = A.right_ideal([s - 3])
    module = ideal.with_relations(HECKE)
    assert (module.codimension, module.rank, module.relations, ideal.relations) == (3, 4, HECKE, [])
    assert module == ideal.with_relations("sts = tst, s^2 - 2s = t^2 - 2t = 3")
    assert module == ideal.with_relations([HECKE[0], "s^2 - 2s = t^2 - 2t = 3"])
    assert module == module.basis().submodule() and ideal < module
    assert A.left_submodule(["(s - 3, 0)"]).with_relations(HECKE).codimension == 9


def test_the_matrices_satisfy_the_relations():
    from sympy import Matrix, eye

    S, T = map(Matrix, A.right_ideal([]).with_relations(HECKE).basis().representation().matrices())
    assert (S * T * S - T * S * T).is_zero_matrix
    assert all(matrix**2 == 2 * matrix + 3 * eye(6) for matrix in (S, T))


def test_texts_and_pickles_keep_the_relations():
    module = A.right_ideal([s - 3]).with_relations(HECKE)
    for copy in (read_problem(str(module)), pickle.loads(pickle.dumps(module)), module.with_order("revshortlex")):
        assert copy.relations == HECKE and copy == module
    assert "with relations [" in repr(module) and r"\middle|" in module._repr_latex_()


def test_relators():
    F = FreeGroup("a, b")
    a, b = F.gens()
    H = F.subgroup([a], relators=[a**2, "b^3", (a * b) ** 5])
    assert (H.index, H.generators) == (30, H.basis()) and b * a**2 / b in H and b not in H
    assert H == F.subgroup("a", relators="< a, b | a^2, b^3, (ab)^5 >") == F.subgroup("a\nrelations: a^2, b^3, (ab)^5")
    assert H == F.subgroup([a], relators=["a^2 = b^3 = 1", [1, 2] * 5]) == pickle.loads(pickle.dumps(H))
    assert F.subgroup([a], relators=[]).index is None


def test_limits_say_that_the_quotient_may_be_infinite():
    module = A.right_ideal([]).with_relations([s * t - t * s])
    with limits(dimension=100), pytest.raises(DimensionLimitError, match="may be infinite"):
        module.basis()
    with limits(timeout=0.1), pytest.raises(TimeLimitError, match="may be infinite"):
        module.basis()


def test_a_proof_of_an_infinite_quotient_needs_no_limit():
    with pytest.raises(InfiniteQuotientError, match="rank 2") as raised:
        A.right_ideal([]).with_relations([s * t - t * s]).basis()
    assert isinstance(raised.value, MemoryError)


def test_refusals():
    module = A.right_ideal([s - 3]).with_relations(HECKE)
    for ask in (module.syzygies, module.certificate, module.trace, module.crs, lambda: module.express(s - 3)):
        with pytest.raises(InputError, match="cannot account for relations"):
            ask()
    with pytest.raises(MismatchError):
        module.with_relations([(s, t)])
    with pytest.raises(TypeError):
        module.with_relations(s - 1)
    with pytest.warns(InputWarning, match="quotient is zero"):
        assert module.with_relations("s^2").codimension == 0
    with pytest.warns(InputWarning, match="quotient is zero"):
        assert module.with_relations([s**2]).codimension == 0


def test_sessions_the_commutator_and_the_strict_form():
    session = "F.<a,b> = FreeGroup()\nG = F / [a^3, b^7, ~b*~a*b*a/b]"
    assert read_problem(session).codimension == 21
    bracket = "< a, b | a^3, b^7, [b,a] = b >"
    assert read_problem(bracket, commutator="x^-1*y^-1*x*y") == read_problem(session)
    with pytest.warns(InputWarning, match="Comm"):
        assert read_problem(bracket).codimension == 3
    assert read_problem(str(read_problem(session)), strict=True).codimension == 21
    with pytest.raises(InputError, match="strict form"):
        read_problem("letters: x\n2x", strict=True)
