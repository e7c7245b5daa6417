"""Runs inside the real QGIS window. SCENE names what it does; what it sees goes to `report`.

To renew docs/qgis.png, run the test of the dialog with SGB_SCREENSHOTS set to a folder.
"""

import os
import traceback

from qgis.core import (QgsCoordinateReferenceSystem, QgsCoordinateTransformContext,
                       QgsProcessingModelAlgorithm, QgsProcessingModelChildAlgorithm,
                       QgsProcessingModelChildParameterSource, QgsProject, QgsRasterFileWriter,
                       QgsRasterPipe, QgsVectorFileWriter)
from qgis.gui import QgsProjectionSelectionTreeWidget
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QApplication, QComboBox, QDialog, QPushButton, QTreeView
from qgis.utils import iface

report = open("report", "w", buffering=1, encoding="utf-8")
project = QgsProject.instance()
Crs = QgsCoordinateReferenceSystem


def tell(*words):
    print(*words, file=report)


def install():
    import pyplugin_installer

    pyplugin_installer.instance().installFromZipFile(os.path.abspath("plugin.zip"))
    iface.messageBar().clearWidgets()


def tell_places(prefix=""):
    canvas = iface.mapCanvas().mapSettings()
    for layer in project.mapLayers().values():
        point = canvas.layerToMapCoordinates(layer, layer.extent().center())
        tell("place", prefix + layer.name(), point.y(), point.x())


def tell_messages(name):
    for item in iface.messageBar().items():
        if item.title() == "proj-sgb":
            tell("message", name, item.text())
    iface.messageBar().clearWidgets()


def save(layer, path):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(os.path.splitext(path)[1])
    QgsVectorFileWriter.writeAsVectorFormatV3(layer, path, QgsCoordinateTransformContext(), options)


def layers():
    """Each layer arrives alone, and is then saved under its own CRS."""
    install()
    for name in sorted(os.listdir("layers")):
        path, stem = f"layers/{name}", name[:name.index(".")]
        project.setCrs(Crs("EPSG:4674"))
        if name.endswith((".shp", ".gpkg")):
            layer = iface.addVectorLayer(path, stem, "ogr")
            save(layer, f"saved/{stem}.shp")
            save(layer, f"saved/{stem}.gpkg")
        elif name.endswith(".tif"):
            layer, pipe = iface.addRasterLayer(path, stem), QgsRasterPipe()
            pipe.set(layer.dataProvider().clone())
            QgsRasterFileWriter(f"saved/{name}").writeRaster(
                pipe, 2, 2, layer.extent(), layer.crs(), QgsCoordinateTransformContext())
        else:
            continue
        layer.setName(stem)
        yield
        tell_messages(stem)
    project.setCrs(Crs("EPSG:4674"))
    yield
    tell_places()
    project.write("saved.qgz")
    project.read("saved.qgz")
    yield
    tell_places("again:")
    # These have one of EPSG's old CRSs by now, about which QGIS asks by itself.
    project.removeMapLayers([key for key, layer in project.mapLayers().items()
                             if layer.name() in ("no-primem", "unknown-on-hayford")])
    project.setCrs(Crs("EPSG:31982"))
    yield
    tell_places("utm:")


def old_project():
    """A project, and a CRS of the picker, from the plugin of proj-sgb 0.1."""
    project.read("old.qgs")
    yield
    picker = QgsProjectionSelectionTreeWidget()
    picker.show()
    tree = picker.findChild(QTreeView, "lstCoordinateSystems")
    model, anywhere = tree.model(), Qt.MatchContains | Qt.MatchRecursive
    ours = model.match(model.index(0, 0), Qt.DisplayRole, "(proj-sgb)", -1, anywhere)
    tell("picker", len(ours))
    for item in ours:
        if item.data() == "NWL-10D (proj-sgb)":
            tree.setCurrentIndex(item)
            layer = iface.addVectorLayer("picked.shp", "", "ogr")
            layer.setName("picked")
            layer.setCrs(picker.crs())
    yield
    tell_places()
    for layer in project.mapLayers().values():
        save(layer, f"saved/{layer.name()}.shp")


def use_dialog(dialog):
    tell("title", dialog.windowTitle())
    box = next(box for box in dialog.findChildren(QComboBox) if box.count() > 15)
    box.setCurrentIndex(box.findText("nswc9z2", Qt.MatchStartsWith))
    tell("choice", box.currentText())
    dialog.resize(980, 560)
    QApplication.processEvents()
    if os.environ.get("SGB_SCREENSHOTS"):
        dialog.grab().save(f"{os.environ['SGB_SCREENSHOTS']}/{os.environ['LANGUAGE']}.png")
    dialog.runAlgorithm()


def datum_after_editing_a_model():
    from processing.modeler.ModelerParametersDialog import ModelerParametersDialog

    model = QgsProcessingModelAlgorithm()
    child = QgsProcessingModelChildAlgorithm("sgb:convertlayer")
    child.addParameterSources(
        "DATUM", [QgsProcessingModelChildParameterSource.fromStaticValue("corrego-61")])
    name = model.addChildAlgorithm(child)
    editor = ModelerParametersDialog(child.algorithm(), model, name, child.configuration())
    seen.extend([editor, model])
    return [one.staticValue() for one in editor.createAlgorithm().parameterSources()["DATUM"]]


def dialog():
    """From a message's button to a converted layer; and then GDAL's Warp, which bypasses us."""
    import processing

    install()
    project.setCrs(Crs("EPSG:4674"))
    iface.addVectorLayer("poços.shp", "", "ogr").setName("poços")
    yield
    project.setCrs(Crs("EPSG:4674"))
    item = next(item for item in iface.messageBar().items() if item.title() == "proj-sgb")
    expected.append(use_dialog)
    QTimer.singleShot(0, item.findChild(QPushButton).click)
    while len(project.mapLayers()) < 2:
        yield
    tell_places()
    for layer in project.mapLayers().values():
        tell("history", *layer.metadata().history())
    tell_messages("arrival")
    tell("in a model", *datum_after_editing_a_model())
    for tool, path in ("gdal:warpreproject", "carta.tif"), ("native:reprojectlayer", "outro.shp"):
        own = processing.createAlgorithmDialog(
            tool, {"INPUT": os.path.abspath(path), "TARGET_CRS": Crs("EPSG:31982")})
        own.runAlgorithm()
        for _ in range(8):
            yield
        tell_messages(tool)


expected, seen = [], []


def look_for_dialogs():
    for widget in QApplication.topLevelWidgets():
        if isinstance(widget, QDialog) and widget.isVisible() and widget not in seen:
            seen.append(widget)
            if expected:
                guarded(lambda: expected.pop()(widget))
            else:
                tell("unasked", widget.windowTitle())
                widget.reject()


def guarded(step):
    try:
        step()
    except StopIteration:
        os._exit(0)
    except Exception:
        traceback.print_exc(file=report)
        os._exit(1)


def go_on():
    guarded(lambda: next(steps))
    QTimer.singleShot(250, go_on)


steps = globals()[os.environ["SCENE"]]()
watch = QTimer(interval=100, timeout=look_for_dialogs)
watch.start()
QTimer.singleShot(500, go_on)
