"""Gives layers and projects in a Doppler frame IBGE's chain to SIRGAS2000.

QGIS fixes its proj.db before it reads a profile, so a profile cannot supply a patched one. Instead
the chain is attached to the CRS itself, as a WKT BOUNDCRS, which every PROJ release understands.
"""

import json
import re
from pathlib import Path
from typing import Optional, Union

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProject

# For each datum, its geographic CRS as a BOUNDCRS. `sgb qgis install` writes the file.
BINDINGS: dict[str, str] = json.loads(Path(__file__).with_name("bindings.json").read_text("utf-8"))


def fold(name: str) -> str:
    """A datum's name without punctuation or the prefix that Shapefiles give it."""
    return re.sub(r"^d_|[^a-z0-9]", "", name.lower())


def bound(crs: QgsCoordinateReferenceSystem) -> Optional[QgsCoordinateReferenceSystem]:
    """The CRS with its chain, or None when it needs none or has one already."""
    wkt: str = crs.toWkt(QgsCoordinateReferenceSystem.WKT2_2019)
    datum = re.search(r'\bDATUM\["([^"]*)"', wkt)
    if datum is None or not wkt.startswith(("GEOGCRS", "PROJCRS")):
        return None
    for name, geographic in BINDINGS.items():
        if fold(name) != fold(datum.group(1)):
            continue
        # The chain takes latitude first, which a Shapefile's geographic CRS does not: replace it.
        if wkt.startswith("GEOGCRS"):
            return QgsCoordinateReferenceSystem.fromWkt(geographic)
        chain = geographic[geographic.index(",TARGETCRS["):]
        return QgsCoordinateReferenceSystem.fromWkt(f"BOUNDCRS[SOURCECRS[{wkt}]{chain}")
    return None


def bind(owner: Union[QgsMapLayer, QgsProject]) -> None:
    crs = bound(owner.crs())
    if crs is not None and crs.isValid():
        owner.setCrs(crs)


class Plugin:
    def __init__(self) -> None:
        self.project = QgsProject.instance()

    def initGui(self) -> None:
        self.project.layerWasAdded.connect(self.watch)
        self.project.crsChanged.connect(self.bind_project)
        self.bind_project()
        for layer in self.project.mapLayers().values():
            self.watch(layer)

    def unload(self) -> None:
        self.project.layerWasAdded.disconnect(self.watch)
        self.project.crsChanged.disconnect(self.bind_project)

    def bind_project(self) -> None:
        bind(self.project)

    def watch(self, layer: QgsMapLayer) -> None:
        bind(layer)
        layer.crsChanged.connect(lambda: bind(layer))


def classFactory(_interface: object) -> Plugin:
    return Plugin()
