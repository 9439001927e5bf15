"""Word measures on GL_N(q), the primitivity rank, and surveys of both."""

from __future__ import annotations

import operator
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from fractions import Fraction
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _pickling
from ._errors import NoAnswerError

if TYPE_CHECKING:
    from ._element import Element
    from ._submodule import Submodule


class PrimitivityRank(NamedTuple):
    """The least rank of a proper ideal in which `w - 1` is not primitive (`None` if infinite), and those ideals."""

    rank: int | None
    critical_ideals: list[Submodule]

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickling.reduce(self, self)


class SurveyResult(NamedTuple):
    """What a survey found. The results of its shards add up to that of the whole.

    Attributes:
        orbits: The number of orbits.
        by_rank: How many have each q-primitivity rank that occurs; `None` is infinite.
        counterexamples: The least word of each orbit that fails a conjecture.
    """

    orbits: int
    by_rank: dict[int | None, int]
    counterexamples: list[Element]

    def __reduce__(self) -> tuple[Any, ...]:
        return _pickling.reduce(self, self)


@dataclass(frozen=True, eq=False, repr=False)
class WordMeasure(_pickling.Value):
    """An expected number of fixed vectors on GL_N(q), as a rational function of X = q^N. Equal functions are equal.

    Attributes:
        field_size: The q.
        numerator: Its integer coefficients, ascending in X, in lowest terms.
        denominator: Likewise; it is monic.
        valid_from: An N from which on the function gives the expectation.
        ideal_count: The number of ideals that were summed over.
    """

    field_size: int
    numerator: tuple[int, ...]
    denominator: tuple[int, ...]
    valid_from: int
    ideal_count: int
    _text: str
    _latex: str

    def at(self, n: int) -> Fraction:
        """The expectation on GL_n(q). Below `valid_from` it raises `NoAnswerError`."""
        if n < self.valid_from:
            raise NoAnswerError(f"the function gives the expectation only from N = {self.valid_from} on")
        x = self.field_size ** operator.index(n)
        top, bottom = (sum(c * x**i for i, c in enumerate(p)) for p in (self.numerator, self.denominator))
        return Fraction(top, bottom)

    def expansion(self) -> Iterator[tuple[int, int]]:
        """The expansion at infinity, without end: each exponent of X, descending, with its coefficient."""
        rest, divisor = list(self.numerator[::-1]), self.denominator[::-1]
        for exponent in count(len(rest) - len(divisor), -1):
            rest += [0] * (len(divisor) - len(rest))
            leading = rest.pop(0)
            for index, coefficient in enumerate(divisor[1:]):
                rest[index] -= leading * coefficient
            yield exponent, leading

    def latex(self) -> str:
        """LaTeX for math mode."""
        return self._latex

    def __eq__(self, other: object) -> bool:
        return self._state()[:3] == other._state()[:3] if isinstance(other, WordMeasure) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._state()[:3])

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return f"${self._latex}$"

    def _state(self) -> tuple[Any, ...]:
        return astuple(self)

    @staticmethod
    def _restore(*state: Any) -> WordMeasure:
        return WordMeasure(*state)
