"""Runs inside the real QGIS window: prints what the CRS picker lists and where layers land.

To renew docs/qgis.png, delete it and run the test with SGB_SCREENSHOT set to its full path.
"""

import os
import traceback

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMarkerSymbol,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
)
from qgis.gui import QgsProjectionSelectionTreeWidget
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTreeView
from qgis.utils import iface

report = open("report", "w", buffering=1)
layers = []


def add_layer(name, shape, colour, size):
    layer = QgsVectorLayer(name, name)
    style = {"name": shape, "color": colour, "size": size}
    layer.renderer().setSymbol(QgsMarkerSymbol.createSimple(style))
    return QgsProject.instance().addMapLayer(layer)


def look():
    picker = QgsProjectionSelectionTreeWidget()
    dock = QDockWidget("CRS picker", iface.mainWindow())
    dock.setWidget(picker)
    iface.addDockWidget(Qt.RightDockWidgetArea, dock)
    dock.show()
    tree = picker.findChild(QTreeView, "lstCoordinateSystems")
    model, anywhere = tree.model(), Qt.MatchContains | Qt.MatchRecursive
    ours = model.match(model.index(0, 0), Qt.DisplayRole, "(proj-sgb)", -1, anywhere)
    print("picker", len(ours), file=report)
    layers.append(add_layer("sirgas2000.gpkg", "circle", "#9ecae1", "12"))
    layers.append(add_layer("unshifted.gpkg", "cross2", "#d62728", "5"))
    names = ["nwl10d.gpkg", "nwl10d-utm.shp", "nwl9d.shp", "nswc9z2.shp", "nswc9z2-utm.gpkg"]
    for size, name in enumerate(names):
        layers.append(add_layer(name, "triangle", "#2ca02c", str(8 - size)))
    for item in ours:
        if item.data() == "NWL-10D (proj-sgb)":
            tree.setCurrentIndex(item)
            layers.append(add_layer("picked.shp", "diamond", "#ffbf00", "3"))
            layers[-1].setCrs(picker.crs())
    iface.mainWindow().resize(1200, 720)
    QTimer.singleShot(1000, guarded(zoom))


def zoom():
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:4674"))
    canvas = iface.mapCanvas()
    for layer in layers:
        point = next(layer.getFeatures()).geometry().asPoint()
        point = canvas.mapSettings().layerToMapCoordinates(layer, point)
        print(layer.name(), point.y(), point.x(), 0, file=report)
    canvas.setExtent(QgsRectangle(-47.0001, -20.0001, -46.9997, -19.9999))
    canvas.refresh()
    QTimer.singleShot(1500, guarded(finish))


def finish():
    picture = os.environ.get("SGB_SCREENSHOT")
    if picture and not os.path.exists(picture):
        iface.mainWindow().grab().save(picture)
    os._exit(0)


def guarded(step):
    def run():
        try:
            step()
        except Exception:
            traceback.print_exc(file=report)
            os._exit(1)

    return run


QTimer.singleShot(500, guarded(look))
