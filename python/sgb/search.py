"""Puts a patched copy of a library's proj.db ahead of the folders that the library searches."""

from __future__ import annotations

import os
import sys
from pathlib import Path

from . import cache, database
from .language import refusal


def _has_database(folder: str | Path) -> bool:
    return os.path.isfile(os.path.join(folder, "proj.db"))


def _installed_folder(package: Path) -> Path | None:
    """The data that came with a library: in its wheel, or else in its environment."""
    candidates = (package / "proj_data", package / "proj_dir" / "share" / "proj",
                  Path(sys.prefix, "share", "proj"), Path(sys.prefix, "Library", "share", "proj"))
    return next((folder for folder in candidates if _has_database(folder)), None)


def _can_stand_for(other: Path, installed: Path) -> bool:
    """PROJ reads only a database whose layout is its own or a later minor version of it."""
    major, minor = database.layout(other / "proj.db")
    own_major, own_minor = database.layout(installed / "proj.db")
    return major == own_major and minor >= own_minor


def patched_search_path(entries: list[str], package: Path) -> list[str]:
    """`entries` is what the library in the folder `package` searches now.

    The folders stay, in their order, so the same grids are found. An entry may itself be a list,
    as rasterio and Fiona hand PROJ_DATA to GDAL without splitting it.
    """
    folders = [folder for entry in entries for folder in entry.split(os.pathsep)
               if folder and not cache.is_copy(folder)]
    in_use = next((Path(folder) for folder in folders if _has_database(folder)), None)
    installed = _installed_folder(package)
    # PROJ_DATA often names the data of another PROJ, which this library could not read.
    if installed and not (in_use and _can_stand_for(in_use, installed)):
        in_use = installed
        folders.insert(0, str(installed))
    if in_use is None:
        searched = os.pathsep.join(folders)
        raise refusal(f"no proj.db in '{searched}': set PROJ_DATA to the folder that holds it",
                      f"não há proj.db em '{searched}': defina PROJ_DATA como a pasta que o contém")
    return [cache.patched_folder(in_use / "proj.db"), *folders]
