"""Makes threads that are already running reopen their database.

GDAL and pyproj keep one PROJ context a thread, with its proj.db open. Only the thread itself can
safely change that, so it does so the next time that it enters the library.
"""

from __future__ import annotations

import functools
import sys
import threading
from collections.abc import Callable, Iterable
from typing import Any

# A class or module, and the name of a function, method or property in it.
Entrance = tuple[Any, str]


class OlderThreads:
    def __init__(self, reopen: Callable[[], None]) -> None:
        self._reopen = reopen
        self._waiting: set[int] = set()
        self._watched: set[Entrance] = set()

    def mark(self) -> None:
        """Notes that every other thread now running may have the old database open."""
        self._waiting = set(sys._current_frames()) - {threading.get_ident()}

    def watch(self, entrances: Iterable[Entrance]) -> None:
        """Wraps the entrances that this release of the library has, if there are other threads."""
        if len(sys._current_frames()) == 1:
            return
        for owner, name in set(entrances) - self._watched:
            original = getattr(owner, name, None)
            if isinstance(original, property):
                setattr(owner, name, original.getter(self._reopening_first(original.__get__)))
            elif original is not None:
                setattr(owner, name, self._reopening_first(original))
            self._watched.add((owner, name))

    def _reopening_first(self, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def wrapper(*arguments: Any, **keywords: Any) -> Any:
            thread = threading.get_ident()
            if thread in self._waiting:
                self._waiting.discard(thread)
                self._reopen()
            return function(*arguments, **keywords)

        return wrapper
