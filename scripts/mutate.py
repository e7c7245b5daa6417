#!/usr/bin/env python3
"""Switches off each option and each refusal of the table reader in turn, in a copy of the tree, and
reports those that no test misses. Arguments narrow it to files whose path holds one of them."""
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parent.parent
SOURCES = ["src/formats/table/*.c", "src/formats/convert/*.c", "src/fronts/cli/transform.c", "src/fronts/cli/transform_table.c",
           "src/fronts/cli/shared_options.c", "src/fronts/cli/pairs.c"]
# The quickest come first, as a run stops at its first failure.
SUITES = ["File/Tables.*", "Writing.*:Reading.*:Grids.*", "Fitting.*:Dialects.*",
          "Workbooks.*:Vectors.*:Rasters.*"]
SECONDS = 120

OPTION = re.compile(r'(?<![\w.])option\([\w>-]+, "([a-z-]+)"\)')
CHOICE = re.compile(r'(?:option_choice|read_character)\(arguments, "([a-z-]+)"')
REFUSAL = re.compile(r"\s*\{?\s*(?:return\s+)?(?:FAIL\(|\w*refuse\w*\(|cause =|\"[a-z]+ )")
FALLBACK = re.compile(r"\|\|\s*(?=FAIL\(|\w*refuse\w*\()")
# Failures of the machine, which no input brings about.
SYSTEM_FAILURE = re.compile(r"\s*(?:return\s+)?FAIL\(error, SGB_SYSTEM_ERROR")


class Mutant(NamedTuple):
    start: int
    end: int
    replacement: str


def closing_bracket(text: str, opening: int) -> int:
    depth = 0
    for token in re.finditer(r'"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])\'|[()]', text[opening:]):
        depth += {"(": 1, ")": -1}.get(token.group(), 0)
        if depth == 0:
            return opening + token.start()
    raise ValueError("unbalanced brackets")


def mutants(text: str) -> Iterator[Mutant]:
    for match in [*OPTION.finditer(text), *CHOICE.finditer(text)]:
        yield Mutant(*match.span(1), "never-given")
    for match in re.finditer(r"\bif \(", text):
        end = closing_bracket(text, match.end() - 1)
        if REFUSAL.match(text, end + 1) and not SYSTEM_FAILURE.match(text, end + 1):
            yield Mutant(match.end(), end, f"({text[match.end():end]}) && 0")
    for match in FALLBACK.finditer(text):
        if not SYSTEM_FAILURE.match(text, match.end()):
            yield Mutant(*match.span(), "|| 1 || ")


def succeeds(*command: str) -> bool:
    """A mutant may read an endless input for ever, so the whole process group has a time limit."""
    return subprocess.run(["timeout", "--signal=KILL", str(SECONDS), *command],
                          capture_output=True).returncode == 0


def passes(build: Path) -> bool:
    return all(succeeds(str(build / "tests/sgb_tests"), "--gtest_fail_fast",
                        f"--gtest_filter={suite}") for suite in SUITES)


def make(build: Path, target: str) -> None:
    subprocess.run(["cmake", "--build", str(build), "-j2", "--target", target], check=True,
                   capture_output=True)


def prepare(tree: Path) -> Path:
    shutil.copytree(ROOT, tree, ignore=shutil.ignore_patterns("build*", ".git"))
    build = tree / "build"
    subprocess.run(["cmake", "-S", str(tree), "-B", str(build), "-DCMAKE_BUILD_TYPE=Debug",
                    f"-DSGB_TEST_GRIDS={ROOT.parent}/shared/grids"], check=True,
                   capture_output=True)
    make(build, "sgb_tests")
    if not passes(build):
        sys.exit("the tests fail with no mutant")
    return build


def survivors_in(path: Path, build: Path) -> Iterator[bool]:
    text = path.read_text()
    for mutant in mutants(text):
        path.write_text(text[:mutant.start] + mutant.replacement + text[mutant.end:])
        make(build, "sgb_command/fast" if path.parent.name == "cli" else "sgb_command")
        survived = passes(build)
        if survived:
            line = text.count("\n", 0, mutant.start) + 1
            print(f"survived: {path.parent.name}/{path.name}:{line}", flush=True)
        yield survived
    path.write_text(text)
    make(build, "sgb_command")


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder) / "tree"
        build = prepare(tree)
        paths = [path for pattern in SOURCES for path in sorted(tree.glob(pattern))
                 if any(part in str(path) for part in sys.argv[1:] or [""])]
        results = [survived for path in paths for survived in survivors_in(path, build)]
    print(f"caught {results.count(False)} of {len(results)} mutants")
    return int(any(results))


if __name__ == "__main__":
    sys.exit(main())
