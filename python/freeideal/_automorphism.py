"""Automorphisms of a free group."""

from __future__ import annotations

import operator
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

from . import _display, _native, _peers, _pickling
from ._subgroup import Subgroup
from ._word import Word, WordLike

if TYPE_CHECKING:
    from ._group import FreeGroup


class Automorphism(_pickling.Value):
    """An automorphism of a `FreeGroup`. Calling it maps a word or a subgroup.

    They compose as functions do: `(f * g)(w) == f(g(w))`. `~` gives the inverse, and `**` a power.
    """

    __slots__ = ("_group", "_raw")

    def __init__(self, group: FreeGroup, raw: _native.Automorphism) -> None:
        self._group, self._raw = group, raw

    @property
    def group(self) -> FreeGroup:
        """The free group."""
        return self._group

    @property
    def images(self) -> list[Word]:
        """The image of each letter."""
        return self._group._wrap(self._raw.images())

    def to_sympy(self, group: Any = None) -> Any:
        """This map on a SymPy free group: `group`, which must have the same letters, or a new one."""
        group = self._group.to_sympy() if group is None else group
        return _peers.sympy_map(group, [self(letter).to_sympy(group) for letter in group.generators])

    def to_sage(self, group: Any = None) -> Any:
        """This map on a Sage free group: `group`, which must have the same letters, or a new one."""
        group = self._group.to_sage() if group is None else group
        return group.hom([self(letter).to_sage(group) for letter in group.gens()], codomain=group)

    @overload
    def __call__(self, value: Subgroup) -> Subgroup: ...
    @overload
    def __call__(self, value: WordLike) -> Word: ...
    def __call__(self, value: Subgroup | WordLike) -> Subgroup | Word:
        """The image of a word or of a subgroup."""
        if isinstance(value, Subgroup):
            return self._group.subgroup([self(word) for word in value.generators])
        return Word(self._group, self._raw.apply(self._group(value).tietze()))

    def __mul__(self, other: Automorphism) -> Automorphism:
        if not isinstance(other, Automorphism):
            return NotImplemented
        return Automorphism(self._group, other._raw.then(self._raw))

    def __invert__(self) -> Automorphism:
        return Automorphism(self._group, self._raw.inverse())

    def __pow__(self, exponent: SupportsIndex) -> Automorphism:
        n = operator.index(exponent)
        base = ~self if n < 0 else self
        result = self._group.automorphism(self._group.gens())
        for bit in f"{abs(n):b}":
            result = result * result * base if bit == "1" else result * result
        return result

    def __eq__(self, other: object) -> bool:
        return self.images == other.images if isinstance(other, Automorphism) else NotImplemented

    def __hash__(self) -> int:
        return hash(tuple(self.images))

    def _pairs(self) -> list[tuple[Word, Word]]:
        return list(zip(self._group.gens(), self.images, strict=True))

    def __repr__(self) -> str:
        return f"<automorphism {_display.text_list(self._pairs(), lambda pair: f'{pair[0]} -> {pair[1]!r}')}>"

    def _repr_latex_(self) -> str:
        def show(pair: tuple[Word, Word]) -> str:
            return rf"{pair[0].latex()} \mapsto {pair[1]._brief_latex()}"

        return f"${_display.latex_list(self._pairs(), show)}$"

    def _state(self) -> tuple[Any, ...]:
        return self._group, [str(image) for image in self.images]

    @staticmethod
    def _restore(group: FreeGroup, images: list[str]) -> Automorphism:
        return group.automorphism(images)
