"""From a raster's pixels to its own coordinates, and what the user is told of its control points
(src/formats/gis/georeference.c and control_points.c)."""

from __future__ import annotations

import math
from typing import Any

import numpy

from . import arcgis, sheet_check
from .language import Refusal, say
from .sheet import Array, Model, Sheet
from .sheet_check import Finding, Verdict

MOST_LISTED = 100


def wkt_of_points(raster: Any) -> str:
    """Empty unless control points place the raster and state a CRS, which outranks the raster's."""
    if arcgis.has_points(raster):
        return arcgis.wkt_of(raster)
    srs = None if arcgis.geotransform_of(raster) else raster.GetGCPSpatialRef()
    return str(srs.ExportToWkt(["FORMAT=WKT2_2019"])) if srs else ""


def _read_points(raster: Any) -> tuple[list[str], Array, Array]:
    """A point that has no name is known by its place in the file, from 1."""
    if arcgis.has_points(raster):
        pixels, ground = arcgis.read_points(raster)
        return [str(index + 1) for index in range(len(pixels))], pixels, ground
    points = raster.GetGCPs()
    if not points:
        raise Refusal("The raster is not georeferenced.", "O raster não está georreferenciado.")
    return ([point.Id or str(index + 1) for index, point in enumerate(points)],
            numpy.array([(point.GCPPixel, point.GCPLine) for point in points]),
            numpy.array([(point.GCPX, point.GCPY) for point in points]))


def _residual_lines(model: Model, names: list[str], suspects: list[int]) -> list[str]:
    rms, total = math.sqrt(model.squares / model.count), len(names)
    lines = [say(f"Control points: a polynomial of order {model.order} fitted to {model.count} of "
                 f"{total}; RMS residual {rms:.2f} pixels.",
                 f"Pontos de controle: polinômio de grau {model.order} ajustado a {model.count} de "
                 f"{total}; resíduo RMS de {rms:.2f} pixels.")]
    for index, name in enumerate(names):
        if total > MOST_LISTED and model.used[index] and index not in suspects:
            continue
        pixel = "({:.1f}, {:.1f})".format(*model.sheet.pixels[index])
        ground = "({:.10g}, {:.10g})".format(*model.sheet.ground[index])
        residual = f"{model.residuals[index]:.2f} pixels"
        lines.append(say(f"Point {name} at pixel {pixel}, given as {ground}: residual {residual}",
                         f"Ponto {name} no pixel {pixel}, dado como {ground}: resíduo {residual}"))
    return lines


def _warnings(model: Model, names: list[str]) -> list[str]:
    warnings = []
    unchecked = ", ".join(names[index] for index in sheet_check.unchecked(model))
    if unchecked:
        warnings.append(say(
            f"An error in these control points would not show in the residuals: {unchecked}. "
            "Compare the result with a known place.",
            f"Um erro nestes pontos de controle não apareceria nos resíduos: {unchecked}. "
            "Compare o resultado com um lugar conhecido."))
    if model.magnification() > sheet_check.SAFE_MAGNIFICATION:
        warnings.append(say(
            "The control points cover little of the raster, so their errors grow up to "
            f"{model.magnification():.0f} times at its edges.",
            "Os pontos de controle cobrem pouco do raster, e seus erros crescem até "
            f"{model.magnification():.0f} vezes nas bordas."))
    if model.scatter > sheet_check.tolerance(model.sheet) / 2:
        warnings.append(say(
            f"The control points agree only to about {model.scatter:.0f} pixels.",
            f"Os pontos de controle só concordam dentro de uns {model.scatter:.0f} pixels."))
    if model.is_mirrored():
        warnings.append(say(
            "The control points mirror the image: check that no two are swapped, and that rows "
            "count down from the top.", "Os pontos de controle espelham a imagem: confira se não "
            "há dois trocados, e se as linhas são contadas de cima para baixo."))
    return warnings


def _cause(finding: Finding, model: Model, names: list[str]) -> tuple[str, str]:
    """In English and in Portuguese."""
    at_fault = ", ".join(name for index, name in enumerate(names)
                         if index in finding.suspects or not model.used[index])
    if finding.verdict == Verdict.BLUNDERS:
        return (f"These control points disagree with the others: {at_fault}. Georeference the "
                "raster again, with them corrected or left out.",
                f"Estes pontos de controle discordam dos outros: {at_fault}. Georreferencie o "
                "raster de novo, corrigindo-os ou deixando-os de fora.")
    if finding.verdict == Verdict.SUSPECTS:
        return (f"At least one of control points {at_fault} is wrong, and the points are too few "
                "to tell which. Check them against the sheet, or add more points.",
                f"Ao menos um dos pontos de controle {at_fault} está errado, e os pontos são "
                "poucos para dizer qual. Confira-os na carta, ou acrescente outros.")
    if finding.verdict == Verdict.MISSHAPEN:
        unchecked = ", ".join(names[index] for index in sheet_check.unchecked(model))
        return ("The pixels come out far from square, and no residual can check these control "
                f"points: {unchecked}. Check the points against the sheet, or add more.",
                "Os pixels saem longe de quadrados, e nenhum resíduo verifica estes pontos de "
                f"controle: {unchecked}. Confira os pontos na carta, ou acrescente outros.")
    limit = sheet_check.tolerance(model.sheet)
    return (f"The control points agree only to {model.scatter:.1f} pixels, and the limit is "
            f"{limit:.1f}. Check those with the largest residuals. If they are right and the image "
            "is that bent, add more points all over it, or rectify it in the Georeferencer and "
            "convert the result.",
            f"Os pontos de controle só concordam dentro de {model.scatter:.1f} pixels, e o limite "
            f"é {limit:.1f}. Confira os de maior resíduo. Se estão certos e a imagem é mesmo "
            "deformada, acrescente pontos por toda ela, ou retifique-a no Georreferenciador e "
            "converta o resultado.")


class Georeference:
    """By the raster's geotransform, or else by the model that its control points support. Raises
    Refusal where they support none."""

    def __init__(self, raster: Any, is_in_degrees: bool) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.geotransform = None
        if not arcgis.has_points(raster):
            arcgis.check_no_correction(raster)
            self.geotransform = arcgis.geotransform_of(raster)
        if not self.geotransform:
            names, pixels, ground = _read_points(raster)
            size = (raster.RasterXSize, raster.RasterYSize)
            self.model = self._checked(Sheet(pixels, ground, size, is_in_degrees), names)

    def _checked(self, sheet: Sheet, names: list[str]) -> Model:
        is_finite = numpy.isfinite(sheet.pixels + sheet.ground).all(axis=1)
        if not is_finite.all():
            name = names[is_finite.argmin()]
            raise Refusal(f"Control point {name} has a coordinate that is not a number. Correct "
                          "it, or remove it.", f"O ponto de controle {name} tem uma coordenada "
                          "que não é um número. Corrija-o ou remova-o.")
        finding = sheet_check.check(sheet)
        if not finding.model:
            raise Refusal("The control points are too few, too close together or too nearly on one "
                          "line to place the whole raster. Georeference it again, with a point "
                          "near each corner.", "Os pontos de controle são poucos, ou estão juntos "
                          "ou alinhados demais, para posicionar todo o raster. Georreferencie-o de "
                          "novo, com um ponto perto de cada canto.")
        self.notes = _residual_lines(finding.model, names, finding.suspects)
        if finding.verdict != Verdict.SOUND:
            english, portuguese = _cause(finding, finding.model, names)
            raise Refusal("\n".join([english, *self.notes]), "\n".join([portuguese, *self.notes]))
        self.warnings = _warnings(finding.model, names)
        return finding.model

    def locate(self, pixels: Array) -> Array:
        if not self.geotransform:
            return self.model.locate(pixels)
        terms = numpy.reshape(self.geotransform, (2, 3))
        return terms[:, 0] + pixels @ terms[:, 1:].T
