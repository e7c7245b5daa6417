"""Files that hold several layers."""

from __future__ import annotations

import contextlib
import sqlite3
from pathlib import Path
from typing import Iterator

from osgeo import gdal

from .language import Refusal
from .pipeline import quietly
from .staging import changed_meanwhile, not_written

SQLITE_EXTENSIONS = (".gpkg", ".sqlite", ".db", ".sqlite3", ".db3", ".s3db", ".sl3")
# Every GPX file has these layers too, which repeat the points of its lines.
GPX_ECHOES = ("route_points", "track_points")
SECONDS_TO_WAIT_FOR_A_LOCK = 5


def layer_names(path: Path) -> list[str]:
    with quietly():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        layers = [dataset.GetLayer(i) for i in range(dataset.GetLayerCount())] if dataset else []
        if layers and dataset.GetDriver().ShortName == "GPX":
            layers = [layer for layer in layers
                      if layer.GetName() not in GPX_ECHOES and layer.GetFeatureCount()]
        return [layer.GetName() for layer in layers]
    return []


def _raster_count(path: Path) -> int:
    with quietly():
        dataset = gdal.OpenEx(str(path), gdal.OF_RASTER)
        return (len(dataset.GetSubDatasets()) or 1) if dataset else 0
    return 0


def _letters(name: str) -> str:
    """A geodatabase changes the punctuation of a layer's name."""
    return "".join(filter(str.isalnum, name.lower()))


def check_holds_nothing_else(path: Path, is_raster: bool) -> None:
    """For a file that will be replaced whole."""
    if not path.exists():
        return
    layers, rasters = layer_names(path), _raster_count(path)
    if path.suffix.lower() == ".gpkg" and is_database(path):
        with _connected(path) as database:
            tables = [name for name, in database.execute("SELECT table_name FROM gpkg_contents")]
        has_more = bool(layers) or any(name.lower() != path.stem.lower() for name in tables)
    elif path.is_dir():
        has_more = bool(rasters) or len(layers) > 1 or any(
            _letters(name) != _letters(path.stem) for name in layers)
    else:
        has_more = (rasters if is_raster else len(layers)) > 1
    if has_more:
        raise Refusal(f"{path.name} holds other layers, which would be lost: give the result "
                      "another name.",
                      f"{path.name} contém outras camadas, que seriam perdidas: dê outro nome ao "
                      "resultado.")


@contextlib.contextmanager
def _connected(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        with contextlib.closing(sqlite3.connect(path, SECONDS_TO_WAIT_FOR_A_LOCK)) as database:
            yield database
    except sqlite3.Error as error:
        raise not_written(f"{path.name}: {error}") from error


def _tables(database: sqlite3.Connection, kind: str = "table") -> set[str]:
    rows = database.execute("SELECT name FROM sqlite_master WHERE type = ?", [kind])
    return {name.lower() for name, in rows}


def is_database(path: Path) -> bool:
    """SQLite is asked, because to open and close the file here would drop QGIS's locks on it."""
    if path.suffix.lower() not in SQLITE_EXTENSIONS or not path.is_file():
        return False
    with _connected(path) as database:
        try:
            return bool(_tables(database))
        except sqlite3.DatabaseError as error:
            if "not a database" not in str(error):
                raise
    return False


def _stop_if_locked(status: int, _remaining: int, _total: int) -> None:
    """Python would try again for ever."""
    busy, locked = 5, 6
    if status in (busy, locked):
        raise sqlite3.OperationalError("database is locked")


class Database:
    """A GeoPackage or SpatiaLite file, which is changed in a copy.

    SQLite writes the copy back in one transaction. Unlike a rename, that is safe while QGIS has
    the file open, and it keeps the file's owner and permissions.
    """

    def __init__(self, connection: sqlite3.Connection, name: str) -> None:
        self._connection, self._name = connection, name
        self.tables, self.views = _tables(connection), _tables(connection, "view")
        self._version_copied = 0

    def _version(self) -> int:
        return int(self._connection.execute("PRAGMA data_version").fetchone()[0])

    def copy_to(self, copy: Path) -> None:
        self._version_copied = self._version()
        with _connected(copy) as database:
            self._connection.backup(database, progress=_stop_if_locked)
            database.execute("PRAGMA journal_mode = DELETE")

    def take_from(self, copy: Path, layer: str) -> None:
        with _connected(copy) as database:
            # A layer's own tables, such as its index, have its name in theirs.
            lost = [name for name in self.tables - _tables(database) if layer.lower() not in name]
            if lost:
                raise not_written(", ".join(sorted(lost)))
            if self._version() != self._version_copied:
                raise changed_meanwhile(self._name)
            database.execute("PRAGMA journal_mode = DELETE")
            database.backup(self._connection, progress=_stop_if_locked)


@contextlib.contextmanager
def opened(path: Path) -> Iterator[Database]:
    with _connected(path) as connection:
        yield Database(connection, path.name)
