"""Writes a Geodetic TIFF grid again in another form: grid_variants.py FORM SOURCE TARGET."""
import sys

from osgeo import gdal

gdal.UseExceptions()
form, source_path, target_path = sys.argv[1:]
source = gdal.Open(source_path)
bands = [source.GetRasterBand(i + 1).ReadAsArray().astype("float64") for i in range(2)]
names = ["latitude_offset", "longitude_offset"]
unit = {"degree": "degree", "unknown-unit": "furlong"}.get(form, "arc-second")
options = ["TILED=YES", "INTERLEAVE=PIXEL", "ENDIANNESS=BIG"] if form == "tiled" else []
kind = gdal.GDT_Int32 if form == "scaled" else gdal.GDT_Float32
target = gdal.GetDriverByName("GTiff").Create(
    target_path, source.RasterXSize, source.RasterYSize, 2, kind, options)
target.SetMetadata({"TYPE": "HORIZONTAL_OFFSET",
                    "AREA_OR_POINT": "Area" if form == "area" else "Point"})
target.SetGeoTransform(source.GetGeoTransform())
target.SetProjection(source.GetProjection())
if form == "west":
    bands[1] = -bands[1]
if form == "reordered":
    bands.reverse()
    names.reverse()
for index, values in enumerate(bands):
    band = target.GetRasterBand(index + 1)
    band.SetDescription(names[index])
    band.SetUnitType(unit)
    if form == "west" and index == 1:
        band.SetMetadataItem("positive_value", "west")
    if form == "degree":
        values = values / 3600
    if form == "scaled":
        band.SetScale(1e-7)
        band.SetOffset(-1)
        values = ((values + 1) / 1e-7).round()
    if form == "nodata":
        band.SetNoDataValue(-32768)
        values[:source.RasterYSize // 4] = -32768
    band.WriteArray(values)
target = None
