"""A raster through a route, on the grid that `sgb transform` gives it (src/gis/pixel_map.c)."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy
from osgeo import gdal

from .language import Refusal
from .pipeline import Points, quietly
from .route import BadPoint, Route

LATTICE = 65
METHODS = ["near", "bilinear", "cubic", "cubicspline", "lanczos", "average", "mode"]
# GDAL turns the axes of a geographic CRS round before a pipeline. With two planes it does not.
STAND_INS = {"srcSRS": "EPSG:31982", "dstSRS": "EPSG:31983"}


def _move_pixels(source: Any, route: Route, pixels: list[tuple[float, float]]) -> Points:
    if not source.GetGeoTransform(can_return_null=True) and not source.GetGCPCount():
        raise Refusal("The raster is not georeferenced.", "O raster não está georreferenciado.")
    points = numpy.array(gdal.Transformer(source, None, []).TransformPoints(0, pixels)[0])
    points[:, 2] = 0
    try:
        return route.move(points)[:, :2]
    except BadPoint as bad:
        raise Refusal(f"Part of the raster {bad}.", f"Parte do raster {bad}.") from bad


def _grid(source: Any, route: Route) -> dict[str, Any]:
    """The input's pixel size, unless the unit changes. The grids meet at the middle pixel."""
    columns, rows = source.RasterXSize, source.RasterYSize
    lattice = _move_pixels(source, route, [(x, y) for x in numpy.linspace(0, columns, LATTICE)
                                           for y in numpy.linspace(0, rows, LATTICE)])
    x, y = columns // 2 + 0.5, rows // 2 + 0.5
    middle, *others = _move_pixels(source, route, [(x, y), (x - 0.5, y), (x, y - 0.5)])
    area = abs(4 * numpy.linalg.det(others - middle))
    own = source.GetGeoTransform(can_return_null=True) or [0] * 6
    size = numpy.array([math.hypot(own[1], own[4]), math.hypot(own[2], own[5])])
    if abs(size.prod() / area - 1) >= 0.2:
        size[:] = math.sqrt(area)
    before = numpy.floor((middle - lattice.min(axis=0)) / size)
    after = numpy.floor((lattice.max(axis=0) - middle) / size)
    width, height = (before + 1 + after).astype(int).tolist()
    bounds = [*(middle - (before + 0.5) * size), *(middle + (after + 0.5) * size)]
    return {"outputBounds": [float(edge) for edge in bounds], "width": width, "height": height}


def _needs_mask(source: Any, grid: dict[str, Any]) -> bool:
    """Where neither nodata nor alpha can mark a gap, a zero would pass for a value."""
    flags = source.GetRasterBand(1).GetMaskFlags()
    keeps_its_shape = (grid["width"], grid["height"]) == (source.RasterXSize, source.RasterYSize)
    return bool(flags == gdal.GMF_PER_DATASET
                or (flags == gdal.GMF_ALL_VALID and not keeps_its_shape))


def warp(source: Any, route: Route, method: str, output: str, driver: str,
         progress: Callable[[float], bool]) -> None:
    if source.GetRasterBand(1).GetColorTable() and method not in ("near", "mode"):
        raise Refusal("The raster has a palette: choose nearest neighbour or mode.",
                      "O raster tem paleta: escolha vizinho mais próximo ou moda.")
    grid = _grid(source, route)
    adds_mask, bands = _needs_mask(source, grid), source.RasterCount
    operation, written = route.as_pipeline(), None
    metadata = [f"{key}={value}" for key, value in route.provenance().items()]
    before = gdal.GetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", None)
    gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
    with quietly():
        warped = gdal.Warp("", source, format="VRT", coordinateOperation=operation,
                           resampleAlg=method, errorThreshold=0.005, dstAlpha=adds_mask,
                           warpOptions=["UNIFIED_SRC_NODATA=NO"], **STAND_INS, **grid)
        written = gdal.Translate(
            output, warped, format=driver, outputSRS=route.target.definition.wkt, strict=True,
            bandList=list(range(1, bands + 1)), maskBand=bands + 1 if adds_mask else None,
            creationOptions=["COMPRESS=DEFLATE", "TILED=YES", "BIGTIFF=IF_SAFER"]
            if driver == "GTiff" else [], metadataOptions=metadata,
            callback=lambda done, _message, _data: int(progress(done)))
    gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", before)
    if not written:
        cause = gdal.GetLastErrorMsg()
        raise Refusal(f"The raster was not written: {cause}", f"O raster não foi gravado: {cause}")
