"""Moving every vertex of a geometry, in its WKB. Z and M stay."""

from __future__ import annotations

import struct
from typing import Iterator

import numpy
from qgis.core import QgsGeometry

from .pipeline import Points

POINT, RINGED, CURVES = 1, (3, 17), (2, 8)  # polygon and triangle; line and arc


class Vertices:
    def __init__(self, geometry: QgsGeometry) -> None:
        self.wkb = bytearray(bytes(geometry.asWkb()))
        self._at = 0
        runs = self._read_geometry() if self.wkb else iter(())
        self.runs = [run for run in runs if len(run) and not numpy.isnan(run[0, :2]).all()]
        self.count = sum(map(len, self.runs))

    def _read_count(self, order: str) -> int:
        self._at += 4
        return int(struct.unpack_from(order + "I", self.wkb, self._at - 4)[0])

    def _read_run(self, order: str, count: int, width: int) -> Points:
        """A view, through which the WKB changes."""
        self._at += 8 * count * width
        return numpy.ndarray((count, width), order + "f8", self.wkb, self._at - 8 * count * width)

    def _read_geometry(self) -> Iterator[Points]:
        order = "<" if self.wkb[self._at] else ">"
        self._at += 1
        code = self._read_count(order)
        has_old_z, (dimensions, kind) = code >> 31, divmod(code & 0xFFFF, 1000)
        width = (2, 3, 3, 4)[dimensions] + has_old_z
        if kind == POINT or kind in CURVES:
            yield self._read_run(order, 1 if kind == POINT else self._read_count(order), width)
            return
        for _ in range(self._read_count(order)):
            if kind in RINGED:
                yield self._read_run(order, self._read_count(order), width)
            else:
                yield from self._read_geometry()

    def moved_to(self, points: Points) -> QgsGeometry:
        for run in self.runs:
            run[:, :2], points = points[:len(run), :2], points[len(run):]
        geometry = QgsGeometry()
        geometry.fromWkb(bytes(self.wkb))
        return geometry


def points_of(geometries: list[Vertices]) -> Points:
    runs = [run[:, :2] for vertices in geometries for run in vertices.runs]
    flat = numpy.concatenate(runs) if runs else numpy.empty((0, 2))
    return numpy.column_stack([flat, numpy.zeros(len(flat))])
