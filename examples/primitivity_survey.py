"""The q-primitivity ranks of the two-letter words, up to rotation, inversion and relabelling.

python examples/primitivity_survey.py --length 8 --field "GF(2)" [--words]
"""

import argparse
from collections import Counter
from collections.abc import Iterator

from freeideal import FreeGroupAlgebra

Word = tuple[int, ...]
LETTERS = (1, -1, 2, -2)
RELABELLINGS = [{1: a, -1: -a, 2: b, -2: -b} for a in LETTERS for b in LETTERS if abs(a) != abs(b)]


def representative(word: Word) -> Word:
    """The same word for all those that a rotation, inversion or relabelling relates."""
    both = (word, tuple(-letter for letter in reversed(word)))
    images = (tuple(relabelling[letter] for letter in w) for w in both for relabelling in RELABELLINGS)
    return max(w[i:] + w[:i] for w in images for i in range(len(w)))


def classes(longest: int) -> Iterator[Word]:
    """One cyclically reduced word of each class, by length."""
    words: list[Word] = [(max(LETTERS),)]
    for _ in range(longest):
        yield from (word for word in words if word[0] != -word[-1] and word == representative(word))
        words = [(*word, letter) for word in words for letter in LETTERS if letter != -word[-1]]


def survey(field: str, longest: int, show_words: bool = False) -> Counter[tuple[int, int | None]]:
    """How many classes have each length and rank; `None` is infinite."""
    algebra = FreeGroupAlgebra("b, a", field)
    counts: Counter[tuple[int, int | None]] = Counter()
    for letters in classes(longest):
        word = algebra.word(letters)
        found = algebra.primitivity_rank(word)
        counts[len(letters), found.rank] += 1
        if show_words:
            print(word, found.rank or "infinite", f"{len(found.critical_ideals)} critical", sep="\t")
    return counts


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description="Tabulate the q-primitivity ranks of two-letter words.")
    parser.add_argument("--length", type=int, default=8, help="the length of the longest words")
    parser.add_argument("--field", default="GF(2)")
    parser.add_argument("--words", action="store_true", help="also list each word")
    options = parser.parse_args()
    counts = survey(options.field, options.length, options.words)
    print("length\trank 1\trank 2\tprimitive")
    for length in range(1, options.length + 1):
        print(length, *(counts[length, rank] for rank in (1, 2, None)), sep="\t")


if __name__ == "__main__":
    main()
