"""What the plugin's Python tests share: QGIS with no window, inputs, and a reader of results.

PLUGINS names the folder that holds proj_sgb. Each test runs in a folder of its own.
"""

import importlib
import os
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any, Callable, NoReturn, Optional

import numpy
from osgeo import gdal, ogr, osr
from qgis.core import (QgsApplication, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProcessingOutputLayerDefinition, QgsProject, QgsProperty,
                       QgsRemappingSinkDefinition)

# A point in SAD69 / UTM 23S, and in SIRGAS2000 by IBGE's formulas, computed apart from the product.
POINT = "POINT(333000 7395000)"
IN_DEGREES, IN_UTM = (-46.63652037, -23.54716142), (332954.929, 7394954.278)

application = QgsApplication([], False)
application.initQgis()
sys.path += [os.environ["PLUGINS"], os.path.join(QgsApplication.pkgDataPath(), "python", "plugins")]
# As in QGIS's window. In later releases, this also makes GDAL raise exceptions.
importlib.import_module("processing.core.Processing").Processing.initialize()
plugin = __import__("proj_sgb").classFactory(None)
plugin.initProcessing()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def make(path: str, rows: str = f"n,WKT\na,{POINT}\n", crs: str = "EPSG:29193",
         **options: Any) -> None:
    """`rows` is CSV with a column WKT."""
    gdal.FileFromMemBuffer("/vsimem/rows.csv", rows)
    table = gdal.OpenEx("/vsimem/rows.csv",
                        open_options=["KEEP_GEOM_COLUMNS=NO", "AUTODETECT_TYPE=YES"])
    assert gdal.VectorTranslate(path, table, dstSRS=crs, reproject=False, geometryType="POINT",
                                **options)


def make_many(path: str, count: int) -> None:
    make(path, "n,WKT\n" + f"a,{POINT}\n" * count)


def make_old(path: str, crs: str = "EPSG:4674", **options: Any) -> None:
    make(path, "n,WKT\nold,POINT(-47 -20)\n", crs, **options)


def make_raster(path: str, **options: Any) -> None:
    image = gdal.GetDriverByName("MEM").Create("", 160, 120)
    image.SetGeoTransform([333000, 5, 0, 7395000, 0, -5])
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(29193)
    image.SetSpatialRef(crs)
    image.GetRasterBand(1).WriteArray(numpy.random.default_rng(1).integers(1, 255, (120, 160)))
    assert gdal.Translate(path, image, **options)


def layer_in(path: str, layer: str) -> str:
    """As "Save to GeoPackage" spells it."""
    return f"ogr:dbname='{os.path.abspath(path)}' table=\"{layer}\" (geom)"


def loaded(output: str) -> QgsProcessingOutputLayerDefinition:
    return QgsProcessingOutputLayerDefinition(output, QgsProject.instance())


def appended(output: str) -> QgsProcessingOutputLayerDefinition:
    definition, mapping = loaded(output), QgsRemappingSinkDefinition()
    mapping.setFieldMap({"n": QgsProperty.fromField("n")})
    definition.setRemappingDefinition(mapping)
    return definition


def counts(path: str) -> dict[str, int]:
    dataset = ogr.Open(path)
    return {layer.GetName(): sum(1 for _ in layer) for layer in dataset}


def first_vertex(geometry: Any) -> Any:
    is_nested = geometry.GetGeometryCount() > 0
    return first_vertex(geometry.GetGeometryRef(0)) if is_nested else geometry.GetPoint_2D()


def points(path: str, name: str = "") -> list[tuple[float, float]]:
    dataset = ogr.Open(path)
    layer = dataset.GetLayerByName(name) if name else dataset.GetLayer(0)
    return [first_vertex(feature.GetGeometryRef()) for feature in layer]


def snapshot() -> dict[str, Optional[bytes]]:
    return {str(path): path.read_bytes() if path.is_file() else None for path in Path().rglob("*")}


class Run(QgsProcessingFeedback):
    """One run of an algorithm. `midway` is called once more than half of the work is done."""

    def __init__(self, source: Any, output: Any, algorithm: str = "",
                 midway: Optional[Callable[["Run"], None]] = None, **more: Any) -> None:
        super().__init__()
        self.error, self.log, self.midway = "", "", midway
        self.context = QgsProcessingContext()
        self.context.setProject(QgsProject.instance())
        self.progressChanged.connect(self.on_progress)
        is_raster = str(source).lower().endswith((".tif", ".vrt", ".asc", ".img", ".dat", ".png"))
        name = algorithm or ("convertraster" if is_raster else "convertlayer")
        instance = QgsApplication.processingRegistry().createAlgorithmById("sgb:" + name)
        results, self.ok = instance.run(dict(INPUT=source, OUTPUT=output, **more),
                                        self.context, self)
        self.output = results.get("OUTPUT")
        self.to_load = list(self.context.layersToLoadOnCompletion())

    def on_progress(self, percent: float) -> None:
        if percent > 50 and self.midway:
            midway, self.midway = self.midway, None
            midway(self)

    def pushInfo(self, text: str) -> None:
        self.log += text + "\n"

    def pushWarning(self, text: str) -> None:
        self.log += f"warning: {text}\n"

    def reportError(self, text: str, fatalError: bool = False) -> None:
        self.error += text


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.addCleanup(os.chdir, os.getcwd())
        self.addCleanup(QgsProject.instance().clear)
        os.chdir(tempfile.mkdtemp(dir=os.getcwd()))
        make("in.shp")

    def done(self, *arguments: Any, **more: Any) -> Run:
        run = Run(*arguments, **more)
        self.assertTrue(run.ok, run.error)
        self.assertEqual(list(Path().glob(".sgb-*")), [])
        return run

    def refused(self, cause: str, *arguments: Any, **more: Any) -> Run:
        """Nothing in the folder may change, and nothing be loaded."""
        before = snapshot()
        run = Run(*arguments, **more)
        self.assertFalse(run.ok)
        self.assertIn(cause, run.error)
        self.assertNotIn("Traceback", run.error)
        self.assertEqual(run.to_load, [])
        self.assert_unchanged(before)
        return run

    def assert_unchanged(self, before: dict[str, Optional[bytes]]) -> None:
        """To open an input, QGIS may itself write a .gfs or statistics, or count a change."""
        def kept(files: dict[str, Optional[bytes]]) -> dict[str, Any]:
            return {name: hash(data[100:] if data and data.startswith(b"SQLite") else data)
                    for name, data in files.items()
                    if name in before or not name.endswith((".gfs", ".aux.xml", "-wal", "-shm"))}

        self.assertEqual(kept(snapshot()), kept(before))

    def assert_at(self, found: Any, wanted: tuple[float, float] = IN_DEGREES) -> None:
        """To a millimetre."""
        numpy.testing.assert_allclose(found, wanted, 0, 1e-3 if wanted[0] > 180 else 1e-8)


def main() -> NoReturn:
    """QGIS may crash when Python takes it apart."""
    result = unittest.main(exit=False).result
    sys.stderr.flush()
    os._exit(0 if result.wasSuccessful() and result.testsRun else 1)
