"""The minimal Schreier transversal."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any

from . import _display, _numbers, _pickling
from ._element import Element, ElementLike
from ._errors import InputError

if TYPE_CHECKING:
    from ._basis import Basis


class Transversal(_pickling.Value):
    """The prefix-closed set of words whose span holds one element of each coset, from `Basis.transversal`.

    `in` tests a word. Iteration is lazy and ascending, and often never ends. Two are equal if they have the same
    words. Notebooks show its picture.
    """

    def __init__(self, basis: Basis) -> None:
        self._basis = basis

    @property
    def size(self) -> int | None:
        """The number of its words, which is the codimension; `None` if it is infinite."""
        return self._basis.codimension

    def neighbors(self) -> list[Element]:
        """Its prefix-neighbors, ascending: the words outside it whose proper prefixes all lie in it."""
        return self._basis.algebra._wrap(self._basis._raw.neighbors())

    def counts_by_length(self, longest: int) -> list[int]:
        """The number of its words of each length from 0 to `longest`."""
        return [_numbers.integer(count) for count in self._basis._raw.counts_by_length(longest)]

    def supports(self, element: ElementLike) -> bool:
        """Whether every word of the element lies in it."""
        return self._basis._raw.supports(self._basis.algebra(element)._raw)

    def __contains__(self, word: ElementLike) -> bool:
        element = self._basis.algebra(word)
        if element.term_count != 1:
            raise InputError(f"`{element!r}` is not a word; `supports` tests all the words of an element")
        return self.supports(element)

    def __iter__(self) -> Iterator[Element]:
        words = self._basis._raw.words()
        while (raw := words.advance()) is not None:
            yield Element(self._basis.algebra, raw)

    def _key(self) -> tuple[object, ...]:
        algebra = self._basis.algebra
        return algebra.field, algebra.letters, algebra.side, self._basis.width, frozenset(self.neighbors())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Transversal):
            return NotImplemented
        # Under rooted orders, the same neighbors can bound different parts of the tree.
        return self._key() == other._key() and all(word in other for word in islice(self, 1))

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        words = [repr(word) for word in islice(self, _display.ITEMS)]
        more = [] if len(words) == self.size else ["..."]
        size = "infinite transversal" if self.size is None else f"transversal of size {self.size}"
        return f"<{size} [{', '.join(words + more)}]>"

    def _repr_svg_(self) -> str:
        return self._basis.draw().svg()

    def _state(self) -> tuple[Any, ...]:
        return (self._basis,)
