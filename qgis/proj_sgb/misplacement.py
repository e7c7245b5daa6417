"""Whether QGIS by itself would draw a CRS unshifted, and by how much."""

from __future__ import annotations

from dataclasses import dataclass

import numpy
from qgis.core import QgsCoordinateReferenceSystem, QgsDatumTransform, QgsPointXY

from . import catalogue, definition, pipeline
from .catalogue import LIMITS, SIRGAS2000, System
from .language import Refusal
from .pipeline import TO_DEGREES, Points
from .recognise import ForeignDatum, UnknownDatum
from .route import End, Route

SLIGHT = 1.0  # metres, which are not worth a word


@dataclass(frozen=True)
class Misplacement:
    metres: list[float]  # for each datum that it could be on
    end: End | None  # None when the datum is not known


def _to_sirgas(end: End) -> Route:
    return Route(end, End.of(definition.read(SIRGAS2000.wkt), SIRGAS2000))


def middle_of_brazil(end: End) -> Points:
    degrees = numpy.array([[LIMITS["middle_longitude"], LIMITS["middle_latitude"], 0]])
    return pipeline.run(pipeline.FROM_DEGREES + end.steps(False), degrees)


def _shifts(plain: definition.Definition, systems: list[System], point: Points) -> list[float]:
    """A network without its grid is near enough to its datum's parameters."""
    metres = []
    for system in systems:
        try:
            route = _to_sirgas(End.of(plain, catalogue.SYSTEMS.get(system.base or "", system)))
            metres.append(pipeline.metres_between(route.locate(point), route.move(point), system.a))
        except Refusal:
            continue
    return metres


def is_a_shift(operation: str) -> bool:
    return any(step in operation for step in ("helmert", "gridshift", "molodensky", "affine"))


def _is_unshifted_by_qgis(crs: QgsCoordinateReferenceSystem, end: End, point: Points) -> bool:
    """By the operations that it would choose among. To run one could open a dialog on a grid."""
    place = QgsPointXY(*pipeline.run(end.steps(True) + TO_DEGREES, point)[0, :2])
    operations = QgsDatumTransform.operations(crs, QgsCoordinateReferenceSystem("EPSG:4674"))
    return not any(one.isAvailable and is_a_shift(one.proj) and one.bounds.contains(place)
                   for one in operations)


def measure(text: str, crs: QgsCoordinateReferenceSystem,
            place: QgsPointXY | None) -> Misplacement | None:
    """`text` is the CRS as stated, and `crs` what QGIS made of it. None when all is well."""
    try:
        plain = definition.read(text)
    except Refusal:
        return None
    end = None
    try:
        end = End.of(plain)
        systems = [end.system]
    except ForeignDatum:
        return None
    except Refusal as refusal:
        systems = catalogue.likely_on(plain.a, plain.rf)
        if isinstance(refusal, UnknownDatum) and (not systems or any(s.modern for s in systems)):
            return None
    guess = end or End.of(plain, systems[0] if systems else SIRGAS2000)
    point = numpy.array([[place.x(), place.y(), 0]]) if place else middle_of_brazil(guess)
    # QGIS 3.40 takes an unknown datum for the first on its ellipsoid, which is no better.
    if end and (end.system.modern
                or (crs.isValid() and not _is_unshifted_by_qgis(crs, end, point))):
        return None
    metres = _shifts(plain, systems, point)
    return Misplacement(metres, end) if metres and max(metres) > SLIGHT else None
