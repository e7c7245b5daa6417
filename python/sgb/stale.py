"""Keeps GDAL from reusing a transformation that it chose before enable().

When a program is done with a transformation, GDAL stores it, and hands it to the next caller that
asks for the same pair of systems. Emptying that store is not enough while one is still in use.
"""

from __future__ import annotations

import gc
import sys
import threading
import traceback
import warnings
from types import FrameType
from typing import Any

from .instances import instances_of
from .language import refusal, say

GDAL_PACKAGES = ("rasterio", "fiona", "pyogrio", "osgeo")

_never_released: list[Any] = []


def _is_inside_gdal(innermost: FrameType) -> bool:
    modules = (frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_stack(innermost))
    return any(module.partition(".")[0] in GDAL_PACKAGES for module in modules)


def refuse_busy_threads() -> None:
    others = (frame for thread, frame in sys._current_frames().items()
              if thread != threading.get_ident())
    if any(_is_inside_gdal(frame) for frame in others):
        raise refusal(
            "another thread is in the middle of a call to GDAL: call sgb.enable() before it starts",
            "outra thread está no meio de uma chamada ao GDAL: chame sgb.enable() antes dela")


def _has_open_warped_vrt() -> bool:
    return any(not vrt.closed for vrt in instances_of("rasterio.vrt", "WarpedVRT"))


def refuse_open_warped_vrts() -> None:
    if not _has_open_warped_vrt():
        return
    gc.collect()  # One that the program has already dropped does not count.
    if _has_open_warped_vrt():
        raise refusal(
            "an open WarpedVRT holds an old transformation: close it before sgb.enable()",
            "um WarpedVRT aberto guarda uma transformação antiga: feche-o antes de sgb.enable()")


def hold_osr_transformations() -> None:
    """One that is never deleted never returns to GDAL's store."""
    existing = instances_of("osgeo.osr", "CoordinateTransformation")
    _never_released.extend(existing)
    if existing:
        warnings.warn(say(
            "an osr.CoordinateTransformation made before sgb.enable() keeps its old operation: "
            "make it again",
            "uma osr.CoordinateTransformation criada antes de sgb.enable() mantém a operação "
            "antiga: crie-a de novo"), RuntimeWarning)
