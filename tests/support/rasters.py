"""Looks into rasters for the tests: rasters.py FUNCTION FILE..."""

import sys

import numpy
from osgeo import gdal

gdal.UseExceptions()


def brightest(path: str) -> None:
    raster = gdal.Open(path)
    values, grid = raster.GetRasterBand(1).ReadAsArray(), raster.GetGeoTransform()
    row, column = numpy.argwhere(values == values.max()).mean(axis=0) + 0.5
    print(*gdal.ApplyGeoTransform(grid, column, row), grid[1], sep=",")


def overview_values(path: str) -> None:
    raster = gdal.Open(path)
    print(*numpy.unique(raster.GetRasterBand(1).GetOverview(0).ReadAsArray()))


def spoil_overview(path: str) -> None:
    raster = gdal.Open(path, gdal.GA_Update)
    raster.GetRasterBand(1).GetOverview(0).Fill(77)


def add_page(path: str) -> None:
    gdal.GetDriverByName("GTiff").Create(path, 8, 8, options=["APPEND_SUBDATASET=YES"])


def fill_with_noise(path: str) -> None:
    raster = gdal.Open(path, gdal.GA_Update)
    shape = (raster.RasterYSize, raster.RasterXSize)
    raster.GetRasterBand(1).WriteArray(numpy.random.default_rng(1).integers(1, 250, shape))


def differences(first: str, second: str) -> None:
    """Two warpers' approximations may settle a pixel on an edge differently."""
    a, b = gdal.Open(first), gdal.Open(second)
    facts = {"size": lambda raster: (raster.RasterXSize, raster.RasterYSize),
             "overviews": lambda raster: raster.GetRasterBand(1).GetOverviewCount(),
             "layout": lambda raster: raster.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE")}
    found = [name for name, fact in facts.items() if fact(a) != fact(b)]
    if not numpy.allclose(a.GetGeoTransform(), b.GetGeoTransform(), 0, 1e-3):
        found.append("geotransform")
    if "size" not in found and (a.ReadAsArray() == b.ReadAsArray()).mean() < 0.98:
        found.append("pixels")
    print(*found)


globals()[sys.argv[1]](*sys.argv[2:])
