"""The algorithms that write features: from a layer, and from the columns of a table."""

from __future__ import annotations

import itertools
import re
from typing import Any, Iterator

from osgeo import gdal
from qgis.core import (QgsFeature, QgsFeatureRequest, QgsGeometry, QgsPoint, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingFeedback, QgsProcessingParameterFeatureSink,
                       QgsProcessingParameterFeatureSource, QgsProcessingParameterField)

from . import catalogue, cells, choices, definition, stated_crs
from .algorithm import Conversion, Parameters
from .compat import ANY_GEOMETRY, ANY_TABLE, POINT, POINT_Z, UNCHECKED
from .geometry import Vertices, points_of
from .language import Refusal, say
from .pipeline import quietly
from .route import BadPoint, End

FEATURES_AT_ONCE = 1000


class FeatureConversion(Conversion):
    def geometry_of(self, feature: QgsFeature) -> QgsGeometry:
        return feature.geometry()

    def type_of(self, source: Any) -> Any:
        return source.wkbType()

    def add_output(self) -> None:
        self.add_target()
        self.addParameter(QgsProcessingParameterFeatureSink(
            "OUTPUT", say("Converted", "Convertido"), ANY_GEOMETRY))

    def input_layer(self, parameters: Parameters, context: QgsProcessingContext) -> Any:
        value = parameters.get("INPUT")
        is_wrapped = isinstance(value, QgsProcessingFeatureSourceDefinition)
        return self.parameterAsVectorLayer(
            {"INPUT": getattr(value, "source") if is_wrapped else value}, "INPUT", context)

    def _move(self, features: list[QgsFeature]) -> Iterator[QgsFeature]:
        geometries = [Vertices(self.geometry_of(feature)) for feature in features]
        ends = list(itertools.accumulate(vertices.count for vertices in geometries))
        points = points_of(geometries)
        try:
            moved = self.route.move(points)
        except BadPoint as bad:
            feature = next(f for f, end in zip(features, ends) if end > bad.index)
            place = "({:.12g}, {:.12g})".format(*points[bad.index])
            raise Refusal(f"Feature {feature.id()}: the point {place} {bad}.",
                          f"Feição {feature.id()}: o ponto {place} {bad}.") from bad
        for feature, vertices, end in zip(features, geometries, ends):
            if vertices.count:
                feature.setGeometry(vertices.moved_to(moved[end - vertices.count:end]))
            yield feature

    def _moved(self, source: Any, feedback: QgsProcessingFeedback,
               percent: int) -> Iterator[QgsFeature]:
        features, done = source.getFeatures(QgsFeatureRequest(), UNCHECKED), 0
        while batch := list(itertools.islice(features, FEATURES_AT_ONCE)):
            if feedback.isCanceled():
                raise Refusal("Cancelled.", "Cancelado.")
            yield from self._move(batch)
            done += len(batch)
            feedback.setProgress(percent + 50 * done / max(source.featureCount(), done))

    def _write(self, source: Any, parameters: Parameters, context: QgsProcessingContext,
               feedback: QgsProcessingFeedback) -> None:
        sink, self.output = self.parameterAsSink(parameters, "OUTPUT", context, source.fields(),
                                                 self.type_of(source), self.target_crs)
        if sink is None:
            raise QgsProcessingException(self.invalidSinkError(parameters, "OUTPUT"))
        for feature in self._moved(source, feedback, 50):
            if not sink.addFeature(feature):
                cause = sink.lastError()
                raise Refusal(f"Feature {feature.id()} was not written: {cause}",
                              f"A feição {feature.id()} não foi gravada: {cause}")

    def convert(self, parameters: Parameters, context: QgsProcessingContext,
                feedback: QgsProcessingFeedback) -> str:
        """Every feature is tried first, so that a refusal leaves an old output as it was."""
        source = self.parameterAsSource(parameters, "INPUT", context)
        path = self.parameterAsOutputLayer(parameters, "OUTPUT", context)
        self.check_output(path)
        for _ in self._moved(source, feedback, 0):
            continue
        try:
            self._write(source, parameters, context, feedback)
            self.check_written(path)
        except Refusal:
            with quietly():
                driver = gdal.IdentifyDriver(path) if self.output == path else None
                if driver:
                    driver.Delete(path)
            raise
        return self.output


class ConvertLayer(FeatureConversion):
    def name(self) -> str:
        return "convertlayer"

    def displayName(self) -> str:
        return say("Convert a layer's datum", "Converter o datum de uma camada")

    def shortHelpString(self) -> str:
        return say(
            "Moves every vertex by IBGE's published transformation. Attributes, Z and M stay.\n"
            "The datum is recognised from the layer's CRS, however it is spelled. No CRS tells "
            "whether SAD69 or Córrego Alegre was measured by satellite or tied to the classical "
            "network, and those may differ by tens of metres: choose it if you know.\n"
            "The route and its sources go into the result's metadata, under History.",
            "Move cada vértice pela transformação publicada pelo IBGE. Atributos, Z e M ficam "
            "como estão.\nO datum é reconhecido pelo SRC da camada, em qualquer grafia. Nenhum "
            "SRC diz se o SAD69 ou o Córrego Alegre foi medido por satélite ou amarrado à rede "
            "clássica, e a diferença pode ser de dezenas de metros: escolha, se souber.\n"
            "A rota e suas fontes vão para os metadados do resultado, em Histórico.")

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        self.addParameter(QgsProcessingParameterFeatureSource(
            "INPUT", say("Input layer", "Camada de entrada"), [ANY_GEOMETRY]))
        self.add_datum()
        self.add_output()

    def source_end(self, parameters: Parameters, context: QgsProcessingContext) -> End:
        return self.end_of_layer(self.input_layer(parameters, context), parameters, context)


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
        self.add_choice("DATUM", say("How it was measured", "Como foi medido"),
                        choices.datum_choices(), optional=True)
        zones = range(int(catalogue.LIMITS["first_zone"]), int(catalogue.LIMITS["last_zone"]) + 1)
        self.add_choice("ZONE", say("UTM zone (empty: degrees)", "Fuso UTM (vazio: graus)"),
                        [f"{zone}{side}" for side in "SN" for zone in zones], optional=True)
        self.add_output()

    def source_end(self, parameters: Parameters, context: QgsProcessingContext) -> End:
        layer = self.input_layer(parameters, context)
        datum = choices.datum_chosen(self.parameterAsString(parameters, "DATUM", context))
        zone = self.parameterAsString(parameters, "ZONE", context).strip().upper()
        self.fields = [self.parameterAsString(parameters, f"{a}_FIELD", context) for a in "XYZ"]
        if layer is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, "INPUT"))
        self.input_path = stated_crs.path_of(layer)
        for name in self.fields[:2] + [name for name in self.fields[2:] if name]:
            if layer.fields().lookupField(name) < 0:
                raise Refusal(f"The table has no column '{name}'.", f"Não há a coluna '{name}'.")
        if not datum or not re.fullmatch(r"|([1-9]|[1-5]\d|60)[NS]", zone):
            raise Refusal("Choose the datum in DATUM; and for UTM, a zone such as 23S in ZONE.",
                          "Escolha o datum em DATUM e, para UTM, um fuso como 23S em ZONE.")
        plane = f"EPSG:{(32700 if 'S' in zone else 32600) + int(zone[:-1])}" if zone else ""
        return End.of(definition.read(plane or datum.wkt), datum)

    def type_of(self, source: Any) -> Any:
        return POINT_Z if self.fields[2] else POINT

    def _read(self, feature: QgsFeature, axis: int) -> float:
        name, value = self.fields[axis], feature[self.fields[axis]]
        try:
            if axis == 2:
                return cells.height(value)
            if self.route.source.is_utm:
                return cells.length(value)
            degrees = cells.angle(value, is_latitude=axis == 1)
            # A small latitude lies in Brazil with either sign, so the area would not catch it.
            if axis == 1 and cells.has_side(feature[self.fields[0]]) and not cells.has_sign(value):
                raise Refusal("has no sign or hemisphere", "não tem sinal nem hemisfério")
            return degrees
        except Refusal as cause:
            raise Refusal(f"Row {feature.id()}, column '{name}': '{value}' {cause}.",
                          f"Linha {feature.id()}, coluna '{name}': '{value}' {cause}.") from cause

    def geometry_of(self, feature: QgsFeature) -> QgsGeometry:
        point = QgsPoint(self._read(feature, 0), self._read(feature, 1))
        if self.fields[2]:
            point.addZValue(self._read(feature, 2))
        return QgsGeometry(point)
