"""Messages in QGIS's bar, each with a button to the algorithm."""

from __future__ import annotations

import html
from typing import Any

from qgis.core import QgsMapLayer, QgsRasterLayer
from qgis.PyQt.QtWidgets import QPushButton

from .compat import INFO, WARNING
from .language import say
from .misplacement import Misplacement

MOST_NAMED = 3


def open_dialog(is_raster: bool, source: str) -> None:
    import processing

    algorithm = "sgb:convertraster" if is_raster else "sgb:convertlayer"
    processing.execAlgorithmDialog(algorithm, {"INPUT": source} if source else {})


def _push(iface: Any, text: str, level: Any, is_raster: bool, source: str) -> None:
    item = iface.messageBar().createMessage("proj-sgb", html.escape(text))
    button = QPushButton(say("Convert…", "Converter…"), item)
    button.clicked.connect(lambda: open_dialog(is_raster, source))
    item.layout().addWidget(button)
    iface.messageBar().pushWidget(item, level, 0)


def _size(metres: list[float]) -> str:
    least, most = f"{min(metres):.0f}", f"{max(metres):.0f}"
    return f"{most} m" if least == most else say(f"{least} to {most} m", f"{least} a {most} m")


def tell_of_layers(iface: Any, rows: list[tuple[QgsMapLayer, Misplacement, bool]]) -> None:
    """One message for all that arrived together: for those that are not in place, if any."""
    astray = [row for row in rows if not row[2]]
    rows = astray or rows
    if not rows:
        return
    names = ", ".join(row[0].name() for row in rows[:MOST_NAMED])
    names += f" (+{len(rows) - MOST_NAMED})" if len(rows) > MOST_NAMED else ""
    size = _size([metres for row in rows for metres in row[1].metres])
    if not astray:
        text = say(f"{names}: drawn in place. QGIS alone would be {size} off, as its GDAL tools "
                   "still are.", f"{names}: desenhado no lugar. O QGIS sozinho erraria {size}, "
                   "como as ferramentas GDAL ainda erram.")
    elif all(row[1].end for row in rows):
        text = say(f"{names}: drawn unshifted, about {size} off. Convert it first.",
                   f"{names}: desenhado sem transformação, com erro de cerca de {size}. "
                   "Converta antes de usar.")
    else:
        text = say(f"{names}: the datum is unknown, so it may be drawn {size} off.",
                   f"{names}: datum desconhecido; o desenho pode ter erro de {size}.")
    first = rows[0][0]
    _push(iface, text, WARNING if astray else INFO, isinstance(first, QgsRasterLayer), first.id())


def tell_of_bypass(iface: Any, layer: QgsMapLayer, found: Misplacement) -> None:
    name, size = layer.name(), _size(found.metres)
    _push(iface, say(f"That tool leaves {name} unshifted, so its result is {size} off.",
                     f"Essa ferramenta não transforma {name}, e o resultado tem erro de {size}."),
          WARNING, isinstance(layer, QgsRasterLayer), layer.source())
