"""Switches the libraries that reach PROJ through GDAL: rasterio, Fiona, pyogrio and osgeo."""

from __future__ import annotations

import functools
from importlib import import_module
from pathlib import Path
from typing import Any

from .libgdal import gdal_of
from .search import patched_search_path
from .threads import Entrance


def _file_of(module_name: str) -> Path:
    return Path(str(import_module(module_name).__file__))


def _switch(extension: Path, entrances: list[Entrance]) -> None:
    """Switches the GDAL that an extension module calls. Threads reach it by the `entrances`."""
    gdal = gdal_of(extension)
    gdal.older_threads.watch(entrances)
    gdal.switch_to(patched_search_path(gdal.search_path(), extension.parent))


def _switch_library_with_env(name: str, entrances_without_env: list[Entrance]) -> None:
    """rasterio and Fiona run most calls in an Env, which sets the search path as it starts."""
    extension = _file_of(f"{name}._env")
    gdal = gdal_of(extension)

    @functools.lru_cache(maxsize=None)
    def patched(path: str) -> list[str]:
        return patched_search_path([path], extension.parent)

    def set_proj_data_search_path(path: str) -> None:
        gdal.set_search_path(patched(path))

    env: Any = import_module(f"{name}.env")
    for module in (import_module(f"{name}._env"), env):
        setattr(module, "set_proj_data_search_path", set_proj_data_search_path)
    # Such a call first reads its thread's ThreadEnv, to see whether an Env is active.
    _switch(extension, [(env.ThreadEnv, "__getattribute__"), *entrances_without_env])


def switch_rasterio() -> None:
    warp, vrt = import_module("rasterio.warp"), import_module("rasterio.vrt")
    _switch_library_with_env("rasterio", [(warp, "_transform_bounds"), (vrt.WarpedVRT, "__init__")])


def switch_fiona() -> None:
    transform = import_module("fiona.transform")
    _switch_library_with_env("fiona", [(transform, "_transform"), (transform, "_transform_geom")])


def switch_pyogrio() -> None:
    raw, core = import_module("pyogrio.raw"), import_module("pyogrio.core")
    _switch(_file_of("pyogrio._ogr"),
            [(raw, "ogr_read"), (raw, "ogr_open_arrow"), (raw, "ogr_write"),
             (raw, "ogr_write_arrow"), (core, "ogr_read_info")])


def switch_osgeo() -> None:
    osr, gdal = import_module("osgeo.osr"), import_module("osgeo.gdal")
    _switch(_file_of("osgeo._osr"),
            [(osr.SpatialReference, "__init__"), (osr.CoordinateTransformation, "__init__"),
             (gdal, "Open"), (gdal, "OpenEx"), (gdal, "Warp"), (gdal, "VectorTranslate")])
