import sys
from decimal import Decimal
from fractions import Fraction

import pytest

from freeideal import FreeGroupAlgebra, InputError, LimitError, MismatchError, NoAnswerError, limits


def test_arithmetic_agrees_with_the_parser(Q):
    x, y = Q.gens()
    assert (1 - x) * (y + 2) ** 3 / y - Fraction(2, 3) * x**-2 == Q("(1 - x)*(y + 2)^3*y^-1 - 2/3*x^-2")
    assert "y" * x == y * x != x * "y"
    assert 2 / (4 * x * y) == Q("1/2*y^-1*x^-1")
    assert sum([x, y, -x]) == +y
    assert (x + y) ** 0 == 1


def test_only_units_are_inverted(Q, A):
    with pytest.raises(NoAnswerError):
        Q("x + 1") ** -1
    with pytest.raises(ZeroDivisionError):
        A("x") / 2
    with pytest.raises(ZeroDivisionError):
        A(Fraction(1, 2))
    assert A(1) != Fraction(1, 2)


@pytest.mark.parametrize("number", [0, 1, -1, 2**70, Fraction(-2, 3)])
def test_constants_are_interchangeable_with_numbers(Q, number):
    assert Q(number) == number
    assert {number: "found"}[Q(number)] == "found"
    assert bool(Q(number)) == bool(number)


def test_equality_and_hash_ignore_order_and_side(Q):
    other = Q.replace(order="revshortlex(y, y^-1, x, x^-1)", side="left")
    assert len({Q("x*y^2 - 3*y"), other("x*y^2 - 3*y")}) == 1
    assert Q("x") != "x"


def test_things_that_behave_like_numbers(Q):
    class Index:
        def __index__(self):
            return 7

    class Methods:
        def numerator(self):
            return Index()

        def denominator(self):
            return 2

    assert Index() * Q("x") ** Index() + Methods() == Q("7*x^7 + 7/2")


def test_inexact_numbers_are_refused(Q):
    for attempt in (lambda: Q(0.5), lambda: 2.0 * Q("x"), lambda: Q(Decimal("0.5")), lambda: Q.right_ideal([1.0])):
        with pytest.raises(TypeError, match="not exact"):
            attempt()


def test_huge_numbers_pass_the_digit_limit(Q):
    number = Fraction(-(7**30000), 10**9000 + 1)
    before = sys.get_int_max_str_digits()
    assert (number * Q("x")).head_term().coefficient == number
    assert Q("10^9000 + 1") == 10**9000 + 1
    assert hash(Q(number)) == hash(number)
    assert sys.get_int_max_str_digits() == before


@pytest.mark.parametrize(
    ("field", "text"), [("Q", "2/3*x*y - 5"), ("GF(7)", "3*x^-1 - y"), ("GF(9)", "(Z(9)^3*x - 1, Z(9))")]
)
def test_terms_rebuild_the_element(field, text):
    A = FreeGroupAlgebra(["x", "y"], field)
    assert A.from_terms(A(text).terms(), A(text).width) == A(text)


def test_heads_words_and_vectors(Q):
    f = Q("3*x*y^-1 + 1")
    assert f.head_term() == (3, Q("x*y^-1"), 0)
    assert (f.head_term_tail(), f.monic(), f.term_count) == (Q("y^-1"), f / 3, 2)
    assert Q.zero().head_term() is Q.one().head_term_tail() is None
    assert Q.word([1, 2, -2, -2]).tietze() == (1, -2)
    assert Q("x").is_word() and not f.is_word()
    assert (Q((f, "y")) * "x").entries() == [f * "x", Q("y*x")]
    for attempt in (f.tietze, lambda: Q.word([0]), lambda: Q.word([3]), lambda: FreeGroupAlgebra(["x y"])):
        with pytest.raises(InputError):
            attempt()


def test_mixing_algebras_is_an_error(A, Q, I):
    for attempt in (lambda: A("x") + Q("x"), lambda: A("x") * Q("x"), lambda: Q("x") in I, lambda: A(Q("x"))):
        with pytest.raises(MismatchError, match="two different algebras"):
            attempt()
    assert A("x") != Q("x")


def test_errors_have_a_place(Q):
    with pytest.raises(InputError) as caught:
        Q("x +\n y*z")
    assert (caught.value.source, caught.value.line, caught.value.column) == ("the text", 2, 4)


def test_limits_on_words(Q):
    with pytest.raises(LimitError):
        Q("x") ** 10**15
    with limits(word_length=10):
        with pytest.raises(LimitError, match=r"limits\(word_length="):
            Q("x^11")
        with limits(word_length=11):
            assert Q("x^11") == Q("x") ** 11
        assert Q("y*x*y^-1") ** 8 == Q("y*x^8*y^-1")


def test_huge_objects_are_shown_shortened(Q):
    f = Q("(x + y)^12")
    ideal = Q.right_ideal([f] * 100)
    assert all(len(text) < 6000 for text in (repr(f), f._repr_latex_(), repr(ideal), ideal._repr_latex_()))
    assert Q(str(f)) == Q(f.latex()) == f
    assert Q("x^-2")._repr_latex_() == "$x^{-2}$"
