"""Building each mutant, and running the tests that might notice it."""
import sys
from collections import defaultdict
from typing import TypedDict

from .operators import Mutant
from .reach import Reach, tests_reaching
from .workspace import Stalled, Workspace


class Verdict(TypedDict):
    killer: str | None  # the test that failed; None for a survivor
    reason: str


Verdicts = dict[str, Verdict]  # by the mutant's name


class Trial:
    def __init__(self, workspace: Workspace, reach: Reach) -> None:
        self.workspace = workspace
        self.reach = reach
        self.killers: defaultdict[str, set[str]] = defaultdict(set)  # by the mutant's file

    def passes(self, test: str) -> bool:
        usual_seconds = self.reach["traces"][test]["cpu_seconds"]
        return self.workspace.run(test, cpu_limit=round(10 + 5 * usual_seconds)).passed

    def check_without_mutant(self, tests: list[str]) -> None:
        self.workspace.build_plain()
        for test in tests:
            if not self.passes(test):
                sys.exit(f"{test} fails with no mutant")

    def check_killers(self, verdicts: Verdicts) -> None:
        """A test that always fails would seem to kill every mutant that it reaches."""
        killers = {verdict["killer"] for verdict in verdicts.values()}
        self.check_without_mutant([test for test in self.reach["traces"] if test in killers])

    def run_tests(self, mutant: Mutant) -> Verdict:
        tests = tests_reaching(self.reach, mutant)
        tests.sort(key=lambda test: test not in self.killers[mutant.path])
        for test in tests:
            # A test must fail twice, so that no accident of a busy machine counts.
            if not any(self.passes(test) for _ in range(2)):
                self.killers[mutant.path].add(test)
                return Verdict(killer=test, reason=f"{test} fails")
        return Verdict(killer=None, reason=f"{len(tests)} tests pass" if tests else "not reached")

    def judge(self, mutant: Mutant) -> Verdict | None:
        """None for a mutant that does not compile."""
        with self.workspace.holding(mutant):
            if not self.workspace.build_mutant():
                return None
            try:
                return self.run_tests(mutant)
            except Stalled as test:
                return Verdict(killer=None, reason=f"{test} never ended")
