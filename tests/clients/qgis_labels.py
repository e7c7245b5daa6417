"""Inputs that the plugin must not take for the wrong datum. SGB names the command."""

import json
import os
import shutil
import subprocess
import zipfile
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsVectorLayer

from qgis_harness import IN_UTM, POINT, Case, layer_in, main, make, make_raster, points

INPUTS = Path(__file__).resolve().parents[1] / "layers"
UTM = "EPSG:31983"
# SAD69's -47, -20 in SIRGAS2000, by IBGE's formulas, computed apart from the product.
SHIFTED = (-47.00044541, -20.00047165)
GUESSED, TWICE = "takes for WGS 84 by default. Choose the datum in DATUM", "already converted"


def sgb(*arguments: str) -> None:
    subprocess.run([os.environ["SGB"], "transform", *arguments], check=True, capture_output=True)


def write_geojson(path: str, *names: str, padding: int = 0) -> None:
    features = [{"type": "Feature", "properties": {"crs": " " * padding},
                 "geometry": {"type": "Point", "coordinates": [-47, -20],
                              "crs": {"type": "name", "properties": {"name": name}}}}
                for name in names]
    Path(path).write_text(json.dumps({"type": "FeatureCollection", "features": features}))


class Guesses(Case):
    def setUp(self) -> None:
        super().setUp()
        shutil.copytree(INPUTS / "guessed-datums", ".", dirs_exist_ok=True)
        for mixed in INPUTS.glob("several-crss/*.gml"):
            shutil.copy(mixed, ".")

    def test_a_datum_that_gdal_does_not_know_is_asked_for(self) -> None:
        for name in ("marcos.shp", "lotes.shp", "geomcrs.geojson", "link.geojson", "nome.geojson",
                     "mde.asc", "cena.dat", "e.img"):
            with self.subTest(name):
                is_layer = name.endswith((".shp", ".geojson"))
                self.refused(GUESSED, name, "out.gpkg" if is_layer else "out.tif")

    def test_the_advice_gives_the_right_point(self) -> None:
        for name in ("marcos.shp", "lotes.shp"):
            self.done(name, "out.shp", DATUM="sad69", TARGET_CRS=UTM)
            self.assert_at(points("out.shp")[0], IN_UTM)
        for name in ("geomcrs.geojson", "link.geojson", "nome.geojson"):
            self.done(name, "out.shp", DATUM="sad69")
            self.assert_at(points("out.shp")[0], SHIFTED)
        for name in ("mde.asc", "cena.dat"):
            self.done(name, "out.tif", DATUM="sad69", TARGET_CRS=UTM)
            before, after = (gdal.Open(file).GetGeoTransform() for file in (name, "out.tif"))
            self.assertAlmostEqual(after[0] - before[0], IN_UTM[0] - 333000, delta=0.01)
            self.assertAlmostEqual(after[3] - before[3], IN_UTM[1] - 7395000, delta=0.01)

    def test_a_zipped_shapefile_is_asked_for_too(self) -> None:
        with zipfile.ZipFile("marcos.zip", "w") as archive:
            for extension in ("shp", "shx", "dbf", "prj"):
                archive.write(f"marcos.{extension}")
        member = QgsVectorLayer(f"/vsizip/{os.getcwd()}/marcos.zip/marcos.shp")
        for source in ("marcos.zip", member):
            self.refused(GUESSED, source, "out.shp")

    def test_a_crs_that_the_user_set_outranks_the_file(self) -> None:
        layer = QgsVectorLayer("marcos.shp")
        layer.setCrs(QgsCoordinateReferenceSystem("EPSG:29193"))
        self.done(layer, "out.shp", TARGET_CRS=UTM)
        self.assert_at(points("out.shp")[0], IN_UTM)

    def test_a_file_that_says_wgs84_converts(self) -> None:
        Path("marcos.prj").write_text(Path("marcos.prj").read_text().replace("SAD69", "WGS84"))
        Path("e.hdr").write_text(Path("e.hdr").read_text().replace("Corrego Alegre", "WGS-84"))
        write_geojson("wgs.geojson", "urn:ogc:def:crs:OGC:1.3:CRS84", "EPSG:4326")
        self.done("marcos.shp", "out.shp")
        self.done("wgs.geojson", "out.shp")
        self.done("e.img", "out.tif")

    def test_features_in_different_crss_are_refused_whatever_the_datum(self) -> None:
        write_geojson("mix.geojson", "EPSG:4618", "EPSG:4674", padding=3 << 20)
        for name in ("mix.gml", "mixenv.gml", "mix.geojson"):
            for datum in ("", "sad69"):
                self.refused("no one choice in DATUM", name, "out.shp", DATUM=datum)

    def test_one_crs_in_two_spellings_converts(self) -> None:
        text = Path("mixenv.gml").read_text()
        for code in ("EPSG:31983", "EPSG:29192"):
            text = text.replace(code, "urn:ogc:def:crs:EPSG::29193")
        Path("one.gml").write_text(text)
        self.done("one.gml", "out.shp", TARGET_CRS=UTM)
        self.assert_at(points("out.shp")[1], IN_UTM)


class ControlPoints(Case):
    def test_the_residuals_and_warnings_reach_the_log(self) -> None:
        make_raster("carta.tif")
        corners = [gdal.GCP(333000 + 5 * x, 7395000 - 5 * y, 0, x, y)
                   for x, y in ((0, 0), (160, 0), (0, 120))]
        gdal.Translate("folha.tif", "carta.tif", GCPs=corners, outputSRS="EPSG:29193")
        log = self.done("folha.tif", "out.tif", TARGET_CRS=UTM).log
        self.assertIn("given as (333800, 7395000): residual 0.00 pixels", log)
        self.assertIn("warning: An error in these control points would not show", log)


class Twice(Case):
    def test_the_plugins_results_are_refused(self) -> None:
        for output in ("a.shp", "in.fgb", "b.gpkg", layer_in("b.gpkg", "lotes")):
            with self.subTest(output):
                result = self.done("in.shp", output, TARGET_CRS=UTM).output
                for datum in ("sad69", "sad69-96"):
                    self.refused(TWICE, result, "out.shp", DATUM=datum)
        make_raster("carta.tif")
        for output in ("d.tif", "e.img", "f.png", "g.asc"):
            self.done("carta.tif", output, TARGET_CRS=UTM)
            self.refused(TWICE, output, "out.tif", DATUM="sad69")

    def test_a_temporary_result_is_refused(self) -> None:
        run = self.done("in.shp", "memory:")
        self.refused(TWICE, run.context.getMapLayer(run.output), "out.shp", DATUM="sad69")

    def test_a_drawing_that_is_given_its_old_crs_is_refused(self) -> None:
        make("in.shp", f"Layer,WKT\na,{POINT}\n")
        self.done("in.shp", "planta.dxf", TARGET_CRS=UTM)
        layer = QgsVectorLayer("planta.dxf")
        layer.setCrs(QgsCoordinateReferenceSystem("EPSG:29193"))
        self.refused(TWICE, layer, "out.shp")
        shutil.copy("in.prj", "planta.prj")
        self.refused(TWICE, "planta.dxf", "out.shp", DATUM="sad69")

    def test_a_record_that_the_files_crs_contradicts_is_settled_by_datum(self) -> None:
        self.done("in.shp", "a.gpkg", TARGET_CRS=UTM)
        record = gdal.OpenEx("a.gpkg")
        make("back.gpkg")
        back = gdal.OpenEx("back.gpkg", gdal.OF_UPDATE)
        back.GetLayer(0).SetMetadata(record.GetLayer(0).GetMetadata())
        del back, record
        self.refused("converted back or only relabelled", "back.gpkg", "out.shp")
        self.done("back.gpkg", "out.shp", DATUM="sad69")
        self.assert_at(points("out.shp")[0])

    def test_the_commands_results_are_refused(self) -> None:
        make_raster("carta.tif")
        for source, output in ("in.shp", "a.shp"), ("in.shp", "b.gpkg"), ("carta.tif", "c.tif"):
            sgb(source, "--to", UTM, "-o", output)
            self.refused(TWICE, output, "out" + Path(output).suffix, DATUM="sad69")

    def test_the_commands_workbook_is_refused(self) -> None:
        Path("pontos.csv").write_text("lon,lat\n-47.000000,-20.000000\n")
        columns = dict(X_FIELD="lon", Y_FIELD="lat", DATUM="sad69")
        gdal.SetConfigOption("OGR_XLSX_HEADERS", "FORCE")
        gdal.VectorTranslate("a.xlsx", "pontos.csv")
        sgb("a.xlsx", "--from", "sad69", "--to", "sirgas2000", "-o", "b.xlsx")
        self.refused(TWICE, "b.xlsx", "out.shp", "pointsfromtable", **columns)
        self.done("a.xlsx", "out.shp", "pointsfromtable", **columns)

    def test_the_advice_works_and_a_result_converts_onwards_and_back(self) -> None:
        self.done("in.shp", "a.shp", TARGET_CRS=UTM)
        self.refused("Choose sirgas2000 in DATUM", "a.shp", "b.shp", DATUM="sad69")
        self.done("a.shp", "b.shp", DATUM="sirgas2000")
        self.assert_at(points("b.shp")[0])
        self.done("b.shp", "c.shp", TARGET_CRS="EPSG:29193")
        self.done("c.shp", "d.shp", DATUM="sad69")
        self.assert_at(points("d.shp")[0])


main()
