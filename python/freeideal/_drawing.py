"""Pictures of a basis or a subgroup."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native, _pickling
from ._errors import InputError

if TYPE_CHECKING:
    from ._basis import Basis
    from ._element import Element
    from ._subgroup import Subgroup

_FORMATS = {".svg": "svg", ".tex": "tikz", ".tikz": "tikz", ".dot": "dot", ".gv": "dot"}


class Drawing(_pickling.Value):
    """A picture, from `Basis.draw` or `Subgroup.draw`. Notebooks show it."""

    def __init__(self, basis: Basis | Subgroup, depth: int | None, support: Element | None, stages: bool) -> None:
        if depth is not None and depth < 0:
            raise InputError("the depth must not be negative")
        self._subject, self._depth, self._support, self._stages = basis, depth, support, bool(stages)

    def _render(self, language: str) -> str:
        raw = self._subject._raw
        if isinstance(raw, _native.Subgroup):
            return raw.draw(language)
        support = None if self._support is None else self._support._raw
        return raw.draw(language, self._depth, support, self._stages)

    def svg(self) -> str:
        """A standalone SVG image."""
        return self._render("svg")

    def tikz(self) -> str:
        """A `tikzpicture` environment, which needs only the package tikz."""
        return self._render("tikz")

    def dot(self) -> str:
        """A graph for Graphviz."""
        return self._render("dot")

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write it to a file, in the language that the ending names: .svg, .tex or .tikz, .dot or .gv."""
        language = _FORMATS.get(Path(path).suffix.lower())
        if language is None:
            raise InputError(f"the name of {os.fspath(path)!r} must end in one of {', '.join(_FORMATS)}")
        Path(path).write_text(self._render(language), encoding="utf-8")

    def __repr__(self) -> str:
        return f"<drawing of a {type(self._subject).__name__.lower()} of rank {self._subject.rank}>"

    def _repr_svg_(self) -> str:
        return self.svg()

    def _state(self) -> tuple[Any, ...]:
        return self._subject, self._depth, self._support, self._stages
