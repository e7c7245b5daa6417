"""What QGIS loads: the Processing provider and, where there is a window, the two watchers."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt.QtGui import QIcon

from .algorithm import ICON
from .features import ConvertLayer
from .language import say
from .points import PointsFromTable
from .rasters import ConvertRaster


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "sgb"

    def name(self) -> str:
        return say("Brazilian datums (proj-sgb)", "Datums brasileiros (proj-sgb)")

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def loadAlgorithms(self) -> None:
        for algorithm in (ConvertLayer, ConvertRaster, PointsFromTable):
            self.addAlgorithm(algorithm())


class Plugin:
    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.provider: Provider | None = None
        self.watchers: list[Any] = []

    def initProcessing(self) -> None:
        if self.provider is None:
            self.provider = Provider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        from .bypass import Bypass
        from .watcher import Watcher

        self.initProcessing()
        self.watchers = [Watcher(self.iface), Bypass(self.iface)]

    def unload(self) -> None:
        while self.watchers:
            self.watchers.pop().stop()
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(self.provider)
        self.provider = None
