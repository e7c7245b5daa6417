"""A scanned sheet's model, by least squares on its control points. src/library/fit/sheet.h
explains each name, and the tests hold the two to the same answers."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, Optional

import numpy

Array = Any  # of numpy
NEGLIGIBLE_SQUARES = 1e-6
CONFORMAL_RATIO = 0.9933


@dataclass(frozen=True)
class Sheet:
    pixels: Array  # a row for each point: its column and row
    ground: Array  # east and north, or longitude and latitude
    size: tuple[int, int]
    is_in_degrees: bool


def terms_of(order: int) -> int:
    return (order + 1) * (order + 2) // 2


class Model:
    """Of the points where `used` is true. With a meridian, the polynomial gives a transverse
    Mercator. Raises LinAlgError when the points do not determine it."""

    def __init__(self, sheet: Sheet, used: Array, order: int, meridian: Optional[float]) -> None:
        self.sheet, self.used, self.order, self.meridian = sheet, used, order, meridian
        self.count = int(used.sum())
        self.spare = self.count - terms_of(order)
        design, given = self._terms(sheet.pixels), self._to_plane(sheet.ground)
        self.factor = numpy.linalg.cholesky(design[used].T @ design[used])
        if self.spare < 0 or self.factor.diagonal().min() ** 2 <= 1e-10 * self.count:
            raise numpy.linalg.LinAlgError
        self.origin = given[used][0]
        self.coefficients = numpy.linalg.lstsq(design[used], given[used] - self.origin, None)[0]
        self.column, self.row = 2 * self.coefficients[1:3] / numpy.array(sheet.size)[:, None]
        self.area = float(self.column[0] * self.row[1] - self.column[1] * self.row[0])
        if not 0 < abs(self.area) < math.inf:
            raise numpy.linalg.LinAlgError
        self.pixel_size = math.sqrt(abs(self.area))
        misses = given - self.origin - design @ self.coefficients
        self.residuals = numpy.hypot(*misses.T) / self.pixel_size
        self.squares = float((self.residuals[used] ** 2).sum())
        self.scatter = math.sqrt(self.squares / self.spare) if self.spare else 0.0

    def _terms(self, pixels: Array) -> Array:
        u, v = (2 * pixels / self.sheet.size - 1).T
        return numpy.column_stack([u ** (degree - power) * v ** power
                                   for degree in range(self.order + 1)
                                   for power in range(degree + 1)])

    def _to_plane(self, ground: Array) -> Array:
        if self.meridian is None:
            return ground
        lon = numpy.radians(ground[:, 0] - self.meridian)
        tangent = CONFORMAL_RATIO * numpy.tan(numpy.radians(ground[:, 1]))
        east = numpy.arcsinh(numpy.sin(lon) / numpy.hypot(tangent, numpy.cos(lon)))
        return numpy.column_stack([east, numpy.arctan2(tangent, numpy.cos(lon))])

    def locate(self, pixels: Array) -> Array:
        plane = self.origin + self._terms(pixels) @ self.coefficients
        if self.meridian is None:
            return plane
        across, along = numpy.sinh(plane[:, 0]), numpy.cos(plane[:, 1])
        lat = numpy.arctan2(numpy.sin(plane[:, 1]), CONFORMAL_RATIO * numpy.hypot(across, along))
        return numpy.column_stack([self.meridian + numpy.degrees(numpy.arctan2(across, along)),
                                   numpy.degrees(lat)])

    def leverage(self, pixels: Array) -> Array:
        return (numpy.linalg.solve(self.factor, self._terms(pixels).T) ** 2).sum(axis=0)

    def magnification(self) -> float:
        lattice = numpy.array([(x, y) for x in range(5) for y in range(5)]) / 4 * self.sheet.size
        return math.sqrt(self.leverage(lattice).max())

    def elongation(self) -> float:
        longest, shortest = numpy.linalg.svd([self.column, self.row], compute_uv=False)
        return float(longest / shortest - 1) if shortest else math.inf

    def shear(self) -> float:
        return math.degrees(math.atan2(abs(self.column @ self.row), abs(self.area)))

    def is_mirrored(self) -> bool:
        return self.area > 0


def _fit_in(sheet: Sheet, used: Array, order: int, meridian: Optional[float]) -> Optional[Model]:
    try:
        return Model(sheet, used, order, meridian)
    except numpy.linalg.LinAlgError:
        return None


def _is_a_grid_of_degrees(as_given: Model) -> bool:
    tilt = math.hypot(as_given.column[1], as_given.row[0])
    return as_given.squares < NEGLIGIBLE_SQUARES and tilt < 1e-6 * as_given.pixel_size


def _fits_better(first: Model, second: Model) -> bool:
    return first.squares < second.squares - NEGLIGIBLE_SQUARES


def fit(sheet: Sheet, used: Array, order: int) -> Optional[Model]:
    """In the plane that suits the points best; where they cannot tell, in UTM."""
    model = _fit_in(sheet, used, order, None)
    if not model or not sheet.is_in_degrees or _is_a_grid_of_degrees(model):
        return model
    (west, south), (east, north) = sheet.ground[used].min(axis=0), sheet.ground[used].max(axis=0)
    can_be_projected = east - west < 60 and south > -85 and north < 85
    if not can_be_projected:
        return model
    middle = float(west + east) / 2
    in_utm = _fit_in(sheet, used, order, 6 * math.floor(middle / 6) + 3)
    if in_utm and not _fits_better(model, in_utm):
        model = in_utm
    on_own_meridian = _fit_in(sheet, used, order, middle)
    return on_own_meridian if on_own_meridian and _fits_better(on_own_meridian, model) else model
