"""Warns when one of QGIS's own tools reprojects a file that it will leave unshifted.

A plugin is not told of a run, but can read Processing's history, where a dialog records each.
"""

from __future__ import annotations

import ast
import re
from pathlib import Path
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsProcessingContext, QgsProcessingUtils,
                       QgsProject)
from qgis.gui import QgsGui
from qgis.PyQt.QtCore import QDateTime, QFileSystemWatcher, QObject

from . import messages, misplacement, stated_crs
from .watcher import middle_of

QUOTED = r"""('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")"""
TOOLS = re.compile(r"gdal:(warpreproject|cliprasterbymasklayer)|native:reprojectlayer")


def _argument(command: str, name: str) -> str:
    match = re.search(rf"'{name}' *: *(?:\w+\()?{QUOTED}", command)
    return str(ast.literal_eval(match.group(1))) if match else ""


class Bypass(QObject):
    def __init__(self, iface: Any) -> None:
        super().__init__()
        self.iface = iface
        self.started = QDateTime.currentDateTime().addSecs(-1)
        self.last = ""
        # To connect to the registry's own signal crashes QGIS 3.40, so its file is watched.
        self.registry = getattr(QgsGui, "historyProviderRegistry", lambda: None)()
        if self.registry is None:  # before QGIS 3.24
            from processing.tools.system import userFolder

            path = Path(userFolder(), "processing.log")
            path.touch()
        else:
            path = Path(self.registry.userHistoryDbPath())
        self.files = QFileSystemWatcher([str(path)], self)
        self.files.fileChanged.connect(self.read_history)

    def stop(self) -> None:
        self.files.fileChanged.disconnect(self.read_history)

    def read_history(self, path: str) -> None:
        if self.registry is None:
            text = Path(path).read_text("utf-8", "replace") if Path(path).is_file() else ""
            runs = text.splitlines()
        else:
            runs = [f"{one.timestamp.toString()} {one.entry.get('python_command', '')}"
                    for one in self.registry.queryEntries(self.started)]
        if runs and runs[-1] != self.last:
            self.last = runs[-1]
            self.check(self.last)

    def check(self, command: str) -> None:
        """GDAL's tools are programs of their own. QGIS's take the project's transformations."""
        tool, target = TOOLS.search(command), _argument(command, "TARGET_CRS")
        if not tool or not target:
            return
        project, context = QgsProject.instance(), QgsProcessingContext()
        context.setProject(project)
        layer = QgsProcessingUtils.mapLayerFromString(_argument(command, "INPUT"), context)
        if layer is None or _argument(command, "SOURCE_CRS") or (
                tool.group().startswith("native") and project.transformContext().hasTransform(
                    layer.crs(), QgsCoordinateReferenceSystem(target))):
            return
        found = misplacement.measure(stated_crs.of_layer(layer), layer.crs(), middle_of(layer))
        if found:
            messages.tell_of_bypass(self.iface, layer, found)
