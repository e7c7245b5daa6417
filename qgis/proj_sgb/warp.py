"""A raster through a route, on the grid that `sgb transform` gives it
(src/formats/gis/pixel_map.c)."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy
from osgeo import gdal

from .control_points import Georeference
from .language import Refusal, say
from .pipeline import Points, quietly
from .route import BadPoint, Route

LATTICE = 65
METHODS = ["near", "bilinear", "cubic", "cubicspline", "lanczos", "average", "mode"]
# GDAL turns the axes of a geographic CRS round before a pipeline. With two planes it does not.
STAND_INS = {"srcSRS": "EPSG:31982", "dstSRS": "EPSG:31983"}


def _move_pixels(placed: Georeference, route: Route, pixels: list[tuple[float, float]]) -> Points:
    points = numpy.zeros((len(pixels), 3))
    points[:, :2] = placed.locate(numpy.array(pixels))
    try:
        return route.move(points)[:, :2]
    except BadPoint as bad:
        raise Refusal(f"Part of the raster {bad}.", f"Parte do raster {bad}.") from bad


def _grid(source: Any, placed: Georeference, route: Route) -> dict[str, Any]:
    """The input's pixel size, unless the unit changes. The grids meet at the middle pixel."""
    columns, rows = source.RasterXSize, source.RasterYSize
    lattice = _move_pixels(placed, route, [(x, y) for x in numpy.linspace(0, columns, LATTICE)
                                           for y in numpy.linspace(0, rows, LATTICE)])
    x, y = columns // 2 + 0.5, rows // 2 + 0.5
    middle, *others = _move_pixels(placed, route, [(x, y), (x - 0.5, y), (x, y - 0.5)])
    area = abs(4 * numpy.linalg.det(others - middle))
    own = placed.geotransform or [0] * 6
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


def _with_our_model(source: Any, placed: Georeference) -> Any:
    """GDAL's warper takes no function of ours. So it gets a lattice of points that our model has
    placed, reaching beyond the raster, and passes a spline through them."""
    if placed.geotransform:
        return source
    steps = numpy.linspace(-0.125, 1.125, 21)
    pixels = numpy.array([(x * source.RasterXSize, y * source.RasterYSize)
                          for x in steps for y in steps])
    points = [gdal.GCP(east, north, 0, column, row) for (east, north), (column, row)
              in zip(placed.locate(pixels).tolist(), pixels.tolist())]
    return gdal.Translate("", source, format="VRT", GCPs=points)


def _overview_factors(source: Any) -> list[int]:
    """A level's size was rounded, so its factor is the power of two that gives it, if any does."""
    band = source.GetRasterBand(1)
    full, factors = max(band.XSize, band.YSize), set()
    levels = [band.GetOverview(index) for index in range(band.GetOverviewCount())]
    for reduced in [max(level.XSize, level.YSize) for level in levels if level]:
        power = 2 ** round(math.log2(full / reduced))
        factors.add(power if abs(full / power - reduced) < 1 else round(full / reduced))
    return sorted(factor for factor in factors if factor > 1)


def _overview_resampling(source: Any, method: str) -> str:
    """The values may be classes, which have no mean, unless the user has had them interpolated."""
    if method == "mode":
        return "MODE"
    is_colour = source.GetRasterBand(1).GetColorInterpretation() == gdal.GCI_RedBand
    return "AVERAGE" if method != "near" or is_colour else "NEAREST"


def _creation_options(source: Any, driver: str, method: str) -> list[str]:
    common = ["COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER"]
    if driver != "COG":
        return common + ["TILED=YES"] if driver == "GTiff" else []
    levels = len(_overview_factors(source))
    overviews = (["OVERVIEWS=IGNORE_EXISTING", f"OVERVIEW_COUNT={levels}"] if levels
                 else ["OVERVIEWS=NONE"])
    return common + overviews + [f"BLOCKSIZE={source.GetRasterBand(1).GetBlockSize()[0]}",
                                 f"RESAMPLING={_overview_resampling(source, method)}"]


def warp(source: Any, route: Route, method: str, output: str, driver: str,
         progress: Callable[[float], bool]) -> tuple[list[str], list[str]]:
    """Returns notes and warnings for the user."""
    if source.GetRasterBand(1).GetColorTable() and method not in ("near", "mode"):
        raise Refusal("The raster has a palette: choose nearest neighbour or mode.",
                      "O raster tem paleta: escolha vizinho mais próximo ou moda.")
    placed = Georeference(source, is_in_degrees=not route.source.definition.projection)
    grid = _grid(source, placed, route)
    adds_mask, bands = _needs_mask(source, grid), source.RasterCount
    if driver == "GTiff" and source.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") == "COG":
        driver = "COG"  # which builds the overviews itself
    factors = _overview_factors(source)
    operation, is_whole = route.as_pipeline(), False
    metadata = [f"{key}={value}" for key, value in route.provenance().items()]

    def on_progress(done: float, _message: str, _data: Any) -> int:
        return int(progress(done))

    before = gdal.GetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", None)
    gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", "YES")
    with quietly():
        modelled = _with_our_model(source, placed)
        warped = gdal.Warp("", modelled, format="VRT", coordinateOperation=operation,
                           tps=not placed.geotransform, overviewLevel="NONE",
                           resampleAlg=method, errorThreshold=0.005, dstAlpha=adds_mask,
                           warpOptions=["UNIFIED_SRC_NODATA=NO"], **STAND_INS, **grid)
        written = gdal.Translate(
            output, warped, format=driver, outputSRS=route.target.definition.wkt, strict=True,
            bandList=list(range(1, bands + 1)), maskBand=bands + 1 if adds_mask else None,
            creationOptions=_creation_options(source, driver, method), metadataOptions=metadata,
            callback=on_progress)
        is_complete = bool(written)
        if written and factors and driver in ("GTiff", "HFA"):
            resampling = _overview_resampling(source, method)
            is_complete = written.BuildOverviews(resampling, factors, on_progress) == gdal.CE_None
        if hasattr(written, "Close"):  # from GDAL 3.8 on, which reports a failure in closing
            is_complete &= not written.Close()
        is_whole = is_complete
    gdal.SetThreadLocalConfigOption("GDAL_TIFF_INTERNAL_MASK", before)
    if not is_whole:
        cause = gdal.GetLastErrorMsg()
        raise Refusal(f"The raster was not written: {cause}", f"O raster não foi gravado: {cause}")
    warnings = list(placed.warnings)
    if factors and driver not in ("GTiff", "HFA", "COG"):
        warnings.append(say("The result has no overviews: write a GeoTIFF to keep them.",
                            "O resultado não tem pirâmides: grave um GeoTIFF para mantê-las."))
    return placed.notes, warnings
