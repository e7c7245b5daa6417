"""What an input layer reads, so that no result takes its place."""

from __future__ import annotations

import contextlib
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator
from xml.etree import ElementTree

from osgeo import gdal
from qgis.core import (QgsDataSourceUri, QgsMapLayer, QgsProviderRegistry, QgsVectorLayer,
                       QgsVirtualLayerDefinition)
from qgis.PyQt.QtCore import QUrl

from . import sidecars
from .language import Refusal
from .pipeline import quietly

VRT_SOURCES = ("sourcefilename", "sourcedataset", "srcdatasource")


def replaces_input(name: str) -> Refusal:
    return Refusal(f"The result would replace the input, which reads {name}: give it another name.",
                   f"O resultado substituiria a entrada, que lê {name}: dê outro nome a ele.")


def _files_named(source: str, folder: Path) -> Iterator[Path]:
    """From a path, or from GDAL's names such as /vsizip/a.zip/b.shp and NETCDF:"a.nc":band."""
    bare = re.sub(r"^(/vsi\w+/|vrt://)+", "", source)
    for name in {bare, *re.findall(r'(?:\b[A-Za-z]:[\\/])?[^:"{}?|]+', bare)}:
        path = folder / name
        archives = path.parents if bare != source else ()
        yield from (one for one in (path, *archives) if os.path.isfile(one))
        if path.suffix.lower() == ".gdb" and os.path.isdir(path):
            yield path


def _sources_of_vrt(path: Path) -> Iterator[Path]:
    """GDAL's list of a VRT's files leaves out the sources that are not plain paths."""
    with contextlib.suppress(ElementTree.ParseError, OSError):
        for element in ElementTree.parse(path).iter():
            if element.tag.lower() in VRT_SOURCES and element.text:
                flags = {key.lower(): value for key, value in element.attrib.items()}
                is_relative = flags.get("relativetovrt", "0") != "0"
                yield from _files_named(element.text.strip(),
                                        path.parent if is_relative else Path.cwd())


def _read_through(path: Path) -> list[Path]:
    with quietly():
        dataset = gdal.OpenEx(str(path))
        files = [file for name in dataset.GetFileList() or []
                 for file in _files_named(name, Path.cwd())] if dataset else []
        is_vrt = dataset and dataset.GetDriver().ShortName.endswith("VRT")
        return files + list(_sources_of_vrt(path) if is_vrt else [])
    return []


def _embedded_in(layer: QgsMapLayer) -> list[QgsMapLayer]:
    if layer.providerType() != "virtual":
        return []
    query = QgsVirtualLayerDefinition.fromUrl(QUrl.fromEncoded(layer.source().encode()))
    opened = [QgsVectorLayer(one.source(), "", one.provider())
              for one in query.sourceLayers() if not one.isReferenced()]
    return [one for one in opened if one.isValid()]


def _layers_behind(layer: QgsMapLayer, project: Any) -> list[QgsMapLayer]:
    """The layer, those that are joined to it, and those that a virtual layer queries."""
    layers = [layer]
    for one in layers:
        keys = [dependency.layerId() for dependency in one.dependencies()]
        keys += [join.joinLayerId() for join in getattr(one, "vectorJoins", list)()]
        found = [project.mapLayer(key) for key in keys] if project is not None else []
        layers += [other for other in found if other is not None and other not in layers]
        layers += _embedded_in(one)
    return layers


@dataclass(frozen=True)
class Table:
    """One layer that the input reads."""

    provider: str
    source: str
    path: str  # empty when it is no file
    name: str  # in its file or database; it may be empty, or a query
    subset: str

    @staticmethod
    def of(layer: QgsMapLayer) -> Table:
        provider, source = layer.providerType(), layer.source()
        parts = QgsProviderRegistry.instance().decodeUri(provider, source)
        name = parts.get("layerName") or QgsDataSourceUri(source).table()
        if not name and provider == "ogr" and layer.dataProvider().subLayerCount() == 1:
            name = layer.dataProvider().subLayers()[0].split("!!::!!")[1]
        return Table(provider, source, str(parts.get("path") or ""), str(name),
                     getattr(layer, "subsetString", str)())

    def may_read(self, name: str) -> bool:
        """Whether it is that table of its database, or a query that names it."""
        word = rf"(?<!\w){re.escape(name)}(?!\w)"
        query = self.subset + (self.name if self.name.startswith("(") else "")
        return self.name.lower() in ("", name.lower()) or bool(re.search(word, query, re.I))


class Reading:
    """Made in the main thread, which owns the layers."""

    def __init__(self, layer: QgsMapLayer, project: Any) -> None:
        self.tables = [Table.of(one) for one in _layers_behind(layer, project)]
        self._datasets: list[Path] | None = None

    def datasets(self) -> list[Path]:
        """The layers' files, and the files that those refer to, at any depth."""
        if self._datasets is None:
            found = [file for table in self.tables for file in _files_named(table.path, Path.cwd())]
            seen = {os.path.realpath(file) for file in found}
            for file in found:
                for other in _read_through(file):
                    if os.path.realpath(other) not in seen:
                        seen.add(os.path.realpath(other))
                        found.append(other)
            self._datasets = found
        return self._datasets

    def reads(self, path: Path) -> bool:
        """A file that does not exist yet is read if the input would take it for its sidecar."""
        if path.exists() and any(path.samefile(file) for file in self.datasets()):
            return True
        return any(file.stem.lower() == path.stem.lower()
                   and path.suffix.lower() in sidecars.needed_by(file)
                   and file.parent.samefile(path.parent) for file in self.datasets())

    def tables_in(self, path: Path) -> list[Table]:
        return [table for table in self.tables
                if os.path.isfile(table.path) and path.samefile(table.path)]
