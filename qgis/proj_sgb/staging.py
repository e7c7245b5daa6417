"""The one way to replace files: write in a folder beside them, check, and only then swap."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import stat
import uuid
from pathlib import Path
from typing import Iterator

from . import sidecars
from .language import Refusal
from .pipeline import noting_failures
from .reading import Reading, replaces_input

Versions = dict[Path, tuple[int, int]]  # the size and the time of each file
DISK_BLOCK = 4096
# GDAL has no code for a failed write, and reports harmless failures too. SQLite's words are first.
FAILED_WRITE = re.compile(r"disk I/O error|disk is full|No space left|File too large|quota exceeded"
                          r"|write (error|failed)|(failed to|cannot|error) writ", re.IGNORECASE)


def not_written(cause: object) -> Refusal:
    return Refusal("The result could not be written, and nothing was changed. Check that the disk "
                   "is not full, try another format or folder, or rename any column that this "
                   f"names: {cause}",
                   "O resultado não pôde ser gravado, e nada foi alterado. Confira se o disco não "
                   "está cheio, tente outro formato ou pasta, ou renomeie a coluna "
                   f"citada: {cause}")


def changed_meanwhile(name: str) -> Refusal:
    return Refusal(f"{name} was changed during the conversion: run it again.",
                   f"{name} foi alterado durante a conversão: execute de novo.")


def _belongs_to(sidecar: Path, owner: Path) -> Refusal:
    return Refusal(f"{sidecar.name} belongs to {owner.name}, and the result would share it: give "
                   "the result another name.",
                   f"{sidecar.name} pertence a {owner.name}, e o resultado o compartilharia: dê "
                   "outro nome ao resultado.")


def _check_place(path: Path) -> None:
    if not path.parent.is_dir():
        raise Refusal(f"The folder {path.parent} does not exist: choose another.",
                      f"A pasta {path.parent} não existe: escolha outra.")
    is_a_dataset = path.is_file() or (path.is_dir() and path.suffix.lower() == ".gdb")
    if path.exists() and not (is_a_dataset and os.access(path, os.W_OK)):
        raise Refusal(f"{path.name} is read-only, or is no file: give the result another name.",
                      f"{path.name} é somente leitura, ou não é um arquivo: dê outro nome ao "
                      "resultado.")


def _check_room_after(file: Path) -> None:
    """Many of GDAL's drivers ignore a failed write. A file that was cut short cannot grow."""
    size = file.stat().st_size
    with open(file, "ab") as stream:
        stream.write(bytes(DISK_BLOCK))
        stream.flush()
        stream.truncate(size)
        os.fsync(stream.fileno())


def _versions(files: list[Path]) -> Versions:
    parts = [part for file in files for part in (file.rglob("*") if file.is_dir() else [file])]
    return {part: (part.stat().st_size, part.stat().st_mtime_ns) for part in parts}


class Staging:
    """A context, in which the result for `path` is written to `self.file`."""

    def __init__(self, path: Path, reading: Reading) -> None:
        _check_place(path)
        self.path, self.reading = path, reading
        self._folder = path.with_name(f".sgb-{uuid.uuid4().hex[:12]}")
        self._new, self._old = self._folder / "new", self._folder / "old"
        self.file = self._new / path.name
        self.scratch = self._folder / f"copy{path.suffix}"  # never moved into place
        self._holds_old_files = False
        self._copied: Versions = {}
        self._contexts = contextlib.ExitStack()

    def __enter__(self) -> Staging:
        # Not tempfile's folder, which is private: on Windows its files stay so when they move.
        try:
            self._new.mkdir(parents=True)
            self._old.mkdir()
        except OSError as error:
            shutil.rmtree(self._folder, ignore_errors=True)
            raise not_written(error) from error
        self._failures = self._contexts.enter_context(noting_failures())
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _trace: object) -> None:
        self._contexts.close()
        if not self._holds_old_files:
            shutil.rmtree(self._folder, ignore_errors=True)
        if isinstance(error, OSError):
            raise not_written(error) from error

    def _check_ours(self, file: Path) -> None:
        if self.reading.reads(file):
            raise replaces_input(file.name)
        owner = sidecars.other_owner(file, self.path) if file.exists() else None
        if owner:
            raise _belongs_to(file, owner)

    def old_files(self) -> list[Path]:
        """What the result replaces. Refuses if the input or another dataset needs any of it."""
        files = ([self.path] if os.path.lexists(self.path) else []) + sidecars.of(self.path)
        for file in files:
            self._check_ours(file)
        if not sidecars.neighbours(self.path):
            files += [file for file in sidecars.with_extension(self.path, sidecars.FALLBACKS)
                      if file not in files and not self.reading.reads(file)]
        return files

    def copy_old_files(self) -> None:
        """For adding to them. A spatial index would miss what is added."""
        files = self.old_files()
        self._copied = _versions(files)
        for file in files:
            if file.is_dir():
                shutil.copytree(file, self._new / file.name)
            elif file.suffix.lower() not in sidecars.SPATIAL_INDEXES:
                shutil.copy(file, self._new / file.name)

    def written(self) -> Path:
        """`self.file`, in the letter case that the driver gave it."""
        name = self.file.name.lower()
        return next((file for file in self._new.iterdir() if file.name.lower() == name), self.file)

    def check_not_cut_short(self) -> None:
        for failure in self._failures:
            if FAILED_WRITE.search(failure):
                raise not_written(failure)
        for file in self._folder.rglob("*"):
            if file.is_file():
                _check_room_after(file)

    def _move_back(self, moves: list[tuple[Path, Path]]) -> None:
        try:
            for start, end in reversed(moves):
                os.replace(end, start)
        except OSError as error:
            raise Refusal(f"The old files could not be put back. They are in {self._old}: {error}",
                          f"Os arquivos antigos não puderam ser repostos. Estão em {self._old}: "
                          f"{error}") from error
        self._holds_old_files = False

    @contextlib.contextmanager
    def swapped(self, old_files: list[Path]) -> Iterator[None]:
        """Puts the new files in place of the old, and undoes that if the block fails."""
        self.check_not_cut_short()
        arrivals = [(file, self.path.with_name(file.name)) for file in sorted(self._new.iterdir())]
        for _, place in arrivals:
            self._check_ours(place)
            is_listed = place.exists() and any(f.exists() and place.samefile(f) for f in old_files)
            if place.exists() and not is_listed:
                old_files = [*old_files, self._unlisted_part(place)]
        done: list[tuple[Path, Path]] = []
        self._holds_old_files = True
        try:
            for start, end in [(file, self._old / file.name) for file in old_files] + arrivals:
                _move(start, end)
                done.append((start, end))
            yield
        except BaseException:
            self._move_back(done)
            raise
        self._holds_old_files = False

    def _unlisted_part(self, place: Path) -> Path:
        """A file that a rare format writes is the old result's only if there is an old result."""
        if not self.path.exists() or place.is_dir():
            raise Refusal(f"The result would replace {place.name} too: give it another name.",
                          f"O resultado substituiria também {place.name}: dê outro nome a ele.")
        return place

    def _give_usual_permissions(self) -> None:
        """SQLite never lets the group write. Our own folder shows what the umask or ACL gives."""
        usual = self._new.stat().st_mode & 0o666
        for file in self._new.rglob("*"):
            if file.is_file() and stat.S_IMODE(file.stat().st_mode) & 0o666 != usual:
                file.chmod(usual)

    def commit(self) -> Path:
        """Returns the result's path."""
        result = self.path.with_name(self.written().name)
        old_files = self.old_files()
        if not self._copied:
            self._give_usual_permissions()
        elif _versions(old_files) != self._copied:
            raise changed_meanwhile(self.path.name)
        with self.swapped(old_files):
            return result


def _move(start: Path, end: Path) -> None:
    try:
        os.replace(start, end)
    except PermissionError as error:
        raise Refusal(f"{start.name} is in use or protected, and nothing was changed. Remove it "
                      "from the project and close it in other programs, or choose another name.",
                      f"{start.name} está em uso ou protegido, e nada foi alterado. Remova-o do "
                      "projeto e feche-o em outros programas, ou escolha outro nome.") from error
