"""The private, patched copies of proj.db.

A copy's folder is named after the content of its source and of the patch. So a copy is never out
of date, and is never changed or deleted under a process that is using it.
"""

from __future__ import annotations

import hashlib
import os
import shutil
import stat
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from . import database
from .language import Error, refusal

FOLDER_PREFIX = "python-portable-"


def _user_cache() -> Path:
    home = Path(os.path.expanduser("~"))
    if sys.platform == "win32":
        return Path(os.environ.get("LOCALAPPDATA") or home / "AppData" / "Local")
    if sys.platform == "darwin":
        return home / "Library" / "Caches"
    return Path(os.environ.get("XDG_CACHE_HOME") or home / ".cache")


def _is_usable(root: Path) -> bool:
    """Makes the folder if need be. Its path must be fit for a list of search paths."""
    if not root.is_absolute() or os.pathsep in str(root):
        return False
    with suppress(OSError):
        root.mkdir(parents=True, exist_ok=True)
    return os.path.isdir(root) and os.access(root, os.W_OK)


def _private_temporary_folder() -> Path | None:
    """Anyone can write to a Unix temporary folder, so accept only a folder that is ours alone."""
    if sys.platform == "win32":
        return Path(tempfile.gettempdir(), "proj-sgb")
    root = Path(tempfile.gettempdir(), f"proj-sgb-{os.geteuid()}")
    root.mkdir(mode=0o700, exist_ok=True)
    status = root.lstat()
    is_ours = stat.S_ISDIR(status.st_mode) and status.st_uid == os.geteuid()
    others_can_write = status.st_mode & (stat.S_IWGRP | stat.S_IWOTH)
    return root if is_ours and not others_can_write else None


def _root() -> Path:
    chosen = os.environ.get("SGB_CACHE_DIR")
    if chosen:
        if _is_usable(Path(chosen)):
            return Path(chosen)
        raise refusal(
            f"SGB_CACHE_DIR={chosen} must be a writable absolute path without '{os.pathsep}'",
            f"SGB_CACHE_DIR={chosen} deve ser um caminho absoluto, gravável e sem '{os.pathsep}'")
    usual = _user_cache() / "proj-sgb"
    if _is_usable(usual):
        return usual
    with suppress(OSError):
        temporary = _private_temporary_folder()
        if temporary and _is_usable(temporary):
            return temporary
    raise refusal("no folder to keep the patched copy of proj.db in: set SGB_CACHE_DIR",
                  "não há pasta onde guardar a cópia alterada do proj.db: defina SGB_CACHE_DIR")


def _folder_name(source: Path, sql: str) -> str:
    digest = hashlib.sha256(sql.encode("utf-8"))
    digest.update(source.read_bytes())
    # In WAL mode a change may stand in the log alone.
    with suppress(FileNotFoundError):
        digest.update(Path(f"{source}-wal").read_bytes())
    return FOLDER_PREFIX + digest.hexdigest()[:20]


def _is_whole(copy: Path) -> bool:
    """False for a copy that is missing, cut short, or has lost the patch."""
    try:
        return database.metadata(copy).get("SGB.FLAVOUR") == "portable"
    except Error:
        return False


def _make(source: Path, copy: Path, sql: str) -> None:
    copy.parent.mkdir(exist_ok=True)
    with database.draft_beside(copy) as draft:
        database.write_patched(source, draft, sql)
        if _folder_name(source, sql) != copy.parent.name:
            raise refusal(f"{source} changed while it was being copied: try again",
                          f"{source} mudou enquanto era copiado: tente de novo")
        shutil.copymode(source, draft)
        try:
            os.replace(draft, copy)
        except PermissionError:
            # On Windows: another process made the same copy first, and has it open.
            if not _is_whole(copy):
                raise


def is_copy(folder: str) -> bool:
    return Path(folder).name.startswith(FOLDER_PREFIX)


def patched_folder(source: Path) -> str:
    """A folder that holds only a patched copy of `source`, named proj.db."""
    sql = database.install_sql()
    source = source.resolve()
    try:
        copy = _root() / _folder_name(source, sql) / "proj.db"
        if not _is_whole(copy):
            _make(source, copy, sql)
    except OSError as failure:
        raise refusal(f"cannot make a private copy of {source} ({failure})",
                      f"não foi possível fazer uma cópia de {source} ({failure})") from failure
    return str(copy.parent)
