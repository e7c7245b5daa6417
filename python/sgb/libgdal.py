"""The GDAL that a library has loaded, through GDAL's C API.

rasterio, Fiona and pyogrio offer no way to set several search paths or to reopen proj.db. Each
wheel has a GDAL of its own, while the libraries of conda or Debian share one.
"""

from __future__ import annotations

import ctypes
import re
import sys
import threading
from pathlib import Path

from . import stale
from .language import refusal
from .threads import OlderThreads

_Strings = ctypes.POINTER(ctypes.c_char_p)


def _linked_to(extension: Path) -> ctypes.CDLL:
    """A handle in which to look up the GDAL functions that an extension module calls."""
    if sys.platform == "win32":
        # Windows does not search a module's dependencies. The module's import table names the
        # DLL, and loading it by that name gives the copy that is already loaded.
        names = re.findall(rb"(?i)(?:lib)?gdal[\w.-]*\.dll(?=\0)", extension.read_bytes())
        if not names:
            raise refusal(f"cannot tell which GDAL {extension} uses",
                          f"não foi possível saber qual GDAL {extension} usa")
        # A wheel's module holds both the original gdal.dll and its new name, gdal-HASH.dll.
        return ctypes.CDLL(max(names, key=len).decode("ascii"))
    return ctypes.CDLL(str(extension))


class Gdal:
    def __init__(self, library: ctypes.CDLL) -> None:
        self._library = library
        self._cleanup_lock = threading.Lock()
        self._reopened_on = ""
        self.older_threads = OlderThreads(self._reopen)

    def _get_list(self, function: str) -> list[str]:
        getter = self._library[function]
        getter.restype = _Strings
        strings = getter()
        values: list[str] = []
        while strings and strings[len(values)] is not None:
            values.append(strings[len(values)].decode("utf-8", "surrogateescape"))
        self._library.CSLDestroy(strings)
        return values

    def _set_list(self, function: str, values: list[str]) -> None:
        encoded = [value.encode("utf-8", "surrogateescape") for value in values]
        self._library[function]((ctypes.c_char_p * (len(encoded) + 1))(*encoded, None))

    def _reopen(self) -> None:
        """Drops this thread's PROJ context, and the transformations that GDAL keeps for reuse."""
        with self._cleanup_lock:
            network = self._library.OSRGetPROJEnableNetwork()
            auxiliary_databases = self._get_list("OSRGetPROJAuxDbPaths")
            self._library.OSRCleanup()
            # GDAL gives these two settings to the new context only if they are set again.
            self._library.OSRSetPROJEnableNetwork(network)
            if auxiliary_databases:
                self._set_list("OSRSetPROJAuxDbPaths", auxiliary_databases)

    def search_path(self) -> list[str]:
        return self._get_list("OSRGetPROJSearchPaths")

    def set_search_path(self, folders: list[str]) -> None:
        """A thread that has a proj.db open keeps it."""
        self._set_list("OSRSetPROJSearchPaths", folders)

    def switch_to(self, folders: list[str]) -> None:
        """Sets the search path, and has every thread take the proj.db in its first folder."""
        if self.search_path()[:1] == folders[:1] == [self._reopened_on]:
            self.set_search_path(folders)
            return
        stale.refuse_open_warped_vrts()
        stale.hold_osr_transformations()
        self.set_search_path(folders)
        # In this order, a call in another thread either starts by reopening or is seen running.
        self.older_threads.mark()
        stale.refuse_busy_threads()
        self._reopen()
        self._reopened_on = folders[0]


_by_address: dict[int | None, Gdal] = {}


def gdal_of(extension: Path) -> Gdal:
    library = _linked_to(extension)
    address = ctypes.cast(library.OSRCleanup, ctypes.c_void_p).value
    return _by_address.setdefault(address, Gdal(library))
