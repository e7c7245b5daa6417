"""Where the parameter OUTPUT points, in the spellings of QGIS's dialog and of scripts."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from qgis.core import QgsDataSourceUri, QgsProviderRegistry, QgsVectorFileWriter

FILE_PROVIDERS = ("ogr", "spatialite")
# As QGIS has it: three letters or more, so that C: stays a drive.
PROVIDER_PREFIX = re.compile(r"(\w{3,}):(?://)?(.*)", re.DOTALL)


@dataclass(frozen=True)
class Destination:
    text: str  # as it was given
    provider: str
    uri: str
    options: dict[str, Any] = field(default_factory=dict)
    remapping: Any = None  # the mapping of fields, for "Append to layer"

    @staticmethod
    def of(text: str, definition: Any) -> Destination:
        """`definition` is a QgsProcessingOutputLayerDefinition, or None."""
        match = PROVIDER_PREFIX.fullmatch(text or "memory:")
        provider, uri = match.groups() if match else ("ogr", text)
        appends = definition is not None and definition.useRemapping()
        return Destination(text, "postgres" if provider == "postgis" else provider, uri,
                           dict(definition.createOptions) if definition is not None else {},
                           definition.remappingDefinition() if appends else None)

    @property
    def appends(self) -> bool:
        return self.remapping is not None

    @property
    def is_file(self) -> bool:
        return self.provider in FILE_PROVIDERS

    def file_and_layer(self) -> tuple[Path, str]:
        """The layer is empty when none is named. QGIS makes a GeoPackage of an unknown format."""
        if "dbname=" in self.uri:
            parts = QgsDataSourceUri(self.uri)
            name, layer = parts.database(), parts.table()
        else:
            decoded = QgsProviderRegistry.instance().decodeUri("ogr", self.uri)
            name = self.uri.partition("|")[0]
            layer = str(decoded.get("layerName") or "")
        is_known = QgsVectorFileWriter.driverForExtension(Path(name).suffix[1:] or "none")
        if self.provider == "ogr" and not self.appends and not is_known:
            name += ".gpkg"
        return Path(os.path.abspath(name)), layer

    def at(self, path: Path, layer: str) -> str:
        """What QGIS's sinks take for the same kind of destination in another file."""
        if not layer:
            return str(path)
        parts = QgsDataSourceUri(self.uri if "dbname=" in self.uri else "")
        parts.setDatabase(path.as_posix())
        parts.setDataSource("", layer, parts.geometryColumn() or "geom", "", parts.keyColumn())
        return f"{self.provider}:{parts.uri(False)}"
