"""Which datum a CRS is on, by the rules of `sgb transform` (src/core/naming/recognise.c)."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

import numpy

from . import catalogue, pipeline
from .catalogue import LIMITS, SIRGAS2000, SYSTEMS, Link, System
from .definition import Definition
from .language import Refusal, say


@dataclass(frozen=True)
class Recognition:
    system: System  # the catalogue's, or one that is made of the CRS's own TOWGS84
    named: System | None = None  # in the second case, the one that its names give
    warning: str = ""


class UnknownDatum(Refusal):
    def __init__(self, definition: Definition) -> None:
        self.likely = catalogue.likely_on(definition.a, definition.rf)
        names = ", ".join(f"{system.name} ({system.family})" for system in self.likely)
        super().__init__(
            f"The datum '{definition.datum_name}' is unknown, and an ellipsoid alone does not tell "
            "it. Choose it in DATUM" + (f"; that ellipsoid suits {names}." if names else "."),
            f"O datum '{definition.datum_name}' é desconhecido, e só o elipsoide não o identifica. "
            "Escolha-o em DATUM" + (f"; esse elipsoide serve a {names}." if names else "."))


class ForeignDatum(Refusal):
    def __init__(self, definition: Definition) -> None:
        super().__init__(
            f"'{definition.datum_name}' is none of Brazil's datums. If that is right, use QGIS's "
            "own Reproject or Warp; if not, choose the datum in DATUM.",
            f"'{definition.datum_name}' não é um datum brasileiro. Se estiver certo, use o "
            "Reprojetar do próprio QGIS; se não, escolha o datum em DATUM.")


def _contradiction(first: str, second: str) -> Refusal:
    return Refusal(f"The CRS contradicts itself: it says {first}, but has {second}. Choose the "
                   "datum in DATUM.",
                   f"O SRC se contradiz: diz {first}, mas tem {second}. Escolha o datum em DATUM.")


def _may_label(label: System, datum: System) -> bool:
    """A datum's plain name may label one of its later adjustments, but not the other way round."""
    return label.datum == datum.datum or (label.modern and datum.modern) or datum.base == label.name


def _by_names(definition: Definition) -> System | None:
    by_code = catalogue.of_datum_code(definition.datum_code)
    by_name = catalogue.of_datum_name(definition.datum_name)
    if definition.is_registered and not by_code and (definition.datum_code or not by_name):
        return None
    stem = re.split(r"(?i) / |[_ ]UTM|_Brazil_Poly|_Poly", definition.name)
    labels = [definition.geographic_name, stem[0] if stem[1:] else "", definition.datum_of_code]
    best = None
    clues = [(by_code, True), (by_name, True)]
    for system, is_of_the_datum in clues + [(catalogue.of_datum_name(n), False) for n in labels]:
        fits = system is not None and system.has_ellipsoid(definition.a, definition.rf)
        if not system or not (fits or is_of_the_datum or best):
            continue
        if is_of_the_datum and not fits:
            raise _contradiction(system.family, f"a = {definition.a:.10g} m")
        best = best or system
        if not _may_label(system, best):
            raise _contradiction(best.title, system.title)
    return best


def _with_own_shift(definition: Definition, values: tuple[float, ...], title: str) -> System:
    own = System("towgs84", title, definition.a, definition.rf)
    words = " ".join(f"+{k}={v!r}" for k, v in zip(["x", "y", "z", "rx", "ry", "rz", "s"], values))
    helmert = f"+proj=helmert {words} +convention=position_vector"

    def steps(start: System, middle: str, end: System) -> str:
        return (f" +step +proj=cart {start.ellipsoid} +step {middle}"
                f" +step +inv +proj=cart {end.ellipsoid}")

    link = Link("towgs84", "the CRS's own TOWGS84", up=steps(own, helmert, SIRGAS2000),
                down=steps(SIRGAS2000, "+inv " + helmert, own))
    return System("towgs84", title, own.a, own.rf, parent=SIRGAS2000.name, link=link)


def _departure(own: System, system: System) -> float:
    """Metres between where the two go; infinite when the catalogue's way is of another kind."""
    legs = catalogue.legs_between(system, SIRGAS2000)
    if not own.link or not all(leg.link.is_affine for leg in legs):
        return math.inf
    middle = numpy.array([[LIMITS["middle_longitude"], LIMITS["middle_latitude"], 0]])
    ours = pipeline.shift("".join(leg.steps for leg in legs), middle)
    its = pipeline.shift(own.link.up, middle)
    return math.hypot(pipeline.metres_between(ours, its, system.a), ours[0, 2] - its[0, 2])


def _weigh_shift(definition: Definition, values: tuple[float, ...],
                 named: System | None) -> Recognition:
    likely = [s for s in catalogue.likely_on(definition.a, definition.rf) if s.guarded]
    own = _with_own_shift(definition, values, named.title if named else definition.geographic_name)
    if named and not any(values):
        return Recognition(named, warning="" if named.modern else say(
            f"The CRS's TOWGS84 is all zeros, which would leave {named.family} unshifted. It is "
            "set aside.",
            f"O TOWGS84 do SRC é todo zero, o que deixaria o {named.family} sem transformação. "
            "Ele foi ignorado."))
    if not any(values) and likely and not definition.is_registered:
        raise UnknownDatum(definition)
    if named and named.modern and math.hypot(*values[:3]) > LIMITS["most_between_modern_frames"]:
        raise _contradiction(named.title, f"TOWGS84 {values[:3]}")
    for system in [named] if named else [] if definition.is_registered else likely:
        if _departure(own, system) < LIMITS["same_shift"]:
            return Recognition(system)
    return Recognition(own, named, say(
        f"The CRS's own TOWGS84 {values[:3]} is obeyed. For IBGE's parameters, choose the datum "
        "in DATUM.",
        f"O TOWGS84 do próprio SRC, {values[:3]}, foi obedecido. Para os parâmetros do IBGE, "
        "escolha o datum em DATUM.") if named or likely else "")


def recognise(definition: Definition) -> Recognition:
    if definition.has_other_binding:
        raise ForeignDatum(definition)
    named = _by_names(definition)
    if definition.to_wgs84 is not None:
        return _weigh_shift(definition, definition.to_wgs84, named)
    if not named:
        raise (ForeignDatum if definition.is_registered else UnknownDatum)(definition)
    return Recognition(named)


def networks_of(system: System) -> list[str]:
    return [network.name for network in SYSTEMS.values() if network.base == system.name]
