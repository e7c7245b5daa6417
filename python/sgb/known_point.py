"""Moves one Doppler point through each library's own interface, and checks where it lands."""

from __future__ import annotations

import json
import math
import struct
import tempfile
from contextlib import nullcontext
from importlib import import_module
from pathlib import Path

from .language import refusal

# Longitude and latitude, in degrees.
Point = tuple[float, float]

# NSWC-9Z2 to WGS 84, at height 0. Stock PROJ returns this point unchanged. The answer was computed
# without PROJ, by IBGE's R.PR 23/1989 (3.3.1) to SAD69 and R.PR 1/2005 from there.
SOURCE, TARGET = "EPSG:4276", "EPSG:4326"
START = (-47.0, -20.0)
EXPECTED = (-46.999780437, -19.999956079)

TOLERANCE_METRES = 0.001
METRES_IN_A_DEGREE = 111_000


def through_pyproj() -> Point:
    transformer = import_module("pyproj").Transformer.from_crs(SOURCE, TARGET, always_xy=True)
    x, y = transformer.transform(*START)
    return x, y


def through_geopandas() -> Point:
    points = import_module("geopandas").points_from_xy([START[0]], [START[1]], crs=SOURCE)
    moved = points.to_crs(TARGET)[0]
    return moved.x, moved.y


def through_rasterio() -> Point:
    xs, ys = import_module("rasterio.warp").transform(SOURCE, TARGET, [START[0]], [START[1]])
    return xs[0], ys[0]


def through_fiona() -> Point:
    xs, ys = import_module("fiona.transform").transform(SOURCE, TARGET, [START[0]], [START[1]])
    return xs[0], ys[0]


def written_by_pyogrio(point: Point) -> Point:
    """pyogrio has no function to transform, but RFC 7946's GeoJSON is written in WGS 84."""
    little_endian, point_type = 1, 1
    wkb = struct.pack("<BIdd", little_endian, point_type, *point)
    geometry = import_module("numpy").array([wkb], dtype=object)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "point.geojson")
        import_module("pyogrio.raw").write(
            str(path), geometry, [], [], driver="GeoJSON", geometry_type="Point", crs=SOURCE,
            RFC7946="YES", COORDINATE_PRECISION="10")
        x, y = json.loads(path.read_bytes())["features"][0]["geometry"]["coordinates"]
    return x, y


def through_pyogrio() -> Point:
    answer = written_by_pyogrio(START)
    # Before 0.9, pyogrio has GDAL read the point in the CRS's own order, latitude first.
    reads_latitude_first = round(answer[0]) == START[1]
    return written_by_pyogrio((START[1], START[0])) if reads_latitude_first else answer


def through_osgeo() -> Point:
    osr = import_module("osgeo.osr")
    # Since GDAL 3.7, the constructor warns a user who has not yet chosen whether to use
    # exceptions. Choosing, for this block alone, keeps that warning for the user's own code.
    with getattr(osr, "ExceptionMgr", nullcontext)():
        source, target = osr.SpatialReference(), osr.SpatialReference()
        for system, code in ((source, SOURCE), (target, TARGET)):
            system.SetFromUserInput(code)
            system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        x, y, _ = osr.CoordinateTransformation(source, target).TransformPoint(*START)
    return x, y


def check(answer: Point) -> None:
    east = (answer[0] - EXPECTED[0]) * math.cos(math.radians(EXPECTED[1]))
    north = answer[1] - EXPECTED[1]
    miss = METRES_IN_A_DEGREE * math.hypot(east, north)
    if miss <= TOLERANCE_METRES:
        return
    raise refusal(
        f"a known point from {SOURCE} to {TARGET} lands {miss:.3f} m from IBGE's answer: "
        "the library is not running the patch's transformation",
        f"um ponto conhecido, de {SOURCE} para {TARGET}, cai a {miss:.3f} m do resultado do IBGE: "
        "a biblioteca não está usando a transformação instalada")
