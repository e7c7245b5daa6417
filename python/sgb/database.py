"""Reads a proj.db, and writes a patched copy of one."""

from __future__ import annotations

import os
import pkgutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from .language import Error, refusal

BUSY_WAIT_SECONDS = 5
SQLITE_WITH_IIF = (3, 32)


def _generated(name: str) -> str:
    return (pkgutil.get_data(__name__, f"generated/{name}") or b"").decode("utf-8")


def install_sql() -> str:
    """The portable patch. It starts by removing any earlier patch, of either flavour."""
    if sqlite3.sqlite_version_info < SQLITE_WITH_IIF:
        raise refusal(
            f"this Python has SQLite {sqlite3.sqlite_version}, and the patch needs 3.32 or later: "
            "use a newer Python",
            f"este Python tem o SQLite {sqlite3.sqlite_version}, e as definições exigem o 3.32 ou "
            "posterior: use um Python mais novo")
    return _generated("install.sql")


def remove_sql() -> str:
    return _generated("remove.sql")


def connect(path: Path, mode: str) -> closing[sqlite3.Connection]:
    """Opens an existing file, with SQLite's mode `ro` or `rw`."""
    # SQLite takes no host in a URI, so a Windows share goes in the path: file:////host/share.
    uri = path.absolute().as_uri()
    if not uri.startswith("file:///"):
        uri = uri.replace("file://", "file:////", 1)
    return closing(sqlite3.connect(f"{uri}?mode={mode}", timeout=BUSY_WAIT_SECONDS,
                                   isolation_level=None, uri=True))


def explain(path: Path, failure: sqlite3.Error) -> Error:
    """Why SQLite could not read or lock a file."""
    if "locked" in str(failure):
        return refusal(f"{path} is locked by another program: close that program and try again",
                       f"{path} está bloqueado por outro programa: feche-o e tente de novo")
    return refusal(f"{path} is not a usable proj.db (SQLite: {failure})",
                   f"{path} não é um proj.db utilizável (SQLite: {failure})")


def metadata(path: Path) -> dict[str, str]:
    try:
        with connect(path, "ro") as database:
            return dict(database.execute("SELECT key, value FROM metadata"))
    except sqlite3.Error as failure:
        raise explain(path, failure) from failure


def layout(path: Path) -> tuple[int, int]:
    """The major and minor version of a proj.db's tables."""
    values = metadata(path)
    try:
        return (int(values["DATABASE.LAYOUT.VERSION.MAJOR"]),
                int(values["DATABASE.LAYOUT.VERSION.MINOR"]))
    except (KeyError, ValueError):
        raise refusal(f"{path} is not a proj.db of PROJ 8 or later",
                      f"{path} não é um proj.db do PROJ 8 ou posterior") from None


@contextmanager
def draft_beside(target: Path) -> Iterator[Path]:
    """An empty file to fill and rename to `target`. It is deleted if it was not renamed."""
    descriptor, name = tempfile.mkstemp(prefix=f"{target.name}.", suffix=".tmp", dir=target.parent)
    os.close(descriptor)
    try:
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)


def write_patched(source: Path, draft: Path, sql: str) -> bool:
    """Fills `draft` with `source` as `sql` leaves it. Returns whether any row changed."""
    try:
        with connect(source, "ro") as original, connect(draft, "rw") as copy:
            # backup() would wait for a lock for ever. A read takes the lock first, or times out.
            original.execute("BEGIN")
            original.execute("SELECT count(*) FROM sqlite_master").fetchall()
            original.backup(copy)
            # This also takes the copy out of WAL mode, in which readers need a writable folder.
            copy.execute("PRAGMA journal_mode = MEMORY").fetchall()
            copy.executescript(sql)
            return copy.total_changes > 0
    except sqlite3.Error as failure:
        raise refusal(
            f"cannot patch a copy of {source} (SQLite: {failure})",
            f"não foi possível alterar uma cópia de {source} (SQLite: {failure})") from failure
