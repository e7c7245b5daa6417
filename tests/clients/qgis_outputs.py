"""What the plugin does to each kind of destination."""

import contextlib
import os
import resource
import shutil
import sqlite3
import stat
import subprocess
import zipfile
from pathlib import Path
from typing import Any, Callable, Iterator
from unittest import mock

from osgeo import gdal
from qgis.core import (QgsProcessingContext, QgsProcessingFeedback, QgsProcessingModelAlgorithm,
                       QgsProcessingModelChildAlgorithm, QgsProcessingModelChildParameterSource,
                       QgsProcessingModelOutput, QgsProject, QgsVectorLayer)

from qgis_harness import (IN_UTM, POINT, Case, Run, appended, counts, layer_in, loaded, main, make,
                          make_many, make_old, make_raster, points, snapshot)

REPEATED_FID = f"fid,WKT\n1,{POINT}\n2,{POINT}\n1,{POINT}\n"
FAILS_LATE = "n,WKT\n" + f"a,{POINT}\n" * 1500 + "b,POINT(333000 17395000)\n"
ONLY_DXFS_FIELDS = f"Layer,WKT\na,{POINT}\n"
FORMATS = "shp gpkg geojson json geojsonl kml gml fgb tab dxf gdb".split()
UTM = "EPSG:31983"
WGS84 = {"TARGET_CRS": "EPSG:4326"}  # which every format can record


def make_project(path: str = "projeto.gpkg", **options: Any) -> None:
    make_old(path, layerName="rios", **options)
    make_old(path, layerName="vias", accessMode="update", **options)


def make_spatialite(path: str) -> None:
    make_project(path, format="SQLite", datasetCreationOptions=["SPATIALITE=YES"])


def in_spatialite(path: str, table: str) -> str:
    return f"spatialite://dbname='{os.path.abspath(path)}' table=\"{table}\" (geometry)"


def names(pattern: str) -> list[str]:
    return sorted(path.name for path in Path().glob(pattern))


def touch(*files: str) -> None:
    for file in files:
        Path(file).write_text("stale")


class Files(Case):
    def test_each_format_is_written_new_and_again(self) -> None:
        make("in.shp", ONLY_DXFS_FIELDS)
        for extension in FORMATS:
            for attempt in ("new", "again"):
                with self.subTest(extension=extension, attempt=attempt):
                    path = os.path.abspath(f"ç {extension}.1.{extension}")
                    run = self.done("in.shp", loaded(path), **WGS84)
                    self.assertEqual((run.output, run.to_load), (path, [path]))
                    self.assertEqual(sum(counts(path).values()), 1)
                    if extension != "tab":  # which rounds to a decimetre
                        self.assert_at(points(path)[0])
        self.refused("does not write .mif", "in.shp", "out.mif")

    def test_a_name_with_no_extension_is_a_geopackage(self) -> None:
        self.assertEqual(self.done("in.shp", "out").output, os.path.abspath("out.gpkg"))

    def test_a_failure_or_a_cancel_leaves_the_old_file(self) -> None:
        make("late.shp", FAILS_LATE)
        make_many("many.shp", 2500)
        make_raster("carta.tif")
        for output in ("old.shp", "old.gpkg", "old.geojson"):
            make_old(output)
            self.refused("Feature 1500", "late.shp", loaded(output))
            self.refused("Cancelled", "many.shp", loaded(output), midway=Run.cancel)
            self.refused("Cancelled", "in.shp", loaded(output), midway=Run.cancel)
        make_raster("old.tif")
        self.refused("Cancelled", "carta.tif", loaded("old.tif"), midway=Run.cancel)

    def test_a_feature_that_the_format_drops_is_missed(self) -> None:
        make("gap.shp", f"n,WKT\na,{POINT}\nb,\n")
        self.refused("could not be written", "gap.shp", "out.fgb")

    def test_a_file_of_several_layers_is_not_replaced(self) -> None:
        make_old("two.kml", layerName="rios", format="LIBKML")
        make_old("two.kml", layerName="vias", accessMode="update")
        self.refused("holds other layers", "in.shp", "two.kml")

    def test_a_folder_is_not_replaced(self) -> None:
        os.mkdir("out.shp")
        self.refused("is no file", "in.shp", "out.shp")
        self.refused("does not exist", "in.shp", "absent/out.shp")

    def test_a_file_that_cannot_be_moved_leaves_all_in_place(self) -> None:
        """As on Windows, where a file that is open cannot be renamed. Each move fails in turn."""
        make_old("old.shp")
        replace = os.replace
        for failing in range(11):  # four old files go out, and seven new ones come in
            calls = iter(range(100))

            def move(start: Path, end: Path) -> None:
                if next(calls) == failing:
                    raise PermissionError(13, "in use")
                replace(start, end)

            with mock.patch("os.replace", move):
                self.refused("is in use", "in.shp", "old.shp")

    def test_a_temporary_output_loads_one_layer(self) -> None:
        run = self.done("in.shp", loaded("TEMPORARY_OUTPUT"))
        self.assertEqual(run.to_load, [run.output])
        layer = run.context.getMapLayer(run.output)
        self.assert_at([list(feature.geometry().asPoint()) for feature in layer.getFeatures()][0])
        self.assertIn("SGB_SOURCE_FILE=in.shp", layer.metadata().history())
        make_raster("carta.tif")
        run = self.done("carta.tif", loaded("TEMPORARY_OUTPUT"))
        self.assertEqual(run.to_load, [run.output])
        self.assertTrue(gdal.Open(run.output))

    def test_a_model_passes_a_temporary_result_on(self) -> None:
        Source, model = QgsProcessingModelChildParameterSource, QgsProcessingModelAlgorithm()
        source = Source.fromStaticValue("in.shp")
        for name in ("a", "b"):
            child = QgsProcessingModelChildAlgorithm("sgb:convertlayer")
            child.setChildId(name)
            child.addParameterSources("INPUT", [source])
            if name == "a":
                child.addParameterSources("TARGET_CRS", [Source.fromStaticValue(UTM)])
            else:
                output = QgsProcessingModelOutput("result")
                output.setChildId(name)
                output.setChildOutputName("OUTPUT")
                child.setModelOutputs({"result": output})
            model.addChildAlgorithm(child)
            source = Source.fromChildOutput(name, "OUTPUT")
        model.updateDestinationParameters()
        context, parameter = QgsProcessingContext(), model.destinationParameterDefinitions()[0]
        path = os.path.abspath("out.shp")
        self.assertTrue(model.run({parameter.name(): loaded(path)}, context,
                                  QgsProcessingFeedback())[1])
        self.assertEqual(list(context.layersToLoadOnCompletion()), [path])
        self.assert_at(points(path)[0])

    def test_a_refused_temporary_output_leaves_no_layer(self) -> None:
        make("late.shp", FAILS_LATE)
        run = self.refused("Feature 1500", "late.shp", loaded("memory:"))
        layers = run.context.temporaryLayerStore().mapLayers().values()
        self.assertNotIn("memory", [layer.providerType() for layer in layers])

    def test_results_take_the_umask_and_the_folders_group(self) -> None:
        make_raster("carta.tif")
        os.mkdir("team")
        group = 4321 if os.getuid() == 0 else os.getgroups()[-1]
        os.chown("team", -1, group)
        os.chmod("team", 0o2775)
        self.addCleanup(os.umask, os.umask(0o027))
        self.done("in.shp", "team/a.shp")
        self.done("in.shp", "team/b.gpkg")
        self.done("carta.tif", "team/c.tif")
        found = {(stat.S_IMODE(s.st_mode), s.st_gid) for s in map(os.stat, Path("team").iterdir())}
        self.assertEqual(found, {(0o640, group)})

    def test_a_geopackage_takes_a_umask_that_lets_the_group_write(self) -> None:
        self.addCleanup(os.umask, os.umask(0o002))
        self.done("in.shp", "a.gpkg")
        self.assertEqual(stat.S_IMODE(os.stat("a.gpkg").st_mode), 0o664)


class Sidecars(Case):
    def test_those_of_an_old_shapefile_go_in_any_letter_case(self) -> None:
        make_old("out.shp")
        touch("out.QPJ", "OUT.qix", "out.Prj", "out.sbn", "out.shp.XML", "out.qml", "outro.qix")
        self.done("in.shp", "out.shp")
        self.assertEqual(names("[oO]*"), ["out.cpg", "out.dbf", "out.prj", "out.qmd", "out.qml",
                                          "out.shp", "out.shp.sgb.txt", "out.shx", "outro.qix"])

    def test_a_shapefile_in_capitals_is_replaced_whole(self) -> None:
        make_old("OUT.shp")
        for name in names("OUT.*"):
            os.rename(name, name.upper())
        self.refused("belongs to OUT.SHP", "in.shp", "out.shp")
        run = self.done("in.shp", "OUT.SHP")
        self.assert_at(points(run.output)[0])
        lower = [name.lower() for name in names("OUT.*")]
        self.assertEqual(len(lower), len(set(lower)))

    def test_those_of_an_old_raster_go_in_any_letter_case(self) -> None:
        make_raster("carta.tif")
        make_raster("out.tif", creationOptions=["TFW=YES"])
        touch("out.TFW", "out.tifw", "out.wld", "out.PRJ", "out.tif.AUX.XML", "out.TIF.ovr")
        self.done("carta.tif", "out.tif")
        self.assertEqual(names("out*"), ["out.qmd", "out.tif"])

    def test_a_drawing_picks_up_no_label(self) -> None:
        self.refused("in.prj", "in.shp", "in.dxf", TARGET_CRS=UTM)
        make_old("other.shp")
        self.refused("belongs to other.shp", "in.shp", "other.dxf", TARGET_CRS=UTM)
        shutil.copy("in.prj", "out.Prj")
        make("in.shp", ONLY_DXFS_FIELDS)
        self.done("in.shp", "out.dxf", TARGET_CRS=UTM)
        self.assertEqual(names("out.*"), ["out.dxf", "out.dxf.sgb.txt", "out.qmd"])
        self.assert_at(points("out.dxf")[0], IN_UTM)

    def test_the_input_gains_no_label_and_loses_none(self) -> None:
        gdal.VectorTranslate("planta.dxf", "in.shp", selectFields=[], skipFailures=True)
        layer = QgsVectorLayer("planta.dxf")
        layer.setCrs(QgsVectorLayer("in.shp").crs())
        self.refused("planta.prj", layer, "planta.shp")
        make_raster("mde.asc")
        self.refused("mde.prj", "mde.asc", "mde.bil")
        before = snapshot()
        self.done("mde.asc", "mde.tif")
        self.done("in.shp", "in.geojson")
        self.assertLessEqual(before.items(), snapshot().items())
        self.assertEqual(names("*.qmd"), [])

    def test_a_table_may_give_its_name_to_a_shapefile_again_and_again(self) -> None:
        Path("pontos.csv").write_text("E,N\n333000,7395000\n")
        for _ in range(2):
            self.done("pontos.csv", "pontos.shp", "pointsfromtable", X_FIELD="E", Y_FIELD="N",
                      DATUM="sad69", ZONE="23S")
        self.assert_at(points("pontos.shp")[0])


class Inputs(Case):
    def test_the_sources_of_a_raster_vrt_stay_at_any_depth(self) -> None:
        make_raster("plain.tif")
        for outer, inner in ("a.vrt", "plain.tif"), ("b.vrt", "a.vrt"), ("c.vrt", "b.vrt"):
            gdal.BuildVRT(outer, [inner]).FlushCache()
        gdal.Warp("warped.vrt", "c.vrt", format="VRT").FlushCache()
        for source in ("a.vrt", "c.vrt", "warped.vrt"):
            self.refused("would replace the input", source, "plain.tif")
        self.done("c.vrt", "out.tif")

    def test_a_source_that_is_named_as_a_subdataset_stays(self) -> None:
        make_raster("plain.tif")
        gdal.BuildVRT("a.vrt", ["GTIFF_DIR:1:" + os.path.abspath("plain.tif")]).FlushCache()
        self.refused("would replace the input", "a.vrt", "plain.tif")

    def test_the_sources_of_a_vector_vrt_stay_at_any_depth(self) -> None:
        make("own.gpkg", layerName="in")
        for outer, inner in ("a.vrt", "in.shp"), ("b.vrt", "a.vrt"), ("c.vrt", "own.gpkg"):
            Path(outer).write_text(
                '<OGRVRTDataSource><OGRVRTLayer name="in"><SrcDataSource relativeToVRT="1">'
                f"{inner}</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>")
        self.refused("would replace the input", "b.vrt", "in.shp", "convertlayer")
        self.refused("would replace the input", "c.vrt", layer_in("own.gpkg", "in"), "convertlayer")

    def test_the_input_stays_under_any_other_name(self) -> None:
        os.symlink(".", "here")
        self.assertIn("would replace the input", Run("in.shp", "here/in.shp").error)
        os.remove("here")
        self.refused("would replace the input", "in.shp", "in.SHP")
        self.refused("would replace the input", "in.shp", appended("in.shp"))

    def test_a_zip_that_holds_the_input_stays(self) -> None:
        with zipfile.ZipFile("in.shp.zip", "w") as archive:
            for name in ("in.shp", "in.shx", "in.dbf", "in.prj"):
                archive.write(name)
        os.rename("in.shp.zip", "lote.shz")
        source = QgsVectorLayer("/vsizip/{" + os.path.abspath("lote.shz") + "}/in.shp")
        self.refused("would replace the input", source, "lote.shz")

    def test_the_file_behind_a_virtual_layer_stays(self) -> None:
        layer = QgsVectorLayer(os.path.abspath("in.shp"), "lotes")
        QgsProject.instance().addMapLayer(layer)
        for source in ("?query=select * from lotes", f"?layer=ogr:{layer.source()}:lotes"):
            self.refused("would replace the input", QgsVectorLayer(source, "", "virtual"), "in.shp")


class GeoPackages(Case):
    def test_other_layers_and_tables_stay(self) -> None:
        make_project()
        with contextlib.closing(sqlite3.connect("projeto.gpkg")) as database:
            database.executescript("CREATE TABLE notas (texto); INSERT INTO notas VALUES ('a')")
        os.chmod("projeto.gpkg", 0o660)
        make_many("two.shp", 2)
        run = self.done("in.shp", loaded("projeto.gpkg"))
        self.assertEqual(run.to_load, [os.path.abspath("projeto.gpkg") + "|layername=projeto"])
        self.done("in.shp", layer_in("projeto.gpkg", "lotes novos"))
        run = self.done("two.shp", layer_in("projeto.gpkg", "rios"))
        self.assertEqual(counts("projeto.gpkg"),
                         {"rios": 2, "vias": 1, "projeto": 1, "lotes novos": 1, "notas": 1})
        self.assert_at(points("projeto.gpkg", "rios")[1])
        self.assertIn("SGB_SOURCE_FILE=two.shp", QgsVectorLayer(run.output).metadata().history())
        self.assertEqual(stat.S_IMODE(os.stat("projeto.gpkg").st_mode), 0o660)

    def test_the_inputs_own_layer_is_refused_and_its_file_may_gain_another(self) -> None:
        make("own.gpkg", layerName="lotes")
        for source in ("own.gpkg|layername=lotes", "own.gpkg"):
            for output in (layer_in("own.gpkg", "lotes"), layer_in("own.gpkg", "LOTES"), "own.gpkg",
                           appended("own.gpkg|layername=lotes")):
                self.refused("would replace the input", source, output)
        for _ in range(2):
            self.done("own.gpkg|layername=lotes", layer_in("own.gpkg", "sirgas"))
        self.assertEqual(points("own.gpkg", "lotes"), [(333000, 7395000)])
        self.assert_at(points("own.gpkg", "sirgas")[0])

    def test_a_file_that_the_project_is_editing_shows_the_new_layer(self) -> None:
        make_project()
        layer = QgsVectorLayer("projeto.gpkg|layername=vias")
        layer.startEditing()
        layer.deleteFeature(1)
        self.done("in.shp", layer_in("projeto.gpkg", "lotes"))
        self.assertTrue(layer.commitChanges())
        self.assertEqual(counts("projeto.gpkg"), {"rios": 1, "vias": 0, "lotes": 1})

    def test_an_edit_made_during_the_run_is_not_lost(self) -> None:
        make_project()
        run = Run("in.shp", layer_in("projeto.gpkg", "lotes"),
                  midway=lambda _: make_old("projeto.gpkg", layerName="nova", accessMode="update"))
        self.assertIn("was changed during the conversion", run.error)
        self.assertEqual(counts("projeto.gpkg"), {"rios": 1, "vias": 1, "nova": 1})

    def test_a_repeated_fid_is_refused(self) -> None:
        make("dup.shp", REPEATED_FID)
        make_project()
        for output in ("new.gpkg", layer_in("new.gpkg", "a"), layer_in("projeto.gpkg", "rios")):
            self.refused("could not be written", "dup.shp", output)

    def test_a_raster_replaces_only_a_geopackage_of_that_raster(self) -> None:
        make_raster("carta.tif")
        make_project()
        make_raster("other.gpkg", creationOptions=["RASTER_TABLE=orto"])
        self.refused("holds other layers", "carta.tif", "projeto.gpkg")
        self.refused("holds other layers", "carta.tif", "other.gpkg")
        for _ in range(2):
            self.done("carta.tif", "out.gpkg", TARGET_CRS=UTM)

    def test_a_layer_does_not_replace_a_raster(self) -> None:
        make_raster("orto.gpkg")
        self.refused("could not be written", "in.shp", "orto.gpkg")
        self.done("in.shp", layer_in("orto.gpkg", "lotes"))
        self.assertEqual(gdal.Open("orto.gpkg").RasterXSize, 160)

    def test_spatialite_keeps_its_other_tables(self) -> None:
        make_spatialite("base.sqlite")
        make("late.shp", FAILS_LATE)
        self.refused("Feature 1500", "late.shp", in_spatialite("base.sqlite", "rios"))
        for table in ("rios", "lotes"):
            self.done("in.shp", in_spatialite("base.sqlite", table))
            self.assert_at(points("base.sqlite", table)[0])
        self.done("in.shp", appended(in_spatialite("base.sqlite", "vias")))
        self.done("in.shp", "base.sqlite")
        self.assertEqual(counts("base.sqlite"), {"rios": 1, "vias": 2, "lotes": 1, "base": 1})
        source = QgsVectorLayer(in_spatialite("base.sqlite", "rios")[13:], "", "spatialite")
        self.refused("would replace the input", source, in_spatialite("base.sqlite", "rios"))


class Appending(Case):
    def test_the_old_features_stay(self) -> None:
        make_project()
        for path, crs in ("a.shp", "EPSG:4674"), ("b.shp", "EPSG:4326"), ("c.geojson", "EPSG:4326"):
            make_old(path, crs)
            self.done("in.shp", appended(path))
            self.assertEqual(points(path)[0], (-47, -20))
            self.assert_at(points(path)[1])
        self.done("in.shp", appended("a.shp|layername=a"))
        self.assertEqual(counts("a.shp"), {"a": 3})
        self.done("in.shp", appended("projeto.gpkg|layername=vias"))
        self.assertEqual(counts("projeto.gpkg"), {"rios": 1, "vias": 2})

    def test_a_layer_of_the_project_shows_them(self) -> None:
        make_old("old.shp")
        layer = QgsProject.instance().addMapLayer(QgsVectorLayer(os.path.abspath("old.shp")))
        self.assertEqual([feature["n"] for feature in layer.getFeatures()], ["old"])
        self.done("in.shp", appended("old.shp"))
        self.assertEqual([feature["n"] for feature in layer.getFeatures()], ["old", "a"])

    def test_a_failure_or_a_cancel_adds_nothing(self) -> None:
        make("late.shp", FAILS_LATE)
        make_many("many.shp", 2500)
        make_old("old.shp")
        make_project()
        for output in ("old.shp", "projeto.gpkg|layername=vias"):
            self.refused("Feature 1500", "late.shp", appended(output))
            self.refused("Cancelled", "many.shp", appended(output), midway=Run.cancel)
        self.refused("Name the layer", "in.shp", appended("projeto.gpkg"))
        self.refused("There is no", "in.shp", appended("absent.shp"))

    def test_an_edit_made_during_the_run_is_not_lost(self) -> None:
        make_old("old.shp")
        run = Run("in.shp", appended("old.shp"),
                  midway=lambda _: make_old("old.shp", accessMode="append"))
        self.assertIn("was changed during the conversion", run.error)
        self.assertEqual(points("old.shp"), [(-47, -20)] * 2)

    def test_a_layer_of_another_crs_or_geometry_is_refused(self) -> None:
        make_old("sad69.shp", "EPSG:4618")
        make_old("utm.shp", UTM)
        gdal.VectorTranslate("areas.shp", "utm.shp", SQLDialect="SQLite",
                             SQLStatement="SELECT n, ST_Buffer(geometry, 1) FROM utm")
        self.refused("choose its CRS as the target", "in.shp", appended("sad69.shp"))
        self.refused("choose its CRS as the target", "in.shp", appended("utm.shp"))
        self.refused("another kind of geometry", "in.shp", appended("areas.shp"), TARGET_CRS=UTM)
        self.done("in.shp", appended("utm.shp"), TARGET_CRS=UTM)
        self.assert_at(points("utm.shp")[1], IN_UTM)


@contextlib.contextmanager
def files_limited_to(size: int) -> Iterator[None]:
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


class ShortWrites(Case):
    def sweep(self, source: str, output: Callable[[str], Any], make_there: Callable[[str], Any],
              extension: str) -> None:
        """Limits files to less than the largest of a whole result, by a little and by much."""
        for name in ("whole", "short"):
            make_there(f"{name}-{extension}.{extension}")
        self.done(source, output(f"whole-{extension}.{extension}"), **WGS84)
        largest = max(len(data) for name, data in snapshot().items()
                      if data and name.startswith(f"whole-{extension}."))
        for limit in (largest - 1, largest - 5, largest * 9 // 10, largest // 2, 100):
            with self.subTest(extension=extension, limit=limit), files_limited_to(limit):
                self.refused("written", source, output(f"short-{extension}.{extension}"), **WGS84)

    def test_layers(self) -> None:
        make("in.shp", ONLY_DXFS_FIELDS)
        make("many.shp", ONLY_DXFS_FIELDS + f"a,{POINT}\n" * 500)
        for extension in FORMATS:
            self.sweep("many.shp", str, lambda path: self.done("in.shp", path, **WGS84), extension)

    def test_new_geopackages(self) -> None:
        make_many("many.shp", 500)
        self.sweep("many.shp", lambda path: layer_in(path, "lotes"), str, "gpkg")

    def test_appending(self) -> None:
        make_many("many.shp", 500)
        for extension in ("shp", "gpkg", "geojson"):
            self.sweep("many.shp", appended, make_old, extension)

    def test_rasters(self) -> None:
        make_raster("carta.tif")
        for extension in ("tif", "img", "png", "bil", "asc", "gpkg"):
            self.sweep("carta.tif", str, make_raster, extension)


class Postgis(Case):
    """PGHOST, PGPORT, PGUSER and PGDATABASE name the test's own server."""

    def sql(self, query: str) -> list[str]:
        return subprocess.run(["psql", "-qAt", "-v", "ON_ERROR_STOP=1", "-c", query], text=True,
                              check=True, stdout=subprocess.PIPE).stdout.split()

    def table(self, name: str) -> str:
        return ("postgres://dbname='{PGDATABASE}' host={PGHOST} port={PGPORT} user='{PGUSER}' "
                .format(**os.environ) + f"key='id' table=\"obra\".\"{name}\" (geom)")

    def setUp(self) -> None:
        super().setUp()
        self.sql("DROP SCHEMA IF EXISTS obra CASCADE; CREATE SCHEMA obra; CREATE TABLE obra.lotes "
                 "(id serial PRIMARY KEY, n text CHECK (n <> 'b'), geom geometry(Point, 4674)); "
                 "INSERT INTO obra.lotes (n, geom) VALUES ('old', 'SRID=4674;POINT(-47 -20)')")

    def assert_holds(self, *values: str) -> None:
        """Later releases of QGIS keep the provenance in a table of their own."""
        self.assertEqual(self.sql("SELECT tablename FROM pg_tables WHERE schemaname = 'obra' "
                                  "AND tablename <> 'qgis_layer_metadata'"), ["lotes"])
        self.assertEqual(self.sql("SELECT n FROM obra.lotes ORDER BY id"), list(values))

    def test_a_table_is_made_replaced_and_added_to(self) -> None:
        self.done("in.shp", appended(self.table("lotes")))
        self.assert_holds("old", "a")
        run = self.done("in.shp", loaded(self.table("lotes")))
        self.assertEqual(run.to_load, [self.table("lotes")])
        self.assert_holds("a")
        result = QgsVectorLayer(self.table("lotes")[11:], "", "postgres")
        self.refused("already converted", result, "out.shp", DATUM="sad69")
        make("olho d'água.shp")
        self.done("olho d'água.shp", self.table("Novos lotes"))
        place = self.sql("SELECT ST_X(geom) || ' ' || ST_Y(geom) FROM obra.\"Novos lotes\"")
        self.assert_at([float(number) for number in place])

    def test_a_failure_or_a_cancel_leaves_the_table(self) -> None:
        make("late.shp", FAILS_LATE)
        make("dup.shp", REPEATED_FID.replace("fid", "id"))
        make("checked.shp", "n,WKT\n" + f"a,{POINT}\n" * 1500 + f"b,{POINT}\n")
        make_many("many.shp", 2500)
        for output in (self.table("lotes"), appended(self.table("lotes")), self.table("novos")):
            self.refused("Feature 1500", "late.shp", output)
            self.refused("Cancelled", "many.shp", output, midway=Run.cancel)
        self.refused("could not be written", "dup.shp", self.table("lotes"))
        self.refused("could not be written", "checked.shp", appended(self.table("lotes")))
        self.assert_holds("old")

    def test_a_row_that_a_trigger_drops_is_missed(self) -> None:
        make("two.shp", f"n,WKT\na,{POINT}\nc,{POINT}\n")
        self.sql("CREATE FUNCTION obra.skip() RETURNS trigger LANGUAGE plpgsql AS "
                 "'BEGIN RETURN NULL; END'; CREATE TRIGGER skip BEFORE INSERT ON obra.lotes "
                 "FOR EACH ROW WHEN (NEW.n = 'c') EXECUTE FUNCTION obra.skip()")
        self.refused("2 of 3 features", "two.shp", appended(self.table("lotes")))
        self.assert_holds("old")

    def test_a_row_that_another_user_adds_meanwhile_stays(self) -> None:
        self.done("in.shp", appended(self.table("lotes")),
                  midway=lambda _: self.sql("INSERT INTO obra.lotes (n) VALUES ('other')"))
        self.assertCountEqual(self.sql("SELECT n FROM obra.lotes"), ["old", "a", "other"])

    def test_the_inputs_table_stays(self) -> None:
        self.sql("CREATE VIEW obra.vista AS SELECT * FROM obra.lotes")
        for name, cause in ("lotes", "would replace the input"), ("vista", "could not be written"):
            source = QgsVectorLayer(self.table(name)[11:], "", "postgres")
            self.refused(cause, source, self.table("lotes"))
        self.assert_holds("old")


main()
