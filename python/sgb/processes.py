"""Carries enable() into the workers of multiprocessing.

A forked worker inherits it. One started by spawn or forkserver is a new interpreter, and no
environment variable can serve it, because each wheel needs another database.
"""

from __future__ import annotations

import multiprocessing
import warnings
from collections.abc import Callable
from typing import Any

from .language import say


class _RunsWhenUnpickled:
    def __init__(self, action: Callable[[], object]) -> None:
        self._action = action

    def __reduce__(self) -> tuple[Any, ...]:
        return _arrive, (self._action,)


def _arrive(action: Callable[[], object]) -> _RunsWhenUnpickled:
    action()
    return _RunsWhenUnpickled(action)


def run_in_new_workers(action: Callable[[], object]) -> None:
    # Each new Process copies these settings from its parent, and is pickled with them.
    settings = getattr(multiprocessing.current_process(), "_config")
    if "sgb" not in settings and multiprocessing.active_children():
        warnings.warn(say(
            "worker processes that are already running do not get IBGE's transformations: "
            "call sgb.enable() before starting them",
            "os processos auxiliares já em execução não recebem as transformações do IBGE: "
            "chame sgb.enable() antes de iniciá-los"), RuntimeWarning, stacklevel=3)
    settings["sgb"] = _RunsWhenUnpickled(action)
