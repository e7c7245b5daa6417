"""The way from one CRS to another, with the checks of `sgb transform`."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy

from . import catalogue, grids, pipeline
from .catalogue import BRAZIL, LIMITS, OUTLINE, Leg, System
from .definition import Definition
from .language import Refusal, say
from .pipeline import FROM_DEGREES, TO_DEGREES, Points
from .recognise import Recognition, networks_of, recognise


class BadPoint(Refusal):
    def __init__(self, index: int, english: str, portuguese: str) -> None:
        super().__init__(english, portuguese)
        self.index = index


def _require(good: Points, english: str, portuguese: str) -> None:
    if not good.all():
        raise BadPoint(int(good.argmin()), english, portuguese)


def _within(area: list[float], points: Points) -> Points:
    south, north, west, east = area
    lon, lat = points[:, 0], points[:, 1]
    return (lat >= south) & (lat <= north) & (lon >= west) & (lon <= east)


def _within_outline(points: Points) -> Points:
    """By the number of edges to the east."""
    lon, lat = points[:, 0], points[:, 1]
    inside = numpy.zeros(len(points), bool)
    for (x0, y0), (x1, y1) in zip(OUTLINE, OUTLINE[1:]):
        is_on_its_left = (lon - x0) * (y1 - y0) < (lat - y0) * (x1 - x0)
        inside ^= ((y0 > lat) != (y1 > lat)) & (is_on_its_left == (y1 > y0))
    return inside


def _require_area(good: Points) -> None:
    _require(good, "is outside the area of the transformation. Check the CRS, the datum and the "
             "zone, or leave that feature out", "está fora da área da transformação. Confira o "
             "SRC, o datum e o fuso, ou deixe essa feição de fora")


@dataclass(frozen=True)
class End:
    definition: Definition
    recognition: Recognition

    @staticmethod
    def of(definition: Definition, datum: System | None = None) -> End:
        return End(definition, Recognition(datum) if datum else recognise(definition))

    @property
    def system(self) -> System:
        return self.recognition.system

    @property
    def named(self) -> System:
        """The datum, even where the CRS's own TOWGS84 is obeyed instead of the catalogue."""
        return self.recognition.named or self.system

    @property
    def label(self) -> str:
        plane = self.definition.name.rpartition(" / ")[2] if self.definition.projection else ""
        return self.system.title + (f" / {plane}" if plane else "")

    @property
    def is_utm(self) -> bool:
        return "+proj=utm" in self.definition.projection

    def steps(self, to_radians: bool) -> str:
        """Between its own coordinates, and radians from Greenwich."""
        plain = self.definition
        ellipsoid = "" if plain.is_on_a_sphere else self.system.ellipsoid
        seconds = plain.meridian * (3600 if to_radians else -3600)
        turn = f" +step +proj=geogoffset +dlon={seconds!r}" if seconds else ""
        plane = f"{plain.projection} {ellipsoid}"
        if to_radians:
            return (f" +step +inv {plane}" if plain.projection else FROM_DEGREES) + turn
        return turn + (f" +step {plane}" if plain.projection else TO_DEGREES)


class Route:
    def __init__(self, source: End, target: End, grid_folder: str = "") -> None:
        self.source, self.target = source, target
        start, end = source.system, target.system
        if start.dynamic != end.dynamic or (start.dynamic and start != end):
            raise Refusal("Coordinates in an ITRF change with time. Convert them with "
                          "`sgb transform --epoch`.", "Coordenadas em um ITRF mudam com o tempo. "
                          "Converta-as com `sgb transform --epoch`.")
        # A TOWGS84 is a way out of a datum. Within one datum it does not apply.
        is_one_datum = source.recognition.named == end or target.recognition.named == start
        self.legs = [] if is_one_datum else catalogue.legs_between(start, end)
        self.grids = {leg.link.grid_files[0]: grids.quoted_path(leg.link, grid_folder)
                      for leg in self.legs if leg.link.grid_files}
        self.regions_used: dict[str, Leg] = {}
        self.regions_overlap = False

    def _steps_of(self, leg: Leg) -> str:
        name = leg.link.grid_files[0] if leg.link.grid_files else None
        return leg.steps.replace(name, self.grids[name]) if name else leg.steps

    def _check_area(self, points: Points) -> None:
        """WGS 84 stands for SIRGAS2000 wherever the leg beside it applies."""
        links = [leg.link for leg in self.legs
                 if len(self.legs) == 1 or leg.link != catalogue.SYSTEMS["wgs84"].link]
        for area in [link.area for link in links if link.area] if links else [BRAZIL]:
            _require_area(_within(area, points))
        if any(link.only_in_brazil for link in links):
            _require_area(_within_outline(points))

    def _shift_by_region(self, leg: Leg, points: Points) -> Points:
        """Where areas overlap, the first serves."""
        moved, left = points.copy(), numpy.ones(len(points), bool)
        for region in leg.link.regions:
            within = _within(region.area or BRAZIL, points)
            held = left & within
            self.regions_overlap |= bool((within & ~left).any())
            if held.any():
                self.regions_used[region.id] = Leg(region, leg.is_up)
                moved[held] = pipeline.shift(self.regions_used[region.id].steps, points[held])
            left &= ~held
        _require_area(~left)
        return moved

    def locate(self, points: Points) -> Points:
        """In degrees on the source's datum."""
        return pipeline.run(self.source.steps(True) + TO_DEGREES, points)

    def move(self, points: Points) -> Points:
        """Raises BadPoint for the first that fails. Heights come in as 0."""
        if self.source.is_utm:
            east = points[:, 0]
            _require((abs(east) >= LIMITS["least_easting"])
                     & (abs(east - 500e3) <= LIMITS["widest_zone"]),
                     "has no possible UTM easting. Check the CRS",
                     "não tem um valor de E possível em UTM. Confira o SRC")
        points = self.locate(points)
        _require_area(numpy.isfinite(points).all(axis=1))
        self._check_area(points)
        for leg in self.legs:
            points = (self._shift_by_region(leg, points) if leg.link.regions
                      else pipeline.shift(self._steps_of(leg), points))
            _require(numpy.isfinite(points).all(axis=1),
                     "is outside IBGE's grid, or that file is damaged. Choose the datum as "
                     "measured by satellite, or leave that feature out",
                     "está fora da grade do IBGE, ou o arquivo está danificado. Escolha o datum "
                     "medido por satélite, ou deixe essa feição de fora")
        points = pipeline.run(FROM_DEGREES + self.target.steps(False), points)
        _require(numpy.isfinite(points).all(axis=1), "has no place in the target CRS",
                 "não tem lugar no SRC de destino")
        return points

    def as_pipeline(self) -> str:
        """For the points that were moved, which must have kept to one region of each leg."""
        steps = ""
        for leg in self.legs:
            used = [one for one in self.regions_used.values() if one.link in leg.link.regions]
            if leg.link.regions and len(used) != 1:
                raise Refusal("It spans basins that have different parameters: cut it by basin, "
                              "or use `sgb transform`.", "Abrange bacias com parâmetros "
                              "diferentes: recorte por bacia, ou use `sgb transform`.")
            steps += used[0].steps if used else self._steps_of(leg)
        return (f"+proj=pipeline{self.source.steps(True)} +step +proj=push +v_3{steps}"
                f" +step +proj=pop +v_3{self.target.steps(False)}")

    def provenance(self) -> dict[str, str]:
        links = [leg.link for leg in self.legs]
        accuracy = math.hypot(*(math.nan if k.accuracy is None else k.accuracy for k in links))
        sources = [link.source for link in links]
        sources += [f"{code} {leg.link.source}" for code, leg in self.regions_used.items()]
        return {"SGB_VERSION": f"proj-sgb {catalogue.VERSION}",
                "SGB_SOURCE_CRS": self.source.label, "SGB_TARGET_CRS": self.target.label,
                "SGB_ROUTE": " + ".join(link.id for link in links) or "no change of datum",
                "SGB_SOURCES": "; ".join(sources) or "none",
                "SGB_ACCURACY": "unknown" if math.isnan(accuracy) else f"{accuracy:.2g} m",
                "SGB_GRID": "; ".join(self.grids) or "none"}

    def warnings(self) -> list[str]:
        networks = ", ".join(networks_of(self.source.system)) if self.target.system.modern else ""
        advice = say(
            "This route uses parameters. If the data were tied to the classical network, IBGE's "
            f"grid may land tens of metres away: choose one of {networks} in DATUM.",
            "Esta rota usa parâmetros. Se os dados foram amarrados à rede clássica, a grade do "
            f"IBGE pode dar dezenas de metros de diferença: escolha {networks} em DATUM.")
        overlap = say("Some points lie in the areas of two basins, and took the first.",
                      "Alguns pontos ficam nas áreas de duas bacias, e usaram a primeira.")
        texts = [self.source.recognition.warning, self.target.recognition.warning,
                 overlap if self.regions_overlap else ""]
        return [text for text in texts + [advice if networks else ""] if text]
