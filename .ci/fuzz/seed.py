"""Writes a starting corpus for each fuzz target from the test cases and examples."""

import json
import re
from pathlib import Path

TESTS = Path("crates/freeideal-cli/tests")


def sessions() -> list[str]:
    """The strings in the tests of the dialects and of monoids."""
    tests = Path("crates/freeideal/tests/library")
    source = (tests / "dialects.rs").read_text() + (tests / "noninvertible.rs").read_text()
    literals = (re.sub(r"\\\n *", "", text) for text in re.findall(r'"((?:[^"\\]|\\.)*)"', source, re.DOTALL))
    return [text.replace("\\n", "\n").replace('\\"', '"') for text in literals]


seeds: dict[str, set[str]] = {
    "expression": {path.read_text() for path in Path("examples").glob("*.txt")},
    # The first byte of a dialect's seed says that no opening is put before it.
    "dialect": {"\0" + text for text in sessions()},
    "strict": set(),
    "representation": set(),
    "order": set(),
    "batch": set(),
    "certificate": {path.read_text() for path in TESTS.glob("stored/*certificate-*.json")},
}
for path in TESTS.glob("cases/*.jsonl"):
    for case in map(json.loads, path.read_text().splitlines()):
        if files := case.get("files"):
            problem, arguments = files["a.txt"], case["args"]
            elements = arguments[arguments.index("--") + 1 :] if "--" in arguments else []
            command = " ".join(arguments[: 2 if arguments[0] == "subgroup" else 1])
            request = {"command": command, "problem": problem, "other": files.get("b.txt"), "elements": elements}
            seeds["representation" if command == "annihilator" else "expression"].add(problem)
            seeds["strict"].add("\n".join(line for line in problem.splitlines() if ": " not in line))
            seeds["order"].update(line[7:] for line in problem.splitlines() if line.startswith("order: "))
            seeds["batch"].add(json.dumps(request))
for target, texts in seeds.items():
    folder = Path(".ci/fuzz/corpus", target)
    folder.mkdir(parents=True, exist_ok=True)
    for number, text in enumerate(sorted(text for text in texts if len(text) < 1000)):
        (folder / f"seed-{number}").write_text(text)
