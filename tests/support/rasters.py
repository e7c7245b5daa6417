"""Makes and looks into rasters for the tests: rasters.py FUNCTION FILE..."""

import sys

import numpy
from osgeo import gdal

gdal.UseExceptions()


def brightest(path: str) -> None:
    """Prints the middle of the pixels that have the highest value, and a pixel's width."""
    raster = gdal.Open(path)
    values, grid = raster.GetRasterBand(1).ReadAsArray(), raster.GetGeoTransform()
    row, column = numpy.argwhere(values == values.max()).mean(axis=0) + 0.5
    print(*gdal.ApplyGeoTransform(grid, column, row), grid[1], sep=",")


def overview_values(path: str) -> None:
    """Prints each value that the first overview holds."""
    raster = gdal.Open(path)
    print(*numpy.unique(raster.GetRasterBand(1).GetOverview(0).ReadAsArray()))


def spoil_overview(path: str) -> None:
    """Fills the first overview with 77, so that a copy of it can be told from a new one."""
    raster = gdal.Open(path, gdal.GA_Update)
    raster.GetRasterBand(1).GetOverview(0).Fill(77)


def add_page(path: str) -> None:
    """Appends a second image to a TIFF."""
    gdal.GetDriverByName("GTiff").Create(path, 8, 8, options=["APPEND_SUBDATASET=YES"])


def fill_with_noise(path: str) -> None:
    """Fills the first band with seeded random values."""
    raster = gdal.Open(path, gdal.GA_Update)
    shape = (raster.RasterYSize, raster.RasterXSize)
    raster.GetRasterBand(1).WriteArray(numpy.random.default_rng(1).integers(1, 250, shape))


def make_numbered(path: str) -> None:
    """Makes a raster of 90 by 70 pixels that all differ, with no georeferencing."""
    raster = gdal.GetDriverByName("GTiff").Create(path, 90, 70, 1, gdal.GDT_Int16)
    raster.GetRasterBand(1).WriteArray(1 + numpy.arange(6300).reshape(70, 90))


def differences_in_pixels(a: gdal.Dataset, b: gdal.Dataset, tolerance: float) -> list[str]:
    """Two warpers' approximations may settle a pixel on an edge differently."""
    found = []
    if not numpy.allclose(a.GetGeoTransform(), b.GetGeoTransform(), 0, tolerance):
        found.append("geotransform")
    if (a.RasterXSize, a.RasterYSize) != (b.RasterXSize, b.RasterYSize):
        found.append("size")
    elif (a.ReadAsArray() == b.ReadAsArray()).mean() <= 0.98:
        found.append("pixels")
    return found


def differences(first: str, second: str) -> None:
    """Prints what differs of two projected rasters' grids, pixels, overviews and layouts."""
    a, b = gdal.Open(first), gdal.Open(second)
    facts = {"overviews": lambda raster: raster.GetRasterBand(1).GetOverviewCount(),
             "layout": lambda raster: raster.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE")}
    print(*differences_in_pixels(a, b, 1e-3),
          *(name for name, fact in facts.items() if fact(a) != fact(b)))


def differences_with_labels(first: str, second: str) -> None:
    """Prints what differs of two rasters' grids, pixels, CRSs, bands and recorded sources."""
    a, b = gdal.Open(first), gdal.Open(second)
    facts = {"sources": lambda raster: raster.GetMetadataItem("SGB_SOURCES"),
             "bands": lambda raster: raster.RasterCount,
             "type": lambda raster: raster.GetRasterBand(1).DataType,
             "nodata": lambda raster: raster.GetRasterBand(1).GetNoDataValue(),
             "mask": lambda raster: raster.GetRasterBand(1).GetMaskFlags()}
    found = [name for name, fact in facts.items() if fact(a) != fact(b)]
    crs = b.GetSpatialRef()
    if not a.GetSpatialRef().IsSame(crs):
        found.append("crs")
    print(*differences_in_pixels(a, b, 1e-8 if crs.IsGeographic() else 1e-3), *found)


globals()[sys.argv[1]](*sys.argv[2:])
