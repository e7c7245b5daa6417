"""Running PROJ's steps, through the GDAL that comes with QGIS."""

from __future__ import annotations

import contextlib
import functools
import threading
from typing import Any, Iterator

import numpy
from osgeo import gdal, osr

from .language import Refusal

Points = Any  # a numpy array with a row for each point: east, north and height
FROM_DEGREES = " +step +proj=unitconvert +xy_in=deg +xy_out=rad"
TO_DEGREES = " +step +proj=unitconvert +xy_in=rad +xy_out=deg"


_listening = threading.local()


def _note(level: int, _code: int, message: str) -> None:
    if level >= gdal.CE_Failure and getattr(_listening, "failures", None) is not None:
        _listening.failures.append(message)


@contextlib.contextmanager
def noting_failures() -> Iterator[list[str]]:
    """Gathers GDAL's failures in this thread. One in closing a file is told no other way."""
    _listening.failures = []
    gdal.PushErrorHandler(_note)
    try:
        yield _listening.failures
    finally:
        gdal.PopErrorHandler()
        _listening.failures = None


@contextlib.contextmanager
def quietly() -> Iterator[None]:
    """Whether GDAL raises is set for all of QGIS, and is not ours to change."""
    gdal.PushErrorHandler(_note)
    try:
        with contextlib.suppress(RuntimeError, TypeError):
            yield
    finally:
        gdal.PopErrorHandler()


@functools.lru_cache(maxsize=64)
def _compiled(steps: str, _thread: int) -> Any:
    options = osr.CoordinateTransformationOptions()
    with quietly():
        options.SetOperation("+proj=pipeline" + steps)
        transformation = osr.CreateCoordinateTransformation(None, None, options)
        if transformation:
            return transformation
    cause = gdal.GetLastErrorMsg()
    raise Refusal(f"PROJ cannot run the transformation: {cause}",
                  f"O PROJ não consegue executar a transformação: {cause}")


def apply(transformation: Any, points: Points) -> Points:
    """A point that fails becomes infinite."""
    with quietly():
        return numpy.array(transformation.TransformPoints(points.tolist()))[:, :3]
    if len(points) > 1:
        halves = numpy.array_split(points, 2)
        return numpy.concatenate([apply(transformation, half) for half in halves])
    return numpy.full_like(points, numpy.inf)


def run(steps: str, points: Points) -> Points:
    return apply(_compiled(steps, threading.get_ident()), points) if len(points) else points


def shift(steps: str, degrees: Points) -> Points:
    """For steps from radians to radians."""
    return run(FROM_DEGREES + steps + TO_DEGREES, degrees)


def metres_between(first: Points, second: Points, radius: float) -> float:
    """The largest distance between points in degrees that are near each other."""
    east, north = numpy.radians(first - second)[:, :2].T
    return float(radius * numpy.hypot(east * numpy.cos(numpy.radians(first[:, 1])), north).max())
