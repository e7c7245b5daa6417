"""A CSV file as a layer. GDAL would take the " of seconds for a quote, and join cells and rows."""

from __future__ import annotations

import codecs
import csv
import io
from pathlib import Path

from qgis.core import QgsFeature, QgsField, QgsVectorLayer

from .language import Refusal


def decode(data: bytes) -> str:
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return data.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def read(path: str) -> QgsVectorLayer:
    """Every column is text. The first line is the header, and shows the delimiter."""
    text = decode(Path(path).read_bytes())
    delimiter = next((mark for mark in ";\t|" if mark in text.partition("\n")[0]), ",")
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter)
    names = [name.strip() or f"field_{i + 1}" for i, name in enumerate(next(rows, []))]
    layer = QgsVectorLayer("None?field=text:string(0)", Path(path).stem, "memory")
    provider, model = layer.dataProvider(), layer.fields().at(0)
    provider.deleteAttributes([0])
    for name in names:
        field = QgsField(model)
        field.setName(name)
        provider.addAttributes([field])
    layer.updateFields()
    for row in filter(any, rows):
        if any(row[len(names):]) or len(names) != layer.fields().count():
            raise Refusal(f"Line {rows.line_num} has more cells than line 1 has names. Line 1 must "
                          "be the header: delete any title above that.",
                          f"A linha {rows.line_num} tem mais células que os nomes da linha 1, que "
                          "deve ser o cabeçalho: apague qualquer título acima dele.")
        feature = QgsFeature(layer.fields())
        feature.setAttributes((row + [""] * len(names))[:len(names)])
        provider.addFeature(feature)
    return layer
