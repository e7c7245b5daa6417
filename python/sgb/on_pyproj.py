"""Switches pyproj, and with it geopandas."""

from __future__ import annotations

import os
from importlib import import_module
from pathlib import Path
from typing import Any

from .instances import instances_of
from .search import patched_search_path
from .threads import OlderThreads


def _reopen() -> None:
    # Before 3.7 pyproj has no context a thread, and neither has nor needs this function.
    datadir = import_module("pyproj.datadir")
    if hasattr(datadir, "_set_context_data_dir"):
        datadir._set_context_data_dir()


_older_threads = OlderThreads(_reopen)


def _renew_transformers() -> None:
    """Has each existing Transformer choose its operation again, as it does in a new thread.

    geopandas and other libraries keep Transformers for reuse, out of the user's sight.
    """
    for transformer in instances_of("pyproj.transformer", "Transformer"):
        transformer._local = import_module("pyproj.transformer").TransformerLocal()


def switch_pyproj() -> None:
    pyproj: Any = import_module("pyproj")
    current = pyproj.datadir.get_data_dir()
    patched = os.pathsep.join(patched_search_path([current], Path(pyproj.__file__).parent))
    if patched == current:
        return
    pyproj.datadir.set_data_dir(patched)
    _older_threads.mark()
    _older_threads.watch([(pyproj.CRS, "__init__"), (pyproj.CRS, "_crs"),
                          (pyproj.transformer.TransformerFromCRS, "__call__"),
                          (pyproj.transformer.TransformerFromPipeline, "__call__"),
                          (pyproj.transformer.TransformerGroup, "__init__")])
    _renew_transformers()
