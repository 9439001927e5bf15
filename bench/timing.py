"""Whole runs of the command line, timed from outside."""

import json
import shutil
import subprocess
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from workloads import Maker, claim

ROOT = Path(__file__).resolve().parent.parent
STOPPED = 3  # the exit status at a time or memory limit
Table = Iterator[tuple[object, ...]]


def two_digits(number: float) -> str:
    return f"{float(f'{number:.2g}'):g}"


@dataclass
class Run:
    seconds: float
    output: Path

    def answer(self) -> Any:
        return json.loads(self.output.read_bytes())


@dataclass
class Bench:
    binary: Path
    folder: Path
    store: Path
    seed: int
    repeats: int = 3

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def problem(self, family: str, size: int, p: int = 32003, letters: int = 2) -> Path:
        """A problem file that states its answer. The largest take minutes to make, so they are kept."""
        path = self.store / f"{family}-{size}-{p}-{letters}-{self.seed}.txt"
        if not path.exists():
            self.store.mkdir(parents=True, exist_ok=True)
            path.with_suffix(".part").write_text(Maker(p, self.seed, letters).problem_file(family, size))
            path.with_suffix(".part").replace(path)
        return path

    def run(self, *arguments: str | Path, repeats: int | None = None) -> Run:
        """The best of a few runs, reading and printing included."""
        output, times = self.folder / "output.json", []
        for _ in range(repeats or self.repeats):
            with output.open("wb") as sink:
                start = time.perf_counter()
                subprocess.run([self.binary, *arguments, "--json"], stdout=sink, check=True)
                times.append(time.perf_counter() - start)
        return Run(min(times), output)

    def basis(self, path: Path, *flags: str) -> Run:
        run = self.run("basis", path, *flags)
        found = run.answer()
        with path.open() as problem:
            if problem.readline() != (answer := claim(len(found["firsts"]), found["codimension"])):
                raise SystemExit(f"wrong answer for {path.name}: {answer}")
        return run

    def mebibytes(self, *arguments: str | Path) -> int | None:
        """The peak memory, by GNU time: a child of this large process would inherit its peak."""
        if (program := shutil.which("time")) is None:
            return None
        command: list[str | Path] = [program, "-f", "%M", self.binary, *arguments, "--json"]
        run = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
        return int(run.stderr) >> 10 if run.returncode == 0 else None

    def memory(self, *arguments: str | Path) -> str:
        """The peak memory, as a cell of a table."""
        peak = self.mebibytes(*arguments)
        return f"{peak} MiB" if peak else "needs GNU time"
