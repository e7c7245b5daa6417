"""A copy of the tree, in which mutants are built and tested. The tree itself is only read."""
import hashlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from .operators import Mutant

# A mutant may loop, allocate or write for ever. Its time is counted in CPU seconds, which a busy
# machine does not use up. The clock only ends a test that waits for ever.
CLOCK_SECONDS = 900
MEMORY_BYTES = 8 << 30
FILE_BYTES = 2 << 30


class Stalled(Exception):
    """A test neither passed nor failed in CLOCK_SECONDS."""


class Run(NamedTuple):
    passed: bool
    cpu_seconds: float


def cpu_seconds_of_children() -> float:
    times = os.times()
    return times.children_user + times.children_system


def files_of(root: Path) -> list[str]:
    """Those that git tracks or would track."""
    listing = subprocess.check_output(
        ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=root,
        text=True)
    return sorted({name for name in listing.split("\0") if (root / name).is_file()})


class Workspace:
    def __init__(self, root: Path, folder: Path, grids: Path) -> None:
        self.root = root
        self.tree = folder / "tree"
        self.build = self.tree / "build"
        self.grids = grids
        self.test_program = self.build / "tests/sgb_tests"

    def refresh(self) -> None:
        """Writes only the files that differ, so that little is compiled again. That also undoes
        the mutant of a run that was killed."""
        wanted = {self.tree / name: self.root / name for name in files_of(self.root)}
        for path in list(self.tree.rglob("*")):
            if path.is_file() and path not in wanted and self.build not in path.parents:
                path.unlink()
        for path, original in wanted.items():
            if not path.exists() or path.read_bytes() != original.read_bytes():
                path.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(original, path)

    def digest(self, *folders: str) -> str:
        digest = hashlib.sha256()
        for path in sorted(path for name in folders for path in (self.tree / name).rglob("*")):
            if path.is_file():
                digest.update(bytes(path) + path.read_bytes())
        return digest.hexdigest()

    def build_with(self, c_flags: str) -> None:
        # Warnings are off, since a mutant that draws one is still a mutant.
        subprocess.run(["cmake", "-S", self.tree, "-B", self.build, "-G", "Ninja",
                        "-DCMAKE_BUILD_TYPE=Mutants", f"-DCMAKE_C_FLAGS=-w {c_flags}",
                        "-DCMAKE_CXX_STANDARD_LIBRARIES=-lgcov", "-DSGB_CLIENT_TESTS=OFF",
                        f"-DSGB_TEST_GRIDS={self.grids}"], check=True, stdout=subprocess.DEVNULL)
        if not self.make("sgb_tests", "sgb"):
            sys.exit(f"the build in {self.build} fails with no mutant")

    def build_plain(self) -> None:
        self.build_with("-O1")

    def build_counting(self, paths: Iterable[str]) -> None:
        """With gcov's counters in the folders of those files."""
        folders = "|".join(sorted({f"{Path(path).parent}/" for path in paths}))
        self.build_with(f"-Og --coverage -fprofile-filter-files={shlex.quote(folders)}")

    def make(self, *targets: str) -> bool:
        command = ["cmake", "--build", str(self.build), "--target", *targets]
        return subprocess.run(command, capture_output=True).returncode == 0

    def build_mutant(self) -> bool:
        """The test program is linked by its own command alone. As a target it would first export
        every grid again, which takes longer than most mutants do."""
        if not self.make("sgb_command", "sgb"):
            return False
        link = subprocess.check_output(["ninja", "-t", "commands", "-s", "tests/sgb_tests"],
                                       cwd=self.build, text=True)
        subprocess.run(link, shell=True, cwd=self.build, check=True)
        return True

    @contextmanager
    def holding(self, mutant: Mutant) -> Iterator[None]:
        path = self.tree / mutant.path
        text = path.read_text()
        try:
            path.write_text(mutant.applied_to(text))
            yield
        finally:
            path.write_text(text)

    def tests(self, pattern: str) -> list[str]:
        listing = subprocess.check_output(
            [str(self.test_program), "--gtest_list_tests", f"--gtest_filter={pattern}"], text=True)
        suites = re.findall(r"^(\S+\.)(?: .*)?\n((?:  .*\n)+)", listing, re.MULTILINE)
        return [suite + line.split()[0] for suite, lines in suites for line in lines.splitlines()]

    def run(self, test: str, cpu_limit: int, **variables: str) -> Run:
        """Each process of the test may use cpu_limit seconds. That limit is a soft one, as some
        tests set their own."""
        command = ["prlimit", f"--cpu={cpu_limit}:", f"--as={MEMORY_BYTES}", "--core=0",
                   f"--fsize={FILE_BYTES}", str(self.test_program), f"--gtest_filter={test}"]
        before = cpu_seconds_of_children()
        with tempfile.TemporaryDirectory(prefix="sgb-") as scratch:
            process = subprocess.Popen(command, cwd=scratch, process_group=0,
                                       env={**os.environ, **variables, "TMPDIR": scratch},
                                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                                       stderr=subprocess.DEVNULL)
            try:
                status = process.wait(CLOCK_SECONDS)
            except subprocess.TimeoutExpired:
                raise Stalled(test) from None
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()
        return Run(status == 0, cpu_seconds_of_children() - before)
