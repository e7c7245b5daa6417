"""The control points that ArcGIS leaves in an .aux.xml, read as src/formats/gis/arcgis.c
reads them."""

from __future__ import annotations

import math
from typing import Any, Optional

import numpy
from osgeo import gdal

from .language import Refusal
from .pipeline import quietly
from .sheet import Array

Geotransform = tuple[float, ...]
Node = Any  # as GDAL parses XML: a list of its kind, its name and its children


def geotransform_of(raster: Any) -> Optional[Geotransform]:
    """Some drivers give the identity for none."""
    terms = tuple(raster.GetGeoTransform(can_return_null=True) or ())
    return None if terms in ((), (0, 1, 0, 0, 0, 1), (0, 1, 0, 0, 0, -1)) else terms


def _xml_of(raster: Any) -> str:
    return str((raster.GetMetadata_List("xml:ESRI") or [""])[0])


def has_points(raster: Any) -> bool:
    return "</SourceGCPs>" in _xml_of(raster)


def _refusal(english: str, portuguese: str) -> Refusal:
    return Refusal(f"The raster was georeferenced by ArcGIS, in an .aux.xml, {english}. In ArcGIS, "
                   "save it as a new raster (Rectify, or Save as New), and convert that.",
                   f"O raster foi georreferenciado pelo ArcGIS, em um .aux.xml, {portuguese}. No "
                   "ArcGIS, grave-o como um novo raster (Retificar, ou Salvar como Novo) e "
                   "converta esse.")


def _geotransform_beneath(raster: Any) -> Optional[Geotransform]:
    before, terms = gdal.GetThreadLocalConfigOption("GDAL_PAM_ENABLED", None), None
    gdal.SetThreadLocalConfigOption("GDAL_PAM_ENABLED", "NO")
    with quietly():
        bare = gdal.OpenEx(raster.GetDescription(), gdal.OF_RASTER, [raster.GetDriver().ShortName])
        terms = geotransform_of(bare) if bare else None
    gdal.SetThreadLocalConfigOption("GDAL_PAM_ENABLED", before)
    return terms


def check_no_correction(raster: Any) -> None:
    if "</CoeffX>" in _xml_of(raster) and _geotransform_beneath(raster):
        raise _refusal("by a formula with no control points",
                       "por uma fórmula sem pontos de controle")


def _texts(raster: Any, *path: str) -> list[str]:
    """Of the elements at that path within the GeodataXform."""
    root = gdal.ParseXMLString(_xml_of(raster))
    nodes: list[Node] = [root] if root and root[1] == "GeodataXform" else []
    for name in path:
        nodes = [child for node in nodes for child in node[2:]
                 if child[:2] == [gdal.CXT_Element, name]]
    return ["".join(child[1] for child in node[2:] if child[0] == gdal.CXT_Text) for node in nodes]


def wkt_of(raster: Any) -> str:
    """The CRS of the points; empty if there are none, or it is not stated."""
    return "".join(_texts(raster, "SpatialReference", "WKT")[:1]) if has_points(raster) else ""


def _number_in(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


def _earlier_geotransform(raster: Any, sources: Array) -> Geotransform:
    own = geotransform_of(raster) or _geotransform_beneath(raster)
    if own:
        return own
    unit, across, down = (
        _number_in((raster.GetMetadataItem(f"TIFFTAG_{name}") or "").partition(" ")[0])
        for name in ("RESOLUTIONUNIT", "XRESOLUTION", "YRESOLUTION"))
    has_a_paper_size = unit in (2, 3) and across > 0 and down > 0
    if has_a_paper_size:
        return (0, 1 / across, 0, raster.RasterYSize / down, 0, -1 / down)
    return (0, 1, 0, 0, 0, 1 if sources[:, 1].sum() > 0 else -1)


def read_points(raster: Any) -> tuple[Array, Array]:
    """Their pixels, and their places on the ground."""
    sources, targets = (numpy.array([_number_in(text) for text in _texts(raster, name, "Double")])
                        for name in ("SourceGCPs", "TargetGCPs"))
    if len(sources) < 6 or len(sources) % 2 or len(sources) != len(targets):
        raise _refusal("but not by one list of three or more control points",
                       "mas não por uma só lista de três ou mais pontos de controle")
    sources = sources.reshape(-1, 2)
    inverse = gdal.InvGeoTransform(_earlier_geotransform(raster, sources)) or [math.nan] * 6
    pixels = numpy.array([gdal.ApplyGeoTransform(inverse, x, y) for x, y in sources.tolist()])
    if not (abs(pixels / (raster.RasterXSize, raster.RasterYSize) - 0.5) <= 0.55).all():
        raise _refusal("by control points that do not lie on the image. If it had a world file, "
                       "put that back beside it", "por pontos de controle que não ficam na imagem. "
                       "Se havia um arquivo world, ponha-o de volta ao lado dela")
    return pixels, targets.reshape(-1, 2)
