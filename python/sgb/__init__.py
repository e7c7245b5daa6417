"""IBGE's transformations for Brazil's historical datums, in the libraries that use PROJ."""

from __future__ import annotations

import threading

from .language import Error

__all__ = ["Error", "enable"]

_lock = threading.RLock()


def enable() -> tuple[str, ...]:
    """Gives IBGE's chains to pyproj, geopandas, rasterio, Fiona, pyogrio and osgeo.

    Each library that is installed is imported, and pointed at a private, patched copy of its own
    proj.db. That holds for this process and for the workers that multiprocessing starts later.
    No installed file is changed, and no environment variable is set. It is safe to call again.

    Returns the names of the libraries that moved a known point to within 1 mm of IBGE's answer.
    Raises Error, naming the library and the cause, if one does not.
    """
    # Imported here so that `python -m sgb` loads neither ctypes nor multiprocessing.
    from . import libraries, processes

    with _lock:
        enabled = libraries.enable_installed()
        processes.run_in_new_workers(enable)
    return enabled
