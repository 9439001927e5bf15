"""The algebra: where elements, ideals and modules come from."""

from __future__ import annotations

import operator
import os
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypeVar, overload

from . import (
    _conversion,
    _display,
    _fields,
    _later,
    _measure,
    _native,
    _numbers,
    _peers,
    _pickling,
    _representation,
    _sage,
    _scalars,
    _specialization,
    _sympy,
)
from ._element import Coefficient, Element, ElementLike
from ._errors import InputError, MismatchError
from ._factors import MatrixFactors
from ._ranks import PrimitivityRank, SurveyResult
from ._submodule import Submodule
from ._word import Word

if TYPE_CHECKING:
    from ._group import FreeGroup

Side: TypeAlias = Literal["right", "left"]
Matrix: TypeAlias = list[list[Element]]
Compare: TypeAlias = Literal["term", "position"]
Order: TypeAlias = str | Callable[[Element, Element], Any]
Label = TypeVar("Label", bound=Hashable)
Ring = TypeVar("Ring", bound="Algebra")


def letters_text(letters: str | Iterable[object]) -> str:
    if isinstance(letters, str):
        return letters
    names = [str(name) for name in letters]
    _native.Algebra.check_letters(names)
    return ", ".join(names)


class Algebra(_pickling.Value, _display.Typeset):
    """What `FreeGroupAlgebra` and `FreeAlgebra` share. Make one of those.

    Calling it makes an element from a string, a number, or a word or an element of this package or of Sage. It makes a
    vector from a tuple of those.

    Algebras with the same field, letters and inverses are the same ring, and their elements mix: a result takes its
    order from the left operand, or from the object whose method was called.
    """

    __slots__ = ("_characteristic", "_compare", "_field", "_letters", "_noninvertible", "_order", "_raw", "_side")
    _raw: _native.Algebra
    _order: Order

    def _build(
        self, letters: str, noninvertible: Sequence[str], field: object, order: Order, side: Side, compare: Compare
    ) -> None:
        if not isinstance(order, str) and not callable(order):
            raise TypeError(f"an order is a string or a function, not {type(order).__name__}")
        text = order if isinstance(order, str) else None
        settings = [_fields.field_text(field), letters, text, side, compare, None, ", ".join(noninvertible) or None]
        self._adopt(_native.Algebra.create(settings))
        if not isinstance(order, str):
            # Words that the function is shown must print and hash without calling it.
            plain = self._from_raw(self._raw)

            def sign(a: list[int], b: list[int]) -> int:
                answer = order(plain._word(a), plain._word(b))
                if isinstance(answer, bool) or not hasattr(answer, "__neg__"):
                    raise TypeError(f"an order must return a negative, zero or positive number, not {answer!r}")
                return 1 if answer > 0 else -1 if answer < 0 else 0

            self._raw, self._order = self._raw.with_function(sign), order

    def _adopt(self, raw: _native.Algebra) -> None:
        self._raw = raw
        self._field, letters, order, self._side, self._compare = raw.settings()
        self._letters, self._characteristic = tuple(letters), raw.characteristic()
        self._noninvertible = tuple(raw.noninvertible())
        self._order = order

    @staticmethod
    def _from_raw(raw: _native.Algebra) -> Algebra:
        algebra: Algebra = object.__new__(_later.FreeAlgebra if raw.noninvertible() else _later.FreeGroupAlgebra)
        algebra._adopt(raw)
        return algebra

    def _blank(self: Ring) -> Ring:
        """One of the same class, but not of a caller's subclass, whose constructor would be passed over."""
        blank: Ring = object.__new__(_pickling.public_class(self))
        return blank

    @property
    def letters(self) -> tuple[str, ...]:
        """The names of the generators."""
        return self._letters

    @property
    def noninvertible(self) -> tuple[str, ...]:
        """The names of the generators that have no inverse."""
        return self._noninvertible

    @property
    def field(self) -> str:
        """The coefficient field: a text such as `"Q"`, `"GF(9)"`, `"CF(12)"`, `"Q[a]/(a^3 - 2)"` or `"Q(q)"`."""
        return self._field

    @property
    def _tower(self) -> _fields.Tower:
        return _fields.tower(self._field)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The parameters of the field. If there are some, every answer is the generic one: see `specialize`."""
        return tuple(self._tower.parameters)

    @property
    def field_size(self) -> int | None:
        """The number of elements of the field; `None` if it is infinite."""
        is_finite = self._characteristic > 0 and not self.parameters
        return self._characteristic ** max(1, len(self._tower.modulus) - 1) if is_finite else None

    @property
    def characteristic(self) -> int:
        """The characteristic of the field."""
        return self._characteristic

    @property
    def order(self) -> Order:
        """The order, as its full text or as the function that was given."""
        return self._order

    @property
    def side(self) -> Side:
        """`"right"` or `"left"`."""
        return self._side

    @property
    def compare(self) -> Compare:
        """How the terms of vectors are compared: `"term"` or `"position"`."""
        return self._compare

    def replace(
        self: Ring, *, order: Order | None = None, side: Side | None = None, compare: Compare | None = None
    ) -> Ring:
        """The same ring with another order, side or comparison of vectors."""
        order, side, compare = self._order if order is None else order, side or self._side, compare or self._compare
        if (order, side, compare) == (self._order, self._side, self._compare):
            return self
        algebra = self._blank()
        algebra._build(letters_text(self._letters), self._noninvertible, self._field, order, side, compare)
        return algebra

    def group(self) -> FreeGroup:
        """The free group, with this algebra's order and side. Every letter must have an inverse."""
        self._raw.require_group()
        return _later.FreeGroup(self._letters, self._order, side=self._side)

    def with_transversal(self: Ring, neighbors: Iterable[ElementLike], *, lewin: bool = False) -> Ring:
        """The same ring under an order for which the transversal with these prefix-neighbors is the minimal one.

        With `lewin`, the order also makes Lewin's basis for that transversal the exposure basis.
        """
        if not isinstance(self._order, str):
            raise InputError("an order that is given by a function cannot be built upon: change the function")
        algebra = self._blank()
        algebra._adopt(self._raw.with_transversal(self._tietzes(neighbors), lewin))
        return algebra

    def _wrap(self, raws: Iterable[_native.Element]) -> list[Element]:
        return [Element(self, raw) for raw in raws]

    def _wrap_submodule(self, raw: _native.Submodule) -> Submodule:
        return Submodule(self, raw)

    def _matrix(self, rows: Iterable[Iterable[_native.Element]]) -> Matrix:
        return [self._wrap(row) for row in rows]

    def _plain(self, side: Side) -> Algebra:
        return self.replace(order="shortlex", side=side)

    def _raws(self, values: Iterable[ElementLike]) -> list[_native.Element]:
        if isinstance(values, str | Element) or _peers.is_element(values):
            raise TypeError(f"expected a list of elements: write [{values!r}]")
        return [self(value)._raw for value in values]

    def _raw_rows(self, matrix: Iterable[Iterable[ElementLike]]) -> list[list[_native.Element]]:
        return [self._raws(row) for row in matrix]

    def _tietzes(self, words: Iterable[ElementLike]) -> list[tuple[int, ...]]:
        return [word.tietze() for word in self._wrap(self._raws(words))]

    def _word(self, tietze: Sequence[int]) -> Element:
        return Element(self, self._raw.element(1, [("1", tietze, 0)]))

    def _coefficient(self, text: str) -> Coefficient:
        return _numbers.from_text(text) if _numbers.is_text_of_number(text) else self(text)

    def _scalar_text(self, value: ElementLike) -> str:
        text = _scalars.text(self, value)
        if text is not None:
            return text
        element = self(value)
        terms = element._raw.terms()
        if element.width != 1 or any(word for _, word, _ in terms):
            raise InputError(f"`{element!r}` is not a scalar")
        return terms[0][0] if terms else "0"

    def _try_constant(self, value: object) -> Element | None:
        text = _scalars.text(self, value)
        return None if text is None else Element(self, self._raw.element(1, [(text, (), 0)]))

    def _try_element(self, value: object) -> Element | None:
        if isinstance(value, Element):
            return value if value._algebra is self else Element(self, value._raw.in_algebra(self._raw))
        if isinstance(value, str):
            return Element(self, self._raw.parse(value))
        if isinstance(value, Word):
            return self._word(_conversion.renamed(value.tietze(), value.group.letters, self._letters))
        # SymPy's words and this package's records are tuples, but not vectors.
        if type(value) in (tuple, list) and isinstance(value, Sequence):
            return self.vector(value)
        foreign = _peers.try_element(self, value)
        return self._try_constant(value) if foreign is None else foreign

    def __call__(self, value: ElementLike) -> Element:
        """The element or vector that a string, a number, a tuple or an element of the same ring stands for."""
        element = self._try_element(value)
        if element is None:
            raise _numbers.refusal(value, "an element, a string or an exact number")
        return element

    def gens(self) -> tuple[Element, ...]:
        """The letters, as elements."""
        return tuple(self._word([index + 1]) for index in range(len(self._letters)))

    def field_gens(self) -> tuple[Element, ...]:
        """The parameters of the field, and then its root if it has one, as constant elements."""
        return tuple(map(self, self._tower.symbols))

    def specialize(self, values: _specialization.Values = None, /, field: object = None, **named: Any) -> Algebra:
        """The algebra in which the parameters have values, as in `specialize(q=2)` or `specialize("q = E(3)")`.

        A value is a number, a text, a constant element, or a scalar of Sage or SymPy. The new field is `field`, or else
        the least that holds the values, with the parameters that are left. Elements, submodules and representations
        have the same method. It raises `InputError` where a denominator vanishes.
        """
        return _specialization.create(self, values, field, named)[0]

    def zero(self, width: int = 1) -> Element:
        """The zero of A, or of A^width."""
        return Element(self, self._raw.element(width, []))

    def one(self) -> Element:
        """The element 1."""
        return self._word([])

    def word(self, tietze: Iterable[int]) -> Element:
        """The reduced word with these letters: 1 is the first letter, and -1 its inverse."""
        letters = [operator.index(letter) for letter in tietze]
        for letter in letters:
            if not 0 < abs(letter) <= len(self._letters):
                raise InputError(f"there is no letter {letter}: they count from 1 to {len(self._letters)}")
        return self._word(letters)

    def vector(self, entries: Iterable[ElementLike]) -> Element:
        """The vector with these entries. Entries that are vectors are joined end to end."""
        return Element(self, self._raw.vector(self._raws(entries)))

    def from_terms(self, terms: Iterable[Sequence[Any]], width: int = 1) -> Element:
        """The sum of terms `(coefficient, word)` or `(coefficient, word, component)`, in linear time."""
        raws = [(self._scalar_text(c), self(word).tietze(), at[0] if at else 0) for c, word, *at in terms]
        return Element(self, self._raw.element(width, raws))

    def from_sympy(self, word: Any) -> Element:
        """A word of a SymPy free group, or a polynomial in noncommutative symbols. Letters are matched by name."""
        return _sympy.from_sympy(self, word)

    def from_sage(self, element: Any) -> Element:
        """An element of a Sage free group or monoid, or of its algebra over this field. Letters are matched by name."""
        return _sage.from_sage(self, element)

    def to_sage(self, value: Any = None, parent: Any = None) -> Any:
        """This algebra in Sage; or there an element, a vector, or a matrix by its rows, as methods here return them.

        Args:
            parent: The algebra of Sage that the entries lie in, or a field for scalars. By default it is made.
        """
        parent = _sage.sage_algebra(self) if parent is None else parent
        return parent if value is None else _sage.array_to_sage(self, value, parent)

    def _submodule(self, generators: Iterable[ElementLike], width: int | None) -> Submodule:
        raws = self._raws(_peers.ideal_generators(generators, self._side))
        if width is None:
            width = max((raw.width() for raw in raws), default=1)
        return Submodule(self, self._raw.submodule(width, raws))

    def right_ideal(self, generators: Iterable[ElementLike]) -> Submodule:
        """The right ideal with these generators. Nothing is computed until it is asked for."""
        return self.right_submodule(generators, 1)

    def left_ideal(self, generators: Iterable[ElementLike]) -> Submodule:
        """The left ideal with these generators. Its algebra reads words from the right."""
        return self.left_submodule(generators, 1)

    def right_submodule(self, generators: Iterable[ElementLike], width: int | None = None) -> Submodule:
        """The right submodule of A^width that these vectors generate. By default the width is theirs."""
        return self.replace(side="right")._submodule(generators, width)

    def left_submodule(self, generators: Iterable[ElementLike], width: int | None = None) -> Submodule:
        """The left submodule of A^width that these vectors generate. By default the width is theirs."""
        return self.replace(side="left")._submodule(generators, width)

    def subgroup_ideal(self, words: Iterable[ElementLike]) -> Submodule:
        """The ideal of all `w - 1`, on this algebra's side. Its codimension is the index of the subgroup."""
        return Submodule(self, self._raw.subgroup_ideal(self._tietzes(_peers.subgroup_generators(words))))

    def solve(self, matrix: Iterable[Iterable[ElementLike]], target: Iterable[ElementLike]) -> list[Element] | None:
        """Some `x` with `matrix * x = target` (`x * matrix = target` on the left side); `None` if there is none."""
        solution = self._raw.solve(self._raw_rows(matrix), self._raws(target))
        return None if solution is None else self._wrap(solution)

    def invert(self, matrix: Iterable[Iterable[ElementLike]]) -> list[list[Element]] | None:
        """The rows of the inverse of a matrix over the algebra; `None` if it has none."""
        rows = self._raw.invert(self._raw_rows(matrix))
        return None if rows is None else self._matrix(rows)

    def inner_rank(self, matrix: Iterable[Iterable[ElementLike]]) -> int:
        """The least r such that a matrix over the algebra is a product through r columns."""
        return self._raw.inner_rank(self._raw_rows(matrix))

    def is_full(self, matrix: Iterable[Iterable[ElementLike]]) -> bool:
        """Whether a matrix is square and has its size as its inner rank: whether the free field inverts it."""
        rows = [list(row) for row in matrix]
        return self.inner_rank(rows) == len(rows) and all(len(row) == len(rows) for row in rows)

    def rank_factorization(self, matrix: Iterable[Iterable[ElementLike]]) -> tuple[Matrix, Matrix]:
        """Two matrices whose product is the given one. Its inner rank is the number of rows of the second."""
        left, right = self._raw.rank_factorization(self._raw_rows(matrix))
        return self._matrix(left), self._matrix(right)

    def factorize(self, matrix: Iterable[Iterable[ElementLike]]) -> tuple[Matrix, Matrix]:
        """The same as `rank_factorization`. For atoms, see `factor_matrix`."""
        return self.rank_factorization(matrix)

    def _matrix_factors(
        self, raw: tuple[list[list[list[_native.Element]]], list[list[_native.Element]]]
    ) -> MatrixFactors:
        return MatrixFactors([self._matrix(atom) for atom in raw[0]], self._matrix(raw[1]))

    def factor_matrix(self, matrix: Iterable[Iterable[ElementLike]]) -> MatrixFactors:
        """A full square matrix as a product of atoms. Over an infinite field it may raise `UndecidedError`."""
        return self._matrix_factors(_native.factor_matrix(self._raw, self._raw_rows(matrix)))

    def matrix_factorizations(self, matrix: Iterable[Iterable[ElementLike]]) -> Iterator[MatrixFactors]:
        """All factorisations of a full square matrix into atoms, up to units. They are found as they are asked for.

        If there are infinitely many, it raises `NoAnswerError`.
        """
        found = _native.MatrixFactorizations.of(self._raw, self._raw_rows(matrix))
        return map(self._matrix_factors, iter(found.advance, None))

    def gcd(self, elements: Iterable[ElementLike]) -> Element:
        """The greatest common left factor of some elements; on the left side, their greatest common right factor.

        It is the first of the least principal ideal that holds them. `Element.readable_associate` gives the form that
        people write, and `Element.exact_quotient` the cofactors.
        """
        return Element(self, _native.gcd(self._raw, self._raws(elements)))

    def lcm(self, elements: Iterable[ElementLike]) -> Element:
        """The least common multiple of some elements: the first of the intersection of their ideals, or zero."""
        return Element(self, _native.lcm(self._raw, self._raws(elements)))

    def fox_derivatives(self, word: ElementLike) -> list[Element]:
        """The Fox derivative of a word w by each letter x. On either side, `w - 1` is the sum of `dw/dx * (x - 1)`."""
        return self._wrap(self._raw.fox_derivatives(self(word).tietze()))

    @overload
    def measure(self, *words: ElementLike, eigenvalue: ElementLike = 1, leading: None = None) -> _measure.Measure: ...
    @overload
    def measure(self, *words: ElementLike, eigenvalue: ElementLike = 1, leading: int) -> _measure.LeadingTerms: ...
    def measure(
        self, *words: ElementLike, eigenvalue: ElementLike = 1, leading: int | None = None
    ) -> _measure.Measure | _measure.LeadingTerms:
        """The mean number of vectors that a word fixes, for uniform letters in GL_N(q), over GF(q).

        Args:
            words: Several give the mean of the product, so `A.measure(w, w)` is the second moment.
            eigenvalue: Count the vectors that a word multiplies by this scalar.
            leading: Find just the degree and so many terms, which reaches much further.
        """
        tietzes = [self(word).tietze() for word in words]
        return _measure.mean(_native.Statistic.eigenvectors(self._raw, tietzes, self._scalar_text(eigenvalue)), leading)

    def word_measure(self, word: ElementLike) -> _measure.Measure:
        """The `measure` of one word. It refuses a word that is too long for its `ideal_count`."""
        return _measure.of_native(_native.word_measure(self._raw, self(word).tietze()))

    def primitivity_rank(self, word: ElementLike) -> PrimitivityRank:
        """The same as `q_primitivity_rank`. Puder's rank, by subgroups, is `Word.primitivity_rank`."""
        return self.q_primitivity_rank(word)

    def q_primitivity_rank(self, word: ElementLike) -> PrimitivityRank:
        """The q-primitivity rank of a word, with its critical ideals. It reaches longer words than `word_measure`."""
        rank, ideals = self._raw.primitivity_rank(self(word).tietze())
        return PrimitivityRank(rank, [Submodule(self, ideal.in_algebra(self._raw)) for ideal in ideals])

    def leading_terms(self, word: ElementLike, terms: int) -> list[tuple[int, int]]:
        """The first items of `word_measure(word).expansion()`, for words far too long for the whole function."""
        found = self._raw.leading_terms(self(word).tietze(), _numbers.size(terms, "the number of terms"))
        return [(exponent, _numbers.integer(coefficient)) for exponent, coefficient in found]

    def survey(
        self,
        length: int,
        *,
        leading: bool = False,
        shard: tuple[int, int] | None = None,
        folder: str | os.PathLike[str] | None = None,
    ) -> SurveyResult:
        """Test on each orbit of words that the q-primitivity rank is the primitivity rank.

        Args:
            length: That of the orbits' shortest words, which must need all the letters.
            leading: Also test that the first coefficient of the measure after the 2 counts the critical ideals.
            shard: `(i, n)` does only one of n shares, numbered from 0 or from 1.
            folder: Where results are kept as they come, so that a second run goes on from them.
        """
        number, count = (_numbers.size(part, "a shard's number") for part in shard or (1, 1))
        orbits, by_rank, words = self._raw.survey(
            _numbers.size(length, "the length"), bool(leading), (number, count), folder
        )
        return SurveyResult(orbits, dict(by_rank), [self._word(letters) for letters in words])

    def representation(
        self, actions: Iterable[Iterable[Any]], vectors: Iterable[Iterable[ElementLike]] | None = None
    ) -> _representation.Representation:
        """A finite-dimensional module with marked vectors; by default, the first basis vector.

        Each letter's action is a matrix by its rows, or the list of the images of 0, 1, 2 and so on. It must be
        invertible if the letter is. Matrices act on rows, or on columns for the left side. Matrices and vectors may be
        lists, or those of SymPy, Sage or NumPy. The rows of a sparse matrix are dicts from columns to entries.
        """
        return _representation.create(self, actions, vectors)

    def lazy_annihilator(
        self,
        act: Callable[[Label, Element], Mapping[Label, ElementLike]],
        vectors: Iterable[Mapping[Label, ElementLike]],
    ) -> Iterator[tuple[Element, Element | None]]:
        """The firsts, each with its second, of the annihilator of vectors in a module of any dimension.

        A vector is a dict from hashable basis labels to coefficients, and `act(label, letter)` is the image of a
        basis vector under a letter or an inverse letter. The iterator ends only if the transversal is finite;
        otherwise, once the firsts have run out, it searches until Ctrl-C or `limits` stop it. It cannot go on after
        an exception.
        """
        return _representation.lazy_annihilator(self, act, vectors)

    def compare_heads(self, a: ElementLike, b: ElementLike) -> int:
        """-1, 0 or 1 as the head term of `a` is below, at or above that of `b`. For words, this is the order."""
        return self(a)._raw.compare_heads(self(b)._raw)

    def compare_sets(self, a: Iterable[ElementLike], b: Iterable[ElementLike], *, by: Literal["max", "min"]) -> int:
        """-1, 0 or 1 as one set of words is below, equal to or above another.

        By `"max"`, as for supports, the greater holds the greatest word in which they differ. By `"min"`, as for
        transversals, the lesser holds the least one.
        """
        if by not in ("max", "min"):
            raise InputError(f"sets are compared by 'max' or by 'min', not by {by!r}")
        return self._raw.compare_sets(self._tietzes(a), self._tietzes(b), by == "max")

    def is_known_suffix_invariant(self) -> bool:
        """Whether `u < v` is known to imply `u*w < v*w` when nothing cancels in `v*w`. `False` means not known."""
        return self._raw.is_known_suffix_invariant()

    def _reordered(self, order: Order | Algebra) -> Algebra:
        if not isinstance(order, Algebra):
            return self.replace(order=order)
        if (order._ring(), order._side) != (self._ring(), self._side):
            raise MismatchError(f"two different algebras are mixed: {self!r} and {order!r}")
        return order

    def _ring(self) -> tuple[object, ...]:
        return self._field, self._letters, self._noninvertible

    def _key(self) -> tuple[object, ...]:
        return self._ring(), self._order, self._side, self._compare

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Algebra) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._ring(), self._side))

    def _arguments(self) -> str:
        side = "" if self._side == "right" else ", side='left'"
        compare = "" if self._compare == "term" else ", compare='position'"
        return f"{', '.join(self._letters)!r}, field={self._field!r}, order={self._order!r}{side}{compare}"

    def _repr_latex_(self) -> str:
        field = self._raw.field_latex()
        if self._noninvertible:
            letters = [letter**sign for letter in self.gens() for sign in (1, -1) if sign > 0 or letter.is_unit()]
            return rf"${field}\langle {_display.latex_list(letters, Element.latex)} \rangle$"
        return f"${field}[F({_display.latex_list(self.gens(), Element.latex)})]$"
