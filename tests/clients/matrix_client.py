"""matrix_client.py LIBRARY [enable]: moves each line "FROM TO LATITUDE LONGITUDE" of its input."""

import sys


def with_pyproj(source, target, latitude, longitude):
    import pyproj

    shift = pyproj.Transformer.from_crs(source, target, always_xy=True)
    return shift.transform(longitude, latitude)


def with_rasterio(source, target, latitude, longitude):
    import rasterio.warp

    xs, ys = rasterio.warp.transform(source, target, [longitude], [latitude])
    return xs[0], ys[0]


def with_fiona(source, target, latitude, longitude):
    import fiona.transform

    xs, ys = fiona.transform.transform(source, target, [longitude], [latitude])
    return xs[0], ys[0]


def with_geopandas(source, target, latitude, longitude):
    import geopandas

    points = geopandas.GeoSeries.from_xy([longitude], [latitude], crs=source).to_crs(target)
    return points.x[0], points.y[0]


if sys.argv[2:] == ["enable"]:
    import sgb

    sgb.enable()
move = globals()["with_" + sys.argv[1]]
for line in sys.stdin:
    source, target, latitude, longitude = line.split()
    try:
        x, y = move(source, target, float(latitude), float(longitude))
        print(repr(float(y)), repr(float(x)))
    except Exception as error:
        print(error, file=sys.stderr)
        print("failed")
