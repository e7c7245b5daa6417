"""What a table's headings and other columns say about its points: hemisphere, zone and datum."""

from __future__ import annotations

import re

from qgis.core import QgsFeature

from . import catalogue, cells
from .catalogue import System
from .language import Refusal

SIDE_IN_HEADING = re.compile(r"[\s_(\[°º](s|sul|south|n|norte|north|w|o|oeste|west)[)\]]?$")
HEMISPHERE = re.compile(r"n[\s_/-]?s|hem(isf[eé]rio|isphere)?([\s_.]*lat.*)?")
ZONE = re.compile(r"(utm[\s_]*)?(fuso|zona|zone|mc|meridiano central)([\s_]*utm)?")
ZONE_CELL = re.compile(r"(UTM|MC)?\s*(?:FUSO|ZON[AE])?\s*-?(\d{1,2})(?:\.0)?[°º]?\s*"
                       r"([F-S]?)(?:UL|OUTH|ORT[EH]|W|O)?")
SOUTHERN_BANDS = "FGHJKLMS"


def zone_in(text: str) -> tuple[int, str] | None:
    """From 23S, 23K, Fuso 23 Sul, mc45 or -45. The hemisphere is "S", "N" or "" for none."""
    match = ZONE_CELL.fullmatch(text.upper())
    if not match or not 1 <= int(match[2]) <= 75:
        return None
    number, letter = int(match[2]), match[3].replace("O", "")
    is_meridian = number % 6 == 3 and (match[1] == "MC" or number > catalogue.LIMITS["last_zone"])
    side = letter and ("S" if letter in SOUTHERN_BANDS else "N")
    return ((183 - number) // 6 if is_meridian else number, side)


class Statements:
    def __init__(self, names: list[str], axes: list[str], datum: System,
                 zone: tuple[int, str] | None) -> None:
        others = [name for name in names if name not in axes]
        self.datum, self.zone = datum, zone
        self.hemispheres = [name for name in others if HEMISPHERE.fullmatch(name.lower())]
        self.zones = [name for name in others if zone and ZONE.fullmatch(name.lower())]
        self.datums = [name for name in others if name.lower() == "datum"]
        matches = [SIDE_IN_HEADING.search(name.lower()) for name in axes[:2]]
        self.headed_sides = [match[1][0] if match else "" for match in matches]

    def side_of(self, feature: QgsFeature, axis: int) -> str:
        """Its first letter, or "" when only the cell can tell."""
        stated = [cells.text_of(feature[name])[:1] for name in self.hemispheres if axis == 1]
        return next((side for side in stated if side in ("n", "s")), self.headed_sides[axis])

    def _contradicts(self, name: str, text: str) -> bool:
        if name in self.datums:
            system = catalogue.spelled(text)
            return not system or system.datum != self.datum.datum
        stated = zone_in(text) if name in self.zones else (0, text[0].upper())
        if not stated:
            return any(letter.isdigit() for letter in text)
        return bool(self.zone and stated and (stated[0] not in (0, self.zone[0])
                                              or stated[1] not in ("", self.zone[1])))

    def check(self, feature: QgsFeature) -> None:
        for name in self.datums + self.zones + self.hemispheres:
            text = cells.text_of(feature[name])
            if text and self._contradicts(name, text):
                raise Refusal(
                    f"Row {feature.id()}: column '{name}' says '{feature[name]}', which is not "
                    "what was chosen. Convert a selection of the rows at a time, or rename that "
                    "column if it is wrong.",
                    f"Linha {feature.id()}: a coluna '{name}' diz '{feature[name]}', diferente do "
                    "que foi escolhido. Converta uma seleção de linhas por vez, ou renomeie essa "
                    "coluna se ela estiver errada.")
