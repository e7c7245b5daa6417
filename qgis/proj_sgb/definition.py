"""What a CRS says, in plain terms."""

from __future__ import annotations

import json
import math
import re
from dataclasses import dataclass
from typing import Any

from osgeo import osr

from .language import Refusal
from .pipeline import quietly

OUR_BINDING = "SIRGAS 2000 (IBGE)"
NOT_OF_THE_PROJECTION = {"datum", "ellps", "a", "b", "rf", "f", "towgs84", "nadgrids", "pm",
                         "no_defs", "type", "wktext", "geoidgrids", "vunits"}


@dataclass(frozen=True)
class Definition:
    wkt: str  # horizontal, and without any binding
    name: str
    geographic_name: str
    datum_name: str
    datum_code: str
    datum_of_code: str  # the name of the datum that the CRS's own code has
    is_registered: bool
    a: float
    rf: float
    meridian: float
    to_wgs84: tuple[float, ...] | None
    has_our_binding: bool  # as the user CRSs of `sgb qgis install` have
    has_other_binding: bool
    projection: str  # PROJ's words, with no ellipsoid; empty for latitude and longitude
    is_on_a_sphere: bool


def srs_of(text: str) -> Any:
    """None for text that is no CRS. TerraLib 4 left PRIMEM and UNIT out."""
    if "GEOGCS[" in text and "PRIMEM" not in text:
        text = re.sub(r'(DATUM\[(?:[^][]|\[(?:[^][]|\[[^][]*])*])*])(?!,\s*UNIT)',
                      rf'\1,PRIMEM["Greenwich",0],UNIT["degree",{math.radians(1)!r}]', text, 1)
    srs = osr.SpatialReference()
    with quietly():
        if text.strip() and srs.SetFromUserInput(text.strip()) == 0:
            srs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
            return srs
    return None


def _refuse(english: str, portuguese: str) -> Refusal:
    return Refusal(f"The CRS {english}. Set the right one in the layer's properties.",
                   f"O SRC {portuguese}. Defina o SRC correto nas propriedades da camada.")


def _code(node: dict[str, Any]) -> str:
    return "{authority}:{code}".format(**node["id"]) if "id" in node else ""


def _datum(crs: dict[str, Any]) -> dict[str, Any]:
    geographic = crs.get("base_crs", crs)
    return dict(geographic.get("datum") or geographic.get("datum_ensemble") or {"name": ""})


def _check(srs: Any, crs: dict[str, Any]) -> None:
    if crs["type"] not in ("GeographicCRS", "ProjectedCRS"):
        raise _refuse("is neither geographic nor projected", "não é geográfico nem projetado")
    directions = {axis["direction"] for axis in crs["coordinate_system"]["axis"]}
    is_in_degrees = abs(srs.GetAngularUnits() - math.radians(1)) < 1e-9
    if srs.IsGeographic() and not (is_in_degrees and {"north", "east"} <= directions):
        raise _refuse("is not in degrees north and east", "não está em graus para norte e leste")
    for parameter in crs.get("conversion", {}).get("parameters", []):
        name, value, unit = parameter["name"], parameter["value"], parameter.get("unit")
        is_in_degrees = "degree" in str(unit).lower()
        if is_in_degrees and abs(value) > (90 if "latitude" in name.lower() else 360):
            raise _refuse(f"has '{name}' of {value:g} degrees, which is out of range",
                          f"tem '{name}' de {value:g} graus, fora do intervalo")


def _projection(srs: Any) -> tuple[str, bool]:
    if srs.IsGeographic():
        return "", False
    words: list[str] = []
    with quietly():
        words = srs.ExportToProj4().split()
    if not words:
        raise _refuse("has a projection that PROJ lacks", "tem uma projeção que o PROJ não conhece")
    values = dict(word[1:].partition("=")[::2] for word in words)
    is_on_a_sphere = "R" in values or ("b" in values and values["b"] == values.get("a"))
    dropped = NOT_OF_THE_PROJECTION - ({"a", "b"} if is_on_a_sphere else set())
    return " ".join(w for w in words if w[1:].partition("=")[0] not in dropped), is_on_a_sphere


def _datum_of_code(code: str) -> str:
    srs = srs_of(code) if code.startswith("EPSG:") else None
    return str(_datum(json.loads(srs.ExportToPROJJSON()))["name"]) if srs else ""


def read(text: str) -> Definition:
    srs = srs_of(text)
    if not srs:
        raise _refuse("is missing, or cannot be read", "não existe ou não pôde ser lido")
    crs = json.loads(srs.ExportToPROJJSON())
    crs = crs["components"][0] if crs["type"] == "CompoundCRS" else crs
    binding = crs["transformation"]["name"] if crs["type"] == "BoundCRS" else None
    has_our_binding = binding is not None and OUR_BINDING in binding
    horizontal = srs_of(json.dumps(crs))
    has_shift = binding is not None and not has_our_binding and horizontal.HasTOWGS84()
    to_wgs84 = tuple(horizontal.GetTOWGS84()) if has_shift else None
    crs = crs.get("source_crs", crs)
    if _code(crs).startswith("SGB:"):
        del crs["id"]  # QGIS calls a CRS invalid when it does not know its code
    plain = srs_of(json.dumps(crs))
    _check(plain, crs)
    geographic, datum = crs.get("base_crs", crs), _datum(crs)
    projection, is_on_a_sphere = _projection(plain)
    return Definition(
        wkt=plain.ExportToWkt(["FORMAT=WKT2_2019"]), name=crs["name"],
        geographic_name=geographic["name"], datum_name=datum["name"], datum_code=_code(datum),
        datum_of_code=_datum_of_code(_code(crs)),
        is_registered=(bool(_code(datum) or _code(geographic))
                       and not datum["name"].startswith("Not specified")),
        a=plain.GetSemiMajor(), rf=plain.GetInvFlattening(),
        meridian=float(plain.GetAttrValue("PRIMEM", 1) or 0), to_wgs84=to_wgs84,
        has_our_binding=has_our_binding,
        has_other_binding=binding is not None and not has_our_binding and not has_shift,
        projection=projection, is_on_a_sphere=is_on_a_sphere)
