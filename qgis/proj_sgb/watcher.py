"""Puts the layers that QGIS would draw unshifted in place, or says that it cannot.

A layer keeps its CRS. The route goes among the project's transformations, as a pipeline of stock
PROJ steps. A CRS that carried the route itself could not be saved in a .prj.
"""

from __future__ import annotations

import contextlib
import functools
from typing import Any

import numpy
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import QgsMapLayer, QgsPointXY, QgsProject
from qgis.PyQt.QtCore import QObject, QTimer

from . import definition, messages, misplacement, stated_crs
from .compat import WKT
from .language import Refusal
from .route import End, Route

# Exports and algorithms take the project's transformations too, so the usual targets get one.
USUAL_TARGETS = ["EPSG:4674", "EPSG:4326", "EPSG:3857"]


def middle_of(layer: QgsMapLayer) -> QgsPointXY | None:
    middle = layer.extent().center()
    is_known = not layer.extent().isNull() and numpy.isfinite([middle.x(), middle.y()]).all()
    return middle if is_known and (middle.x() or middle.y()) else None


def without_our_binding(crs: Crs) -> Crs | None:
    """For one of the user CRSs of `sgb qgis install`, or a layer that was once given its like."""
    wkt = crs.toWkt(WKT)
    if definition.OUR_BINDING not in wkt or not wkt.startswith("BOUNDCRS"):
        return None
    return Crs.fromWkt(definition.read(wkt).wkt)


def sirgas_zone_at(lon: float, lat: float) -> Crs:
    """EPSG numbers SIRGAS2000's zones in order, but for those of the far north-east."""
    zone = int((lon + 180) // 6) + 1
    is_numbered = 17 <= zone <= (25 if lat < 0 else 22)
    return Crs(f"EPSG:{(31960 if lat < 0 else 31954) + zone}") if is_numbered else Crs()


class Watcher(QObject):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self.iface, self.project = iface, QgsProject.instance()
        self.findings: dict[str, misplacement.Misplacement] = {}
        self.untold: dict[str, bool] = {}  # for each layer, whether it was put in place
        self.timer = QTimer(self, singleShot=True, timeout=self.tell)
        self.project.layerWasAdded.connect(self.watch)
        self.project.crsChanged.connect(self.follow_project)
        self.project.readProject.connect(self.follow_project)
        for layer in self.project.mapLayers().values():
            self.watch(layer)

    def stop(self) -> None:
        self.timer.stop()
        self.project.layerWasAdded.disconnect(self.watch)
        self.project.crsChanged.disconnect(self.follow_project)
        self.project.readProject.disconnect(self.follow_project)
        for layer in self.project.mapLayers().values():
            with contextlib.suppress(TypeError):
                layer.crsChanged.disconnect(self.look_again)

    def watch(self, layer: QgsMapLayer) -> None:
        layer.crsChanged.connect(self.look_again)
        self.look_at(layer)

    def look_again(self) -> None:
        self.look_at(self.sender())

    def look_at(self, layer: QgsMapLayer) -> None:
        self.findings.pop(layer.id(), None)
        text = stated_crs.of_layer(layer) if layer.isValid() and layer.isSpatial() else ""
        plain = without_our_binding(layer.crs())
        crs = plain if plain is not None else layer.crs()
        found = misplacement.measure(text, crs, middle_of(layer))
        if found and found.end and not crs.isValid():
            plain = crs = Crs.fromWkt(found.end.definition.wkt)
        if found:
            self.findings[layer.id()] = found
        is_in_place = self.join(layer, crs)
        if plain is not None and is_in_place:
            layer.setCrs(plain, False)
            layer.triggerRepaint()
        if found:
            self.untold[layer.id()] = is_in_place
            self.timer.start(0)

    def follow_project(self) -> None:
        plain = without_our_binding(self.project.crs())
        if plain is not None:
            self.project.setCrs(plain)  # which calls this again
            return
        for layer in self.project.mapLayers().values():
            self.join(layer, layer.crs())

    def join(self, layer: QgsMapLayer, crs: Crs) -> bool:
        """Returns whether a misplaced layer is now drawn in place."""
        found, own = self.findings.get(layer.id()), self.project.crs()
        if not found:
            if crs.isValid() and own.isValid() and is_misplaced(own.toWkt(WKT)):
                self.add_operation(layer, crs, own)
            return False
        if not found.end:
            return False
        targets = [Crs(code) for code in USUAL_TARGETS]
        with contextlib.suppress(Refusal):
            route = Route(found.end, found.end)
            targets.append(sirgas_zone_at(*route.locate(self.sample(layer, found.end))[0, :2]))
        done = [self.add_operation(layer, crs, target) for target in targets if target.isValid()]
        return self.add_operation(layer, crs, own) if own.isValid() and own != crs else done[0]

    @staticmethod
    def sample(layer: QgsMapLayer, end: End) -> Any:
        middle = middle_of(layer)
        if middle is None:
            return misplacement.middle_of_brazil(end)
        return numpy.array([[middle.x(), middle.y(), 0]])

    def add_operation(self, layer: QgsMapLayer, source: Crs, target: Crs) -> bool:
        """One that the project has already stays, unless it leaves the layer unshifted."""
        found, context = self.findings.get(layer.id()), self.project.transformContext()
        try:
            end = found.end if found and found.end else End.of(definition.read(source.toWkt(WKT)))
            route = Route(end, End.of(definition.read(target.toWkt(WKT))))
            route.move(self.sample(layer, end))
            operation = route.as_pipeline()
        except Refusal:
            return False
        old = context.calculateCoordinateOperation(source, target)
        if misplacement.is_a_shift(old):
            return not route.regions_used or old == operation
        if source != target:
            context.addCoordinateOperation(source, target, operation, False)
            self.project.setTransformContext(context)
        return True

    def tell(self) -> None:
        layers = self.project.mapLayers()
        rows = [(layers[key], self.findings[key], is_in_place)
                for key, is_in_place in self.untold.items()
                if key in layers and key in self.findings]
        self.untold = {}
        messages.tell_of_layers(self.iface, rows)


@functools.lru_cache(maxsize=16)
def is_misplaced(wkt: str) -> bool:
    return misplacement.measure(wkt, Crs.fromWkt(wkt), None) is not None
