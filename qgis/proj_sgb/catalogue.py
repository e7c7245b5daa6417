"""Systems, links and formats. `sgb qgis package` writes catalogue.json from the C catalogue."""

from __future__ import annotations

import json
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

_DATA = json.loads(Path(__file__).with_name("catalogue.json").read_text("utf-8"))

VERSION: str = _DATA["version"]
LIMITS: dict[str, float] = _DATA["limits"]
OUTLINE: list[list[float]] = _DATA["outline"]  # longitude and latitude
BRAZIL: list[float] = _DATA["area"]  # south, north, west and east, as every area is
SIDECAR_SUFFIXES: list[str] = _DATA["sidecar_suffixes"]
SIDECARS: dict[str, tuple[str, ...]] = {
    extension: tuple(row["sidecars"]) for row in _DATA["formats"] for extension in row["extensions"]
}


def extensions_where(flag: str) -> tuple[str, ...]:
    """The extensions, each with its dot, of the formats that have this flag."""
    return tuple(one for row in _DATA["formats"] if row[flag] for one in row["extensions"])


@dataclass(frozen=True)
class Link:
    """A transformation from a system towards SAD69. Its steps go from radians to radians."""

    id: str
    source: str
    accuracy: float | None = None
    area: list[float] | None = None
    up: str = ""
    down: str = ""
    is_affine: bool = True
    only_in_brazil: bool = False
    grid_files: tuple[str, ...] = ()  # the first is the name in the steps
    regions: tuple[Link, ...] = ()


@dataclass(frozen=True)
class System:
    name: str
    title: str
    a: float
    rf: float
    family: str = ""
    datum: str = ""
    wkt: str = ""
    base: str | None = None  # of a classical network
    parent: str | None = None
    link: Link | None = None
    modern: bool = False
    dynamic: bool = False
    guarded: bool = False

    @property
    def ellipsoid(self) -> str:
        return f"+a={self.a!r} +rf={self.rf!r}" if self.rf else f"+R={self.a!r}"

    def has_ellipsoid(self, a: float, rf: float) -> bool:
        return (abs(a - self.a) <= LIMITS["axis_rounding"]
                and abs(rf - self.rf) <= LIMITS["inverse_flattening_rounding"])


def _with_links(row: dict[str, object]) -> object:
    return Link(**row) if "source" in row else row  # type: ignore[arg-type]


SYSTEMS = {row["name"]: System(**row)
           for row in json.loads(json.dumps(_DATA["systems"]), object_hook=_with_links)}
SIRGAS2000 = SYSTEMS["sirgas2000"]


def fold(name: str) -> str:
    """Without case, accents, punctuation, or the prefix that Esri gives a datum."""
    plain = unicodedata.normalize("NFKD", re.sub(r"^(d|gcs)_", "", name.lower()))
    return re.sub(r"[^a-z0-9]", "", plain)


def spelled(name: str) -> System | None:
    """As a user names it."""
    return SYSTEMS.get(_DATA["spellings"].get(fold(name)))


def of_datum_code(code: str) -> System | None:
    return SYSTEMS.get(_DATA["datum_codes"].get(code))


def of_datum_name(name: str) -> System | None:
    """As a CRS names its datum, which never means a network that shares a datum's code."""
    system = spelled(name)
    return of_datum_code(system.datum) if system else None


def likely_on(a: float, rf: float) -> list[System]:
    """The datums that old records on this ellipsoid may be on."""
    return [system for system in SYSTEMS.values()
            if not system.base and not system.dynamic and system.has_ellipsoid(a, rf)]


@dataclass(frozen=True)
class Leg:
    link: Link
    is_up: bool

    @property
    def steps(self) -> str:
        return self.link.up if self.is_up else self.link.down


def _climb(system: System) -> list[Link]:
    return [system.link, *_climb(SYSTEMS[system.parent])] if system.link and system.parent else []


def legs_between(source: System, target: System) -> list[Leg]:
    """The links form a tree, whose root is SAD69."""
    up, down = _climb(source), _climb(target)
    while up and down and up[-1] == down[-1]:
        del up[-1], down[-1]
    return [Leg(link, True) for link in up] + [Leg(link, False) for link in reversed(down)]
