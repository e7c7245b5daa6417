"""The record of a conversion: writing it with a result, and finding it in an input."""

from __future__ import annotations

import contextlib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from osgeo import gdal
from qgis.core import (QgsCoordinateReferenceSystem, QgsLayerMetadata, QgsMapLayer,
                       QgsProviderRegistry)
from qgis.PyQt.QtXml import QDomDocument

from . import catalogue, sidecars
from .catalogue import System
from .language import Refusal
from .pipeline import quietly
from .reading import Table
from .staging import Staging, not_written

Entries = dict[str, str]
SIDECAR = ".sgb.txt"
SOURCE_CRS, TARGET_CRS = "SGB_SOURCE_CRS", "SGB_TARGET_CRS"
WORKBOOK_PROPERTIES = {".xlsx": "docProps/custom.xml", ".xlsm": "docProps/custom.xml",
                       ".ods": "meta.xml"}


def _lines(entries: Entries) -> list[str]:
    return [f"{key}={value}" for key, value in entries.items()]


def as_metadata(entries: Entries, crs: QgsCoordinateReferenceSystem) -> QgsLayerMetadata:
    metadata = QgsLayerMetadata()
    metadata.setHistory(_lines(entries))
    metadata.setCrs(crs)
    return metadata


def as_text(entries: Entries) -> str:
    return "".join(f"{line}\n" for line in _lines(entries))


def write_sidecar(file: Path, entries: Entries) -> None:
    """As `sgb transform` writes it, but with no fingerprint."""
    Path(f"{file}{SIDECAR}").write_bytes(as_text(entries).encode())


def write_qmd(staging: Staging, entries: Entries, crs: QgsCoordinateReferenceSystem) -> None:
    """QGIS would show it for every dataset of that name, so it is left out where there are two."""
    if sidecars.neighbours(staging.path):
        return
    document = QDomDocument("qgis")
    root = document.createElement("qgis")
    document.appendChild(root)
    as_metadata(entries, crs).writeMetadataXml(root, document)
    staging.file.with_suffix(".qmd").write_bytes(document.toString(2).encode())


def write_in_geopackage(file: Path, layer: str, entries: Entries,
                        crs: QgsCoordinateReferenceSystem) -> None:
    """GDAL's metadata go first, as QGIS 3.22 saves its own only into tables that exist."""
    with quietly():
        dataset = gdal.OpenEx(str(file), gdal.OF_VECTOR | gdal.OF_UPDATE, ["GPKG"])
        if dataset:
            dataset.GetLayerByName(layer).SetMetadata(entries)
            dataset.FlushCache()
        dataset = None  # which closes it
    if "SGB_ROUTE" not in _within(str(file), layer):
        raise not_written(gdal.GetLastErrorMsg())
    is_saved, cause = QgsProviderRegistry.instance().saveLayerMetadata(
        "ogr", f"{file}|layername={layer}", as_metadata(entries, crs))
    if not is_saved:
        raise not_written(cause)


def _parsed(lines: list[str]) -> Entries:
    return dict(line.partition("=")[::2] for line in lines if line.startswith("SGB_"))


def _within(path: str, layer: str) -> Entries:
    with quietly():
        dataset = gdal.OpenEx(path)
        if dataset and dataset.GetLayerCount():
            holder = dataset.GetLayerByName(layer) if layer else dataset.GetLayer(0)
            return dict(holder.GetMetadata()) if holder else {}
        return dict(dataset.GetMetadata()) if dataset else {}
    return {}


def _in_workbook(path: Path) -> Entries:
    member = WORKBOOK_PROPERTIES.get(path.suffix.lower())
    with contextlib.suppress(OSError, KeyError, zipfile.BadZipFile, ElementTree.ParseError):
        if member:
            with zipfile.ZipFile(path) as workbook:
                elements = ElementTree.fromstring(workbook.read(member)).iter()
            return {name: "".join(element.itertext()) for element in elements
                    for name in element.attrib.values() if name.startswith("SGB_")}
    return {}


def of_layer(layer: QgsMapLayer) -> Entries:
    """As the plugin or the command left it; empty when there is none."""
    table = Table.of(layer)
    path, history = Path(table.path), _parsed(layer.metadata().history())
    if not path.is_file():
        comment = layer.dataComment() if table.provider == "postgres" else ""
        return _parsed(comment.splitlines()) or history
    sidecar = Path(f"{path}{SIDECAR}")
    beside = sidecar.read_text("utf-8", "replace").splitlines() if sidecar.is_file() else []
    # A .qmd may have been written for another dataset of the same name.
    is_its_own = not sidecars.with_extension(path, (".qmd",)) or not sidecars.neighbours(path)
    places = [_in_workbook(path), _parsed(beside), _within(table.path, table.name),
              history if is_its_own else {}]
    return next((entries for entries in places if SOURCE_CRS in entries), {})


def _systems_in(labels: str) -> list[System]:
    """A label is a system's title, and perhaps " / " and a projection."""
    labels_apart = [label.strip() + " / " for label in labels.split(";")]
    return [system for system in catalogue.SYSTEMS.values()
            if any(label.startswith(system.title + " / ") for label in labels_apart)]


def _was_taken_from(entries: Entries, source: System) -> bool:
    before, after = (_systems_in(entries.get(key, "")) for key in (SOURCE_CRS, TARGET_CRS))
    was_on_it = any(system.family == source.family for system in before)
    is_on_it = any(system.datum == source.datum or (system.modern and source.modern)
                   for system in after)
    return was_on_it and not is_on_it


def check_agrees_with_crs(entries: Entries, stated: System) -> None:
    """Other programs copy the record, both when they convert a result and when they relabel it."""
    if _was_taken_from(entries, stated):
        before, after = entries[SOURCE_CRS], entries.get(TARGET_CRS, "")
        raise Refusal(f"The input was already converted from {before} to {after}, yet its CRS says "
                      f"{stated.title}. Find out whether it was converted back or only relabelled, "
                      "and choose in DATUM the datum that it is on now.",
                      f"A entrada já foi convertida de {before} para {after}, mas seu SRC diz "
                      f"{stated.title}. Verifique se ela foi convertida de volta ou se só o SRC "
                      "foi trocado, e escolha em DATUM o datum em que ela está agora.")


def check_not_converted(entries: Entries, source: System) -> None:
    """Refuses to take a result for the datum that it was converted from."""
    if _was_taken_from(entries, source):
        before, after = entries[SOURCE_CRS], entries.get(TARGET_CRS, "")
        now = _systems_in(after)
        name = now[0].name if now else after
        raise Refusal(f"The input was already converted from {before} to {after}, and would be "
                      f"shifted twice. Choose {name} in DATUM, or convert the original file.",
                      f"A entrada já foi convertida de {before} para {after}, e seria deslocada "
                      f"duas vezes. Escolha {name} em DATUM, ou converta o arquivo original.")
