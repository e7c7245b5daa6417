"""Whether a file's format can hold the result's CRS and points."""

from __future__ import annotations

from pathlib import Path

from . import catalogue, definition, stated_crs
from .language import Refusal
from .route import End

ALWAYS_WGS84 = catalogue.extensions_where("is_always_wgs84")
WITHOUT_A_CRS = catalogue.extensions_where("is_a_drawing")
WITHOUT_GEOMETRY = (".csv", ".tsv", ".xlsx", ".ods")


def check_can_hold(path: Path, target: End) -> None:
    is_wgs84 = target.system.modern and not target.definition.projection
    if path.suffix.lower() in ALWAYS_WGS84 and not is_wgs84:
        raise Refusal(f"That format cannot record {target.label}: choose the target EPSG:4674.",
                      f"Esse formato não registra {target.label}: escolha o destino EPSG:4674.")
    if path.suffix.lower() in WITHOUT_GEOMETRY:
        raise Refusal("That format would keep the old columns and lose the converted points: "
                      "write a GeoPackage or a Shapefile.",
                      "Esse formato manteria as colunas antigas e perderia os pontos "
                      "convertidos: grave um GeoPackage ou um Shapefile.")


def _end_of(wkt: str) -> End | None:
    try:
        return End.of(definition.read(wkt))
    except Refusal:
        return None


def check_label(path: Path, layer: str, target: End) -> None:
    """Some formats lose a CRS, or give it another's name, without a word."""
    if path.suffix.lower() in ALWAYS_WGS84 + WITHOUT_A_CRS:
        return
    read = _end_of(stated_crs.of_file(str(path), layer or None))
    if not read or read.named.datum != target.named.datum:
        raise Refusal(
            f"That format cannot record {target.label}: write a GeoPackage or a GeoTIFF.",
            f"Esse formato não registra {target.label}: grave um GeoPackage ou um GeoTIFF.")


def is_the_same_crs(wkt: str, target: End) -> bool:
    """WGS 84 stands for SIRGAS2000."""
    end = _end_of(wkt)
    if not end or end.definition.projection != target.definition.projection:
        return False
    return end.named.datum == target.named.datum or (end.system.modern and target.system.modern)
