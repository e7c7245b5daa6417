"""The libraries that enable() serves, and the order of its work."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

from . import known_point, on_gdal, on_pyproj
from .language import Error, say


class Library(NamedTuple):
    name: str
    module: str
    switch: Callable[[], None]
    move_known_point: Callable[[], known_point.Point]


LIBRARIES = (
    Library("pyproj", "pyproj", on_pyproj.switch_pyproj, known_point.through_pyproj),
    Library("rasterio", "rasterio", on_gdal.switch_rasterio, known_point.through_rasterio),
    Library("fiona", "fiona", on_gdal.switch_fiona, known_point.through_fiona),
    Library("pyogrio", "pyogrio", on_gdal.switch_pyogrio, known_point.through_pyogrio),
    Library("osgeo", "osgeo.osr", on_gdal.switch_osgeo, known_point.through_osgeo),
)

# geopandas transforms with pyproj. It is slow to import, so it is checked only if it is loaded.
GEOPANDAS = Library("geopandas", "geopandas", lambda: None, known_point.through_geopandas)


def _try_import(library: Library) -> bool:
    """A library that cannot be imported gives no coordinates, so it does not stop the others."""
    try:
        if not sys.modules.get(library.name) and find_spec(library.name) is None:
            return False
        import_module(library.module)
    except Exception as failure:
        warnings.warn(say(
            f"sgb.enable() left out {library.name}, which cannot be imported ({failure})",
            f"sgb.enable() ignorou {library.name}, que não pode ser importado ({failure})"),
            RuntimeWarning)
        return False
    return True


def _enable(library: Library) -> None:
    try:
        library.switch()
        known_point.check(library.move_known_point())
    except Exception as failure:
        cause = str(failure) if isinstance(failure, Error) else repr(failure)
        raise Error(say(
            f"cannot give IBGE's transformations to {library.name}: {cause}",
            f"não foi possível ativar as transformações do IBGE em {library.name}: {cause}"
        )) from failure


def enable_installed() -> tuple[str, ...]:
    # All are imported before any is switched: an import resets the search path of a shared GDAL.
    present = [library for library in LIBRARIES if _try_import(library)]
    if sys.modules.get("geopandas") and sys.modules.get("pyproj"):
        present.append(GEOPANDAS)
    for library in present:
        _enable(library)
    return tuple(library.name for library in present)
