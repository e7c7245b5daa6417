"""Replaces a proj.db with a patched copy of itself, in one step.

Writing into the file would also change its hard links, and conda and uv link one proj.db into
many environments.
"""

from __future__ import annotations

import os
import shutil
import sqlite3
import stat
import sys
from contextlib import suppress
from pathlib import Path

from . import database
from .language import refusal


def _is_in_wal_mode(path: Path) -> bool:
    write_version_at, wal = 18, b"\x02"
    with path.open("rb") as file:
        header = file.read(write_version_at + 1)
    return header.startswith(b"SQLite format 3\0") and header[write_version_at:] == wal


def _is_read_only(path: Path) -> bool:
    return not (path.stat().st_mode & stat.S_IWUSR and os.access(path, os.W_OK))


def _check(path: Path) -> None:
    if not path.exists():
        raise refusal(f"{path} does not exist", f"{path} não existe")
    if not path.is_file():
        raise refusal(f"{path} is not a file: name the proj.db itself",
                      f"{path} não é um arquivo: indique o próprio proj.db")
    # A new file under the old one's write-ahead log would be corrupt.
    if _is_in_wal_mode(path):
        raise refusal(
            f"{path} is in WAL mode, in which it cannot be replaced safely: close the programs "
            "that use it, and run PRAGMA journal_mode=DELETE on it in sqlite3",
            f"{path} está no modo WAL, em que não pode ser substituído com segurança: feche os "
            "programas que o usam e execute nele PRAGMA journal_mode=DELETE, no sqlite3")
    database.layout(path)
    if _is_read_only(path):
        raise refusal(
            f"{path} is read-only: make it writable, or run this as an administrator",
            f"{path} é somente leitura: permita a escrita, ou execute como administrador")


def _keep_permissions(original: Path, draft: Path) -> None:
    if sys.platform != "win32":
        status = original.stat()
        # Anyone may keep a group that they belong to, but only root may keep another's ownership.
        with suppress(PermissionError):
            os.chown(draft, -1, status.st_gid)
            os.chown(draft, status.st_uid, -1)
    shutil.copymode(original, draft)


def _replace(path: Path, draft: Path) -> None:
    try:
        os.replace(draft, path)
    except PermissionError as failure:
        # Windows does not replace a file that a program has open.
        raise refusal(
            f"cannot replace {path}: close QGIS and any other program that has it open, or run "
            "this as an administrator",
            f"não foi possível substituir {path}: feche o QGIS e qualquer outro programa que o "
            "tenha aberto, ou execute como administrador") from failure


def _rewrite(path: Path, sql: str) -> bool:
    with database.draft_beside(path) as draft:
        with database.connect(path, "rw") as lock:
            # Waits for a program that is writing, whose changes the copy would otherwise miss.
            lock.execute("BEGIN IMMEDIATE")
            changed = database.write_patched(path, draft, sql)
        if changed:
            _keep_permissions(path, draft)
            _replace(path, draft)
    return changed


def change(path: Path, sql: str) -> bool:
    """Applies `sql` to the file, or raises and leaves it alone. Returns whether it changed."""
    try:
        _check(path)
        return _rewrite(path.resolve(), sql)
    except sqlite3.Error as failure:
        raise database.explain(path, failure) from failure
    except PermissionError as failure:
        raise refusal(
            f"no permission for {path} or its folder: run this as an administrator",
            f"sem permissão para {path} ou sua pasta: execute como administrador") from failure
    except OSError as failure:
        raise refusal(f"cannot change {path} ({failure})",
                      f"não foi possível alterar {path} ({failure})") from failure
