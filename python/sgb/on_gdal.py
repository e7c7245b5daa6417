"""Switches the libraries that reach PROJ through GDAL: rasterio, Fiona, pyogrio and osgeo."""

from __future__ import annotations

import functools
from importlib import import_module
from pathlib import Path
from typing import Any

from .libgdal import Gdal, gdal_of
from .search import patched_search_path


def _switch(extension_name: str) -> tuple[Gdal, Path]:
    """Switches the GDAL under an extension module. Returns it, and the module's folder."""
    extension = Path(str(import_module(extension_name).__file__))
    gdal = gdal_of(extension)
    gdal.switch_to(patched_search_path(gdal.search_path(), extension.parent))
    return gdal, extension.parent


def _switch_library_with_env(name: str) -> None:
    """rasterio and Fiona run each call in an Env, and an Env sets the search path as it starts."""
    gdal, package = _switch(f"{name}._env")

    @functools.lru_cache(maxsize=None)
    def patched(path: str) -> list[str]:
        return patched_search_path([path], package)

    def set_proj_data_search_path(path: str) -> None:
        gdal.set_search_path(patched(path))

    env: Any = import_module(f"{name}.env")
    for module in (import_module(f"{name}._env"), env):
        setattr(module, "set_proj_data_search_path", set_proj_data_search_path)
    # Each call first reads its thread's ThreadEnv, to see whether an Env is active.
    gdal.older_threads.watch([(env.ThreadEnv, "__getattribute__")])


def switch_rasterio() -> None:
    _switch_library_with_env("rasterio")


def switch_fiona() -> None:
    _switch_library_with_env("fiona")


def switch_pyogrio() -> None:
    gdal, _ = _switch("pyogrio._ogr")
    raw, core = import_module("pyogrio.raw"), import_module("pyogrio.core")
    gdal.older_threads.watch([(raw, "ogr_read"), (raw, "ogr_open_arrow"), (raw, "ogr_write"),
                              (raw, "ogr_write_arrow"), (core, "ogr_read_info")])


def switch_osgeo() -> None:
    gdal, _ = _switch("osgeo._osr")
    osr, utilities = import_module("osgeo.osr"), import_module("osgeo.gdal")
    gdal.older_threads.watch([(osr.SpatialReference, "__init__"),
                              (osr.CoordinateTransformation, "__init__"),
                              (utilities, "Open"), (utilities, "OpenEx"),
                              (utilities, "Warp"), (utilities, "VectorTranslate")])
