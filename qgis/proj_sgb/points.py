"""The algorithm that makes points from the columns of a table."""

from __future__ import annotations

from typing import Any

from qgis.core import (QgsFeature, QgsGeometry, QgsPoint, QgsProcessingContext,
                       QgsProcessingFeatureSource, QgsProcessingParameterFeatureSource,
                       QgsProcessingParameterField, QgsProcessingParameterString)

from . import cells, definition, provenance, text_table
from .algorithm import Parameters
from .compat import ANY_TABLE, POINT, POINT_Z
from .features import FeatureConversion
from .language import Refusal, say
from .route import End
from .statements import Statements, zone_in

TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".ods")


class PointsFromTable(FeatureConversion):
    def name(self) -> str:
        return "pointsfromtable"

    def displayName(self) -> str:
        return say("Make points from a table", "Criar pontos a partir de uma tabela")

    def shortHelpString(self) -> str:
        return say(
            "Reads coordinates from two columns, and converts them. Angles may be decimal, or "
            "degrees, minutes and seconds, and need a sign or a hemisphere. Decimal commas and "
            "thousands marks are read.\nThe columns stay as they are, and a height is not shifted.",
            "Lê as coordenadas de duas colunas e as converte. Os ângulos podem ser decimais ou em "
            "graus, minutos e segundos, e precisam de sinal ou hemisfério. Vírgula decimal e "
            "separador de milhar são aceitos.\nAs colunas ficam como estão, e a cota não muda.")

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        self.addParameter(QgsProcessingParameterFeatureSource(
            "INPUT", say("Table", "Tabela"), [ANY_TABLE]))
        for name, label in (("X_FIELD", say("Longitude or easting", "Longitude ou E")),
                            ("Y_FIELD", say("Latitude or northing", "Latitude ou N")),
                            ("Z_FIELD", say("Height", "Cota"))):
            self.addParameter(QgsProcessingParameterField(name, label, None, "INPUT",
                                                          optional=name == "Z_FIELD"))
        self.add_datum(say("choose one", "escolha"))
        self.addParameter(QgsProcessingParameterString(
            "ZONE", say("ZONE: UTM zone, like 23S (empty: degrees)",
                        "ZONE: fuso UTM, como 23S (vazio: graus)"), optional=True))
        self.add_output()

    def source_end(self, parameters: Parameters, context: QgsProcessingContext) -> End:
        layer = self.input_layer(parameters, context)
        datum = self.datum(parameters, context)
        zone_text = self.parameterAsString(parameters, "ZONE", context).strip()
        self.fields = [self.parameterAsString(parameters, f"{a}_FIELD", context) for a in "XYZ"]
        self.take_input(layer, parameters, context)
        # Only in a table that the command wrote are the columns converted.
        if datum and self.input_path.lower().endswith(TABLES):
            provenance.check_not_converted(provenance.of_layer(layer), datum)
        is_whole_text = (layer.providerType() == "ogr" and not layer.subsetString()
                         and self.input_path.lower().endswith((".csv", ".tsv"))
                         and not getattr(parameters["INPUT"], "selectedFeaturesOnly", False))
        self.text = text_table.read(self.input_path) if is_whole_text else None
        layer = layer if self.text is None else self.text
        names, zone = layer.fields().names(), zone_in(zone_text)
        for name in self.fields[:2] + [name for name in self.fields[2:] if name]:
            if layer.fields().lookupField(name) < 0:
                raise Refusal(f"The table has no column '{name}'. Its first line names: {names}.",
                              f"Não há a coluna '{name}'. A primeira linha tem os nomes: {names}.")
        if not datum:
            raise Refusal("Choose the datum in DATUM.", "Escolha o datum em DATUM.")
        if zone_text and not (zone and zone[1] and zone[0] <= 60):
            raise Refusal(f"ZONE takes a zone with its hemisphere, like 23S; not '{zone_text}'.",
                          f"ZONE recebe o fuso com o hemisfério, como 23S, e não '{zone_text}'.")
        self.statements = Statements(names, self.fields, datum, zone)
        plane = f"EPSG:{(32700 if zone[1] == 'S' else 32600) + zone[0]}" if zone else ""
        return End.of(definition.read(plane or datum.wkt), datum)

    def type_of(self, source: Any) -> Any:
        return POINT_Z if self.fields[2] else POINT

    def input_source(self, parameters: Parameters, context: QgsProcessingContext) -> Any:
        if self.text is None:
            return super().input_source(parameters, context)
        return QgsProcessingFeatureSource(self.text, context)

    def _read(self, feature: QgsFeature, axis: int) -> float:
        name, value = self.fields[axis], feature[self.fields[axis]]
        try:
            if axis == 2:
                return cells.height(value)
            if not cells.text_of(value):
                raise Refusal("is empty: fill it in, or select the other rows",
                              "está vazio: preencha, ou selecione as outras linhas")
            if self.route.source.is_utm:
                return cells.length(value)
            degrees = cells.angle(value, is_latitude=axis == 1)
            if side := self.statements.side_of(feature, axis):
                return cells.on_side(degrees, value, side)
            # A small latitude lies in Brazil with either sign, so the area would not catch it.
            if axis == 1 and cells.has_side(feature[self.fields[0]]) and not cells.has_sign(value):
                raise Refusal("has no sign or hemisphere", "não tem sinal nem hemisfério")
            return degrees
        except Refusal as cause:
            raise Refusal(f"Row {feature.id()}, column '{name}': '{value}' {cause}.",
                          f"Linha {feature.id()}, coluna '{name}': '{value}' {cause}.") from cause

    def refusal_of(self, feature: QgsFeature, place: str, cause: str) -> Refusal:
        cause = cause.partition(". ")[0]
        return Refusal(f"Row {feature.id()}: the point {place} {cause}. Check that the two columns "
                       "are not swapped, that south and west have a sign, and ZONE and DATUM.",
                       f"Linha {feature.id()}: o ponto {place} {cause}. Confira se as colunas não "
                       "estão trocadas, se sul e oeste têm sinal, e ZONE e DATUM.")

    def geometry_of(self, feature: QgsFeature) -> QgsGeometry:
        self.statements.check(feature)
        point = QgsPoint(self._read(feature, 0), self._read(feature, 1))
        if self.fields[2]:
            point.addZValue(self._read(feature, 2))
        return QgsGeometry(point)
