"""A survey of word measures on a Dask cluster, which picks up where it stopped.

    python examples/dask_survey.py results --length 6 --field "GF(2)"

Without `--scheduler` it starts a cluster on this machine. Workers need freeideal, but no shared disk: only the
client writes, one file for each finished word.
"""

import argparse
import hashlib
import os
import pickle
from collections.abc import Iterable, Iterator
from itertools import product
from pathlib import Path

from distributed import Client, LocalCluster, as_completed

from freeideal import Element, FreeGroupAlgebra, MemoryLimitError, TimeLimitError, WordMeasure, limits


def cyclic_words(algebra: FreeGroupAlgebra, longest: int) -> Iterator[Element]:
    """One word of each conjugacy class, up to inversion; neither changes the measure."""
    letters = [sign * index for index in range(1, len(algebra.letters) + 1) for sign in (1, -1)]
    for length in range(1, longest + 1):
        for word in product(letters, repeat=length):
            if all(word[i] != -word[i - 1] for i in range(length)):
                inverse = tuple(-letter for letter in reversed(word))
                if word == max(w[i:] + w[:i] for w in (word, inverse) for i in range(length)):
                    yield algebra.word(word)


def measure(word: Element, timeout: float | None) -> WordMeasure | None:
    """A worker's task. A word that is too hard gives `None`, and is tried again by the next run."""
    try:
        with limits(timeout=timeout):
            return word.algebra.word_measure(word)
    except (TimeLimitError, MemoryLimitError):
        return None


def path_of(directory: Path, word: Element) -> Path:
    """Where the result for a word is kept. Surveys over several fields can share a directory."""
    key = f"{word.algebra.field} {word.algebra.letters} {word}"
    return directory / f"{hashlib.sha256(key.encode()).hexdigest()[:32]}.pickle"


def save(path: Path, word: Element, result: WordMeasure) -> None:
    """Write a result so that a crash leaves either all of it or none."""
    partial = path.with_suffix(f".{os.getpid()}.partial")
    with partial.open("wb") as file:
        pickle.dump((word, result), file)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(path)


def survey(
    client: Client, words: Iterable[Element], directory: Path, timeout: float | None = None
) -> dict[Element, WordMeasure | None]:
    """The measure of each word: from the directory if it is there, and otherwise from the cluster."""
    directory.mkdir(parents=True, exist_ok=True)
    results: dict[Element, WordMeasure | None] = {}
    pending = {}
    for word in dict.fromkeys(words):
        path = path_of(directory, word)
        if path.exists():
            results[word] = pickle.loads(path.read_bytes())[1]
        else:
            results[word] = None
            pending[client.submit(measure, word, timeout, pure=False)] = word
    for future, result in as_completed(list(pending), with_results=True):
        word = pending.pop(future)
        if result is not None:
            save(path_of(directory, word), word, result)
            results[word] = result
    return results


def main() -> None:
    """Run the survey that the command line describes."""
    parser = argparse.ArgumentParser(description="Survey the word measures of all short words.")
    parser.add_argument("directory", type=Path, help="where finished results are kept")
    parser.add_argument("--letters", default="x, y")
    parser.add_argument("--field", default="GF(2)")
    parser.add_argument("--length", type=int, default=6, help="the length of the longest words")
    parser.add_argument("--timeout", type=float, help="seconds for each word")
    parser.add_argument("--scheduler", help="the address of a running Dask scheduler")
    parser.add_argument("--workers", type=int, default=2, help="the size of the local cluster")
    options = parser.parse_args()
    words = cyclic_words(FreeGroupAlgebra(options.letters, options.field), options.length)
    # One task at a time for each worker, since a word measure uses every core by itself.
    cluster = options.scheduler or LocalCluster(
        n_workers=options.workers, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    try:
        with Client(cluster) as client:
            for word, result in survey(client, words, options.directory, options.timeout).items():
                print(word, "unfinished" if result is None else result, sep="\t")
    finally:
        if isinstance(cluster, LocalCluster):
            cluster.close()


if __name__ == "__main__":
    main()
