"""Which tests run which lines, as gcov counts them."""
import json
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TypedDict

from .operators import Mutant
from .workspace import Workspace

CPU_LIMIT = 600
Lines = dict[str, list[int]]  # by the path of their file


class Trace(TypedDict):
    cpu_seconds: float
    lines: Lines


class Reach(TypedDict):
    inputs: list[str]  # it holds for as long as these stay the same
    lines_with_code: Lines
    traces: dict[str, Trace]  # by test
    untraced: list[str]  # tests that fail with counters, such as those that limit a file's size


class CounterReader:
    """Most tests leave the same counts in most files, so gcov reads each such file once."""

    def __init__(self, paths: list[str]) -> None:
        self.paths = paths
        self.lines_with_code: Lines = {}
        self.known: dict[tuple[str, bytes], list[int]] = {}

    def ask_gcov(self, path: str, counters: Path, notes: Path) -> list[int]:
        counters.with_suffix(".gcno").symlink_to(notes)
        report = json.loads(subprocess.check_output(["gcov", "--json-format", "--stdout",
                                                     str(counters)]))
        lines = [line for file in report["files"] if file["file"].endswith(path)
                 for line in file["lines"]]
        self.lines_with_code[path] = [line["line_number"] for line in lines]
        return [line["line_number"] for line in lines if line["count"]]

    def lines_run(self, folder: Path) -> Lines:
        """Below the folder, each file of counters has the whole path of its object file."""
        lines: Lines = {}
        for counters in list(folder.rglob("*.gcda")):
            path = "src/" + str(counters.with_suffix("")).rpartition(".dir/")[2]
            if path not in self.paths:
                continue
            key = (path, counters.read_bytes())
            if key not in self.known:
                notes = "/" / counters.relative_to(folder).with_suffix(".gcno")
                self.known[key] = self.ask_gcov(path, counters, notes)
            if self.known[key]:
                lines[path] = self.known[key]
        return lines


def trace_tests(workspace: Workspace, paths: list[str], pattern: str, inputs: list[str]) -> Reach:
    workspace.build_counting(paths)
    reader = CounterReader(paths)
    reach = Reach(inputs=inputs, lines_with_code=reader.lines_with_code, traces={}, untraced=[])
    tests = workspace.tests(pattern)
    if not tests:
        sys.exit(f"no test matches {pattern}")
    print(f"finding the lines that {len(tests)} tests run", file=sys.stderr)
    for test in tests:
        with tempfile.TemporaryDirectory() as folder:
            run = workspace.run(test, CPU_LIMIT, GCOV_PREFIX=folder)
            lines = reader.lines_run(Path(folder))
        reach["traces"][test] = Trace(cpu_seconds=run.cpu_seconds, lines=lines)
        if not run.passed:
            reach["untraced"].append(test)
    return reach


def find_reach(workspace: Workspace, paths: list[str], pattern: str, saved: Path) -> Reach:
    inputs = [workspace.digest("src", "data", "tests"), pattern, *paths]
    if saved.exists():
        earlier: Reach = json.loads(saved.read_text())
        if earlier["inputs"] == inputs:
            return earlier
    reach = trace_tests(workspace, paths, pattern, inputs)
    saved.write_text(json.dumps(reach))
    return reach


def tests_reaching(reach: Reach, mutant: Mutant) -> list[str]:
    """The quickest come first. A constant has no code of its own, so all of its file counts."""
    lines_with_code = set(reach["lines_with_code"].get(mutant.path, []))
    triggers = lines_with_code.intersection(mutant.trigger_lines) or lines_with_code
    traces = reach["traces"]
    tests = [test for test, trace in traces.items()
             if test in reach["untraced"]
             or not triggers.isdisjoint(trace["lines"].get(mutant.path, []))]
    return sorted(tests, key=lambda test: traces[test]["cpu_seconds"])
