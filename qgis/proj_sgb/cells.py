"""A cell of a table as an angle or a length. What could be read in two ways is refused."""

from __future__ import annotations

import math
import re

from .language import Refusal

PART = r"(\d+(?:[.,]\d+)?)"
SIDE = r"(sul|south|norte|north|oeste|west|leste|east|[nsewol])?"
ANGLE = re.compile(rf"{SIDE}\s*([-+])?\s*{PART}(?:(?:\s*[°º˚d:]\s*|\s+){PART}"
                   rf"(?:(?:\s*['’′´:]\s*|\s+){PART})?)?\s*[°º˚'’′´\"”″]*\s*{SIDE}")
GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
PLAIN = re.compile(r"[-+]?\d+(?:[.,]\d+)?")
NO_HEIGHT = {"", "-", "na", "n/a", "n/d", "nd", "null", "-9999", "-99999", "-32768"}


def text_of(value: object) -> str:
    is_null = value is None or (hasattr(value, "isNull") and value.isNull())
    if not is_null and not isinstance(value, (str, int, float)):
        raise Refusal("is stored as a time or a date: format the column as text, and type it again",
                      "está guardado como hora ou data: formate a coluna como texto e redigite")
    return "" if is_null else str(value).strip().lower().replace("−", "-").replace("–", "-")


def _is_a_number(value: object) -> bool:
    return isinstance(value, (int, float)) and math.isfinite(value)


def has_side(value: object) -> bool:
    return bool(re.search(r"^[a-z]|[a-z]$", text_of(value)))


def has_sign(value: object) -> bool:
    return has_side(value) or text_of(value).startswith(("-", "+"))


def angle(value: object, is_latitude: bool) -> float:
    if _is_a_number(value):
        return float(text_of(value))
    match = ANGLE.fullmatch(text_of(value))
    before, sign, *texts, after = match.groups() if match else [None] * 3
    parts = [float(text.replace(",", ".")) for text in texts if text]
    side = (before or after or " ")[0]
    is_negative = sign == "-" or side in "swo"
    if (not parts or (before and after) or any(part % 1 for part in parts[:-1])
            or max(parts[1:2] or [0]) >= 60 or max(parts[2:] or [0]) > 60
            or (sign and side != " " and (sign == "-") != (side in "swo"))):
        raise Refusal("is not an angle in degrees, or in degrees, minutes and seconds",
                      "não é um ângulo em graus, nem em graus, minutos e segundos")
    if side != " " and (side in "ns") != is_latitude:
        raise Refusal("has the hemisphere of the other axis: swap the two columns",
                      "tem o hemisfério do outro eixo: troque as duas colunas")
    return float(sum(p / 60 ** i for i, p in enumerate(parts)) * (-1 if is_negative else 1))


def on_side(degrees: float, value: object, side: str) -> float:
    """`side` is the letter that a heading or a column gives."""
    is_negative = side in ("s", "w", "o")
    if degrees and (degrees < 0) != is_negative and (degrees < 0 or has_side(value)):
        raise Refusal("is in the other hemisphere than its heading or column says",
                      "está em outro hemisfério que o do cabeçalho ou da coluna")
    return -abs(degrees) if is_negative else degrees


def length(value: object, is_height: bool = False) -> float:
    """333.000 has a thousands mark, as no UTM easting is so small. A height of 712.345 has none."""
    text = re.sub(r"\s*m$", "", text_of(value))
    if _is_a_number(value):
        if not is_height and 0 < float(text) < 1000 and float(text) % 1:
            raise Refusal("may have lost a thousands mark: give the file's path as the table",
                          "pode ter perdido o ponto de milhar: indique o caminho do arquivo")
        return float(text)
    grouped, plain = GROUPED.fullmatch(text), PLAIN.fullmatch(text)
    if grouped and plain and is_height and abs(float(text.replace(",", "."))) < 20:
        raise Refusal("could have a decimal mark or a thousands mark: write it in another way",
                      "pode ter separador decimal ou de milhar: escreva de outra forma")
    if grouped and not (plain and is_height):
        return float(text.replace(grouped.group(1), "").replace(",", "."))
    if plain:
        return float(text.replace(",", "."))
    raise Refusal("is not a number in metres", "não é um número em metros")


def height(value: object) -> float:
    return math.nan if re.sub(r"[.,]0+$", "", text_of(value)) in NO_HEIGHT else length(value, True)
