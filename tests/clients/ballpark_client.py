"""ballpark_client.py gdal|pyproj: moves each line "FROM TO X Y Z" of its input, or prints "failed".

The numbers are in the order of the axes of their CRS.
"""

import sys


def with_gdal(source, target, x, y, z):
    from osgeo import osr

    osr.UseExceptions()
    systems = osr.SpatialReference(), osr.SpatialReference()
    for system, code in zip(systems, (source, target)):
        system.SetFromUserInput(code)
    return osr.CreateCoordinateTransformation(*systems).TransformPoint(x, y, z)


def with_pyproj(source, target, x, y, z):
    import pyproj

    return pyproj.Transformer.from_crs(source, target).transform(x, y, z)


move = {"gdal": with_gdal, "pyproj": with_pyproj}[sys.argv[1]]
for line in sys.stdin:
    source, target, *point = line.split()
    try:
        print(*move(source, target, *map(float, point)))
    except RuntimeError:
        print("failed")
