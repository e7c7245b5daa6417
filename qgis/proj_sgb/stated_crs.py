"""The CRS that a layer states. QGIS and GDAL drop parts of a file's, or fail on it."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsMapLayer, QgsProviderRegistry

from . import sidecars
from .compat import WKT
from .pipeline import quietly
from .text_table import decode


def path_of(layer: QgsMapLayer) -> str:
    """Empty for a layer that is no file."""
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return str(parts.get("path") or "")


def _prj_beside(path: Path) -> str:
    exact = [path.with_suffix(".prj"), path.with_suffix(".PRJ")]
    for prj in [one for one in exact if one.is_file()] or sidecars.with_extension(path, (".prj",)):
        text = decode(prj.read_bytes()) if prj.is_file() else ""
        if "[" in text or "+proj" in text:
            return text
    return ""


def _srs_within(dataset: Any, name: str | None) -> Any:
    if dataset.RasterCount and not name:
        return dataset.GetSpatialRef() or dataset.GetGCPSpatialRef()
    if name or dataset.GetLayerCount() == 1:
        return (dataset.GetLayerByName(name) if name else dataset.GetLayer(0)).GetSpatialRef()
    return None


def of_file(path: str, layer_name: str | None = None) -> str:
    """Empty when the file does not tell."""
    wkt = _prj_beside(Path(path)) if Path(path).suffix.lower() in (".shp", ".dxf") else ""
    if wkt or not path or not Path(path).exists():
        return wkt
    before = gdal.GetThreadLocalConfigOption("OSR_STRIP_TOWGS84", None)
    gdal.SetThreadLocalConfigOption("OSR_STRIP_TOWGS84", "NO")
    with quietly():
        dataset = gdal.OpenEx(path)
        has_it = dataset and (not layer_name or dataset.GetLayerByName(layer_name))
        srs = _srs_within(dataset, layer_name) if has_it else None
        is_none = not srs or srs.IsLocal() or srs.GetName().startswith("Undefined ")
        wkt = "" if is_none else srs.ExportToWkt(["FORMAT=WKT2_2019"])
    gdal.SetThreadLocalConfigOption("OSR_STRIP_TOWGS84", before)
    return wkt


def is_the_files(layer: QgsMapLayer) -> bool:
    """Whether the user has left the layer's CRS as it came."""
    provider, crs = layer.dataProvider(), layer.crs()
    return bool(provider and (not crs.isValid() or crs == provider.crs()))


def of_layer(layer: QgsMapLayer) -> str:
    """One that the user has set outranks the file's."""
    crs = layer.crs()
    if is_the_files(layer) and layer.providerType() in ("ogr", "gdal"):
        parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
        wkt = of_file(path_of(layer), parts.get("layerName") or None)
        if wkt:
            return wkt
    return str(crs.toWkt(WKT)) if crs.isValid() else ""
