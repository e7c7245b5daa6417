"""The files that go with a dataset. Names are compared in any letter case."""

from __future__ import annotations

from pathlib import Path

from . import catalogue

# These follow the whole name, as in carta.tif.ovr, and so belong to that file alone.
AFTER_THE_NAME = catalogue.SIDECAR_SUFFIXES
LABELS = (".prj", ".qpj")
SPATIAL_INDEXES = (".qix", ".sbn", ".sbx")
# These take the place of the extension, so two datasets of one name may both read them.
PARTS = catalogue.SIDECARS
# These have no CRS of their own, and no program writes them with a .prj, but readers look for one.
DRAWINGS = catalogue.extensions_where("is_a_drawing")
TABLES = tuple(one for one in catalogue.extensions_where("is_a_table") if not PARTS[one])
# A reader turns to these only when the file itself says nothing.
FALLBACKS = (*LABELS, ".wld", ".aux", ".rrd", ".qmd")
# What shares a dataset's name without being data.
NOT_DATA = (".qml", ".qgs", ".qgz", ".qlr", ".sld", ".lyr", ".zip", ".pdf", ".xml", ".ovr")


def _world_files(extension: str) -> tuple[str, ...]:
    """.tif has .tfw and .tifw."""
    return (f".{extension[1]}{extension[-1]}w", extension + "w") if extension[2:] else ()


def needed_by(path: Path) -> tuple[str, ...]:
    """The extensions of the files that would change how this one is read."""
    extension = path.suffix.lower()
    labels = LABELS if extension in DRAWINGS else ()
    return PARTS.get(extension, ()) + labels + _world_files(extension)


def _listed(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def namesakes(path: Path) -> list[Path]:
    """The files whose names differ from this one's only in extension or letter case."""
    stem = path.stem.lower()
    return [other for other in _listed(path.parent) if other.stem.lower() == stem]


def with_extension(path: Path, extensions: tuple[str, ...]) -> list[Path]:
    return [other for other in namesakes(path) if other.suffix.lower() in extensions]


def of(path: Path) -> list[Path]:
    """The sidecars that exist, and that a reader of this file would use."""
    names = {path.name.lower() + ending for ending in AFTER_THE_NAME}
    names |= {path.stem.lower() + extension for extension in needed_by(path)}
    return [other for other in _listed(path.parent) if other.name.lower() in names]


def neighbours(path: Path) -> list[Path]:
    """The other datasets of the same name, such as lote.shp beside lote.dxf."""
    others = [other for other in namesakes(path) if other.is_file()]
    parts = {extension for one in [path, *others] for extension in needed_by(one)}
    return [other for other in others
            if other.suffix.lower() not in (*parts, *FALLBACKS, *NOT_DATA)
            and not (path.exists() and other.samefile(path))]


def other_owner(sidecar: Path, path: Path) -> Path | None:
    """The dataset other than `path` that this sidecar belongs to."""
    extension = sidecar.suffix.lower()
    if sidecar.stem.lower() != path.stem.lower():
        return None
    is_a_part = path.exists() and extension in PARTS.get(path.suffix.lower(), ())
    for other in neighbours(path):
        only_borrows = other.suffix.lower() in DRAWINGS + TABLES
        if extension in (LABELS if only_borrows else needed_by(other)):
            if not (only_borrows and is_a_part):
                return other
    return None
