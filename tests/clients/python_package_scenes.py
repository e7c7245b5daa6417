"""Uses the Python package as a program would, for python_package_test.cpp.

Usage: python_package_scenes.py SCENE. A scene prints one line for each answer, which the test
judges: the moment, the library, latitude and longitude.
"""

import importlib.util
import json
import multiprocessing
import os
import struct
import sys
import tempfile
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack

import sgb

CHAPECO = (-52.6, -27.1)
WGS84 = "EPSG:4326"


def with_pyproj(source, x, y):
    import pyproj
    return pyproj.Transformer.from_crs(source, WGS84, always_xy=True).transform(x, y)


def with_geopandas(source, x, y):
    import geopandas
    point = geopandas.GeoSeries.from_xy([x], [y], crs=source).to_crs(WGS84)[0]
    return point.x, point.y


def with_rasterio(source, x, y):
    import rasterio.warp
    xs, ys = rasterio.warp.transform(source, WGS84, [x], [y])
    return xs[0], ys[0]


def with_rasterio_bounds(source, x, y):
    import rasterio.warp
    return rasterio.warp.transform_bounds(source, WGS84, x, y, x, y)[:2]


def with_fiona(source, x, y):
    import fiona.transform
    xs, ys = fiona.transform.transform(source, WGS84, [x], [y])
    return xs[0], ys[0]


def with_pyogrio(source, x, y):
    import numpy
    import pyogrio.raw
    geometry = numpy.array([struct.pack("<BIdd", 1, 1, x, y)], dtype=object)
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/point.geojson"
        pyogrio.raw.write(path, geometry, [], [], driver="GeoJSON", geometry_type="Point",
                          crs=source, RFC7946="YES", COORDINATE_PRECISION="12")
        with open(path) as file:
            return json.load(file)["features"][0]["geometry"]["coordinates"]


def osgeo_systems(source):
    from osgeo import osr
    osr.UseExceptions()
    systems = osr.SpatialReference(), osr.SpatialReference()
    for system, code in zip(systems, (source, WGS84)):
        system.SetFromUserInput(code)
        system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return systems


def with_osgeo(source, x, y):
    from osgeo import osr
    return osr.CoordinateTransformation(*osgeo_systems(source)).TransformPoint(x, y)[:2]


EVERY_LIBRARY = {"pyproj": with_pyproj, "geopandas": with_geopandas, "rasterio": with_rasterio,
                 "fiona": with_fiona, "pyogrio": with_pyogrio, "osgeo": with_osgeo,
                 "rasterio:bounds": with_rasterio_bounds}
INSTALLED = {name: move for name, move in EVERY_LIBRARY.items()
             if importlib.util.find_spec(name.partition(":")[0])}


def show(moment, source="EPSG:4276", point=CHAPECO, libraries=INSTALLED):
    for name in libraries:
        x, y = INSTALLED[name](source, *point)
        print(moment, name, repr(float(y)), repr(float(x)), flush=True)


def show_unrelated(moment):
    show(f"{moment}-ed50", "EPSG:4230", (2.0, 41.5))
    show(f"{moment}-peru", "EPSG:4248", (-77.0, -12.0))
    show(f"{moment}-sad69", "EPSG:4618")


def in_new_thread(function, *arguments):
    with ThreadPoolExecutor(1) as thread:
        thread.submit(function, *arguments).result()


def enter_envs(stack):
    import fiona
    import rasterio
    stack.enter_context(rasterio.Env())
    stack.enter_context(fiona.Env())


def enable_first():
    sgb.enable()
    show("main")
    show("nwl10d", "SGB:1020")
    # A new thread opens whichever database the search path leads to, so it shows a reset path.
    # It takes a pair that GDAL has not yet kept for reuse.
    with ExitStack() as stack:
        enter_envs(stack)
        in_new_thread(show, "nwl9d", "SGB:1030")
    sgb.enable()
    in_new_thread(show, "twice")


def enable_last():
    import pyproj
    kept = pyproj.Transformer.from_crs("EPSG:4276", WGS84, always_xy=True)
    show("stock")
    show_unrelated("before")
    # A thread for each library, as libraries that share a GDAL could otherwise mend one another.
    threads = {name: ThreadPoolExecutor(1) for name in INSTALLED}
    for name, thread in threads.items():
        thread.submit(show, "stock-thread", libraries=[name]).result()
    envs = ExitStack()
    threads["rasterio"].submit(enter_envs, envs).result()
    environment = dict(os.environ)

    sgb.enable()

    for name, thread in threads.items():
        thread.submit(show, "older-thread", libraries=[name]).result()
        # GDAL has kept the pair above from enable()'s own check, but this one needs the database.
        thread.submit(show, "older-thread-nwl10d", "SGB:1020", libraries=[name]).result()
    threads["rasterio"].submit(envs.close).result()
    show("main")
    show_unrelated("after")
    print("kept pyproj", *reversed(kept.transform(*CHAPECO)))
    if dict(os.environ) != environment:
        sys.exit("the environment changed")


def workers():
    sgb.enable()
    for method in ("fork", "spawn", "forkserver"):
        with ProcessPoolExecutor(1, multiprocessing.get_context(method)) as pool:
            pool.submit(show, method).result()


def once():
    sgb.enable()
    show("main")


def list_enabled():
    """Prints the libraries that enable() reports, and no point."""
    print(sgb.enable())


def grid():
    """Shifts by a grid that only the user's folder holds, in the libraries named after SCENE."""
    by_grid = "+proj=longlat +ellps=aust_SA +nadgrids=users_own.tif +type=crs"
    libraries = sys.argv[2:]
    show("before", by_grid, libraries=libraries)
    sgb.enable()
    in_new_thread(show, "after", by_grid, CHAPECO, libraries)


def show_refusal():
    try:
        sgb.enable()
    except sgb.Error as error:
        print(error, file=sys.stderr)


def transformations_in_use():
    """Each of these would hand GDAL's old choice on to later calls."""
    import rasterio.env
    import rasterio.vrt
    from osgeo import osr

    with rasterio.open("old.tif", "w", driver="GTiff", width=1, height=1, count=1, dtype="uint8",
                       crs="EPSG:4276", transform=rasterio.Affine(1, 0, -53, 0, -1, -27)):
        pass
    with rasterio.open("old.tif") as raster, rasterio.vrt.WarpedVRT(raster, crs=WGS84):
        show_refusal()

    meeting = threading.Barrier(2)

    @rasterio.env.ensure_env
    def long_call():
        meeting.wait()
        meeting.wait()

    with ThreadPoolExecutor(1) as thread:
        thread.submit(long_call)
        meeting.wait()
        show_refusal()
        meeting.wait()

    old = osr.CoordinateTransformation(*osgeo_systems("EPSG:4276"))
    sgb.enable()
    # GDAL stores one transformation for each pair. Taking it out leaves room for `old`.
    new = osr.CoordinateTransformation(*osgeo_systems("EPSG:4276"))
    del old, new
    show("main")


SCENES = {scene.__name__: scene
          for scene in (enable_first, enable_last, workers, once, list_enabled, grid,
                        transformations_in_use)}

if __name__ == "__main__":
    SCENES[sys.argv[1]]()
