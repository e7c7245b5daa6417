"""Labels that GDAL misreads: a datum that it takes for WGS 84, and a CRS on each feature."""

from __future__ import annotations

import itertools
import json
import re
from typing import Iterator

from osgeo import gdal
from qgis.core import QgsMapLayer

from . import catalogue
from .definition import Definition, srs_of
from .gdal_files import chunks_of
from .language import Refusal, say
from .pipeline import quietly

WGS84_WORDS = ("wgs84", "wgs1984", "wge")  # the last is ArcInfo's code
LONGEST_GEOJSON_CRS, LONGEST_GML_CRS = 4096, 200
GEOJSON_CRS = re.compile(rb'"crs"\s*:\s*(?=\{)')
GML_CRS = re.compile(rb"""srsName\s*=\s*["']""")


def _texts_after(pattern: re.Pattern[bytes], path: str, most: int) -> Iterator[bytes]:
    """What follows each match, up to `most` bytes."""
    data = b""
    for chunk in itertools.chain(chunks_of(path), [b""]):
        data += chunk
        # A match near the end of a chunk waits for the next, which has the rest of its text.
        settled = max(len(data) - 2 * most, 0) if chunk else len(data)
        for match in pattern.finditer(data):
            if match.start() < settled:
                yield data[match.end():match.end() + most]
        data = data[settled:]


def _start_of(path: str) -> str:
    return next(chunks_of(path), b"").decode("latin-1")


def _as_code(name: str) -> str:
    """One spelling for EPSG's URNs and addresses. Any other name stays as it is."""
    if re.search(r"CRS:?84h?$", name, re.I):
        return "EPSG:4326"
    match = re.search(r"epsg.*?(\d+)$", name, re.I)
    return f"EPSG:{match[1]}" if match else name


def _in_geojson(path: str) -> Iterator[str]:
    for text in _texts_after(GEOJSON_CRS, path, LONGEST_GEOJSON_CRS):
        try:
            member = json.JSONDecoder().raw_decode(text.decode("utf-8", "replace"))[0]
        except ValueError:
            continue
        values = member.get("properties")
        if "type" in member and isinstance(values, dict):
            names = [f"EPSG:{values['code']}"] if "code" in values else []
            names += [str(values[key]) for key in ("name", "urn", "href", "url") if key in values]
            yield _as_code(names[0] if names else str(values))


def _in_gml(path: str) -> Iterator[str]:
    for text in _texts_after(GML_CRS, path, LONGEST_GML_CRS):
        yield _as_code(re.split(rb"[\"']", text, maxsplit=1)[0].decode("utf-8", "replace").strip())


def _in_arcinfo_prj(text: str) -> str | None:
    if not re.match(r"\s*Projection\s", text, re.I):
        return None
    words = {key.lower(): value
             for key, value in re.findall(r"(?im)^[ \t]*(Datum|Spheroid)[ \t]+(\S+)", text)}
    return str(words.get("datum") or words.get("spheroid") or "")


def _in_envi_header(text: str) -> str | None:
    """The datum is the last plain field of `map info`, unless a WKT outranks that."""
    match = re.search(r"(?i)map info\s*=\s*\{([^}]*)", text)
    if not match or re.search(r"(?i)coordinate system string\s*=\s*\{\s*\w+\[", text):
        return None
    fields = [field.strip() for field in match[1].split(",")[7:] if "=" not in field]
    return fields[-1] if fields and fields[-1].lower() not in ("north", "south") else ""


class Labels:
    """What a layer's file says of its CRS, in its own words."""

    def __init__(self, layer: QgsMapLayer) -> None:
        self.crs_names: set[str] = set()
        self.datum_name: str | None = None  # empty when a header should name one, and does not
        if layer.providerType() in ("ogr", "gdal"):
            with quietly():
                self._read(layer.source().partition("|")[0])

    def _read(self, source: str) -> None:
        is_zip = source.lower().endswith(".zip") and not source.startswith("/vsi")
        dataset = gdal.OpenEx("/vsizip/" + source if is_zip else source)
        files = (dataset.GetFileList() or []) if dataset else []
        driver = dataset.GetDriver().ShortName if files else ""
        if driver in ("GeoJSON", "GeoJSONSeq"):
            self.crs_names = set(_in_geojson(files[0]))
        elif driver == "GML":
            self.crs_names = set(_in_gml(files[0]))
        elif driver == "ENVI":
            headers = [file for file in files if file.lower().endswith(".hdr")]
            self.datum_name = _in_envi_header(_start_of(headers[0])) if headers else None
        elif not driver.endswith("VRT"):
            labels = [file for file in files if file.lower().endswith((".prj", "prj.adf"))]
            self.datum_name = _in_arcinfo_prj(_start_of(labels[0])) if labels else None

    def check_one_crs(self) -> None:
        if len(self.crs_names) > 1:
            names = ", ".join(sorted(self.crs_names)[:5])
            raise Refusal(
                f"The features are in different CRSs ({names}), so no one choice in DATUM is right "
                "for all. Export those of each CRS to a file of their own, set its CRS in the "
                "layer's properties, and convert that.",
                f"As feições estão em SRCs diferentes ({names}), e nenhuma escolha em DATUM serve "
                "a todas. Exporte as de cada SRC para um arquivo próprio, defina o SRC nas "
                "propriedades da camada e converta esse arquivo.")

    def check_not_guessed(self, read: Definition) -> None:
        """`read` is what GDAL made of the file."""
        if catalogue.of_datum_name(read.datum_name) != catalogue.SYSTEMS["wgs84"]:
            return
        doubts = [name for name in self.crs_names if not _is_on_wgs84(name)]
        if self.datum_name is not None and catalogue.fold(self.datum_name) not in WGS84_WORDS:
            doubts.append(self.datum_name)
        if doubts:
            stated = f"'{doubts[0]}'" if doubts[0] else say("no datum", "nenhum datum")
            raise Refusal(f"The file states {stated}, which QGIS takes for WGS 84 by default. "
                          "Choose the datum in DATUM.",
                          f"O arquivo declara {stated}, que o QGIS toma por WGS 84 por padrão. "
                          "Escolha o datum em DATUM.")


def _is_on_wgs84(name: str) -> bool:
    """Only a code is looked up: GDAL would open a name that is a path or an address."""
    srs = srs_of(name) if re.fullmatch(r"EPSG:\d+", name) else None
    datum = (srs.GetAttrValue("DATUM") or "") if srs else name
    return catalogue.fold(datum) in WGS84_WORDS
