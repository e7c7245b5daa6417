"""Writing converted features, and the algorithm for a layer."""

from __future__ import annotations

import itertools
import os
from typing import Any, Iterator

from osgeo import gdal
from qgis.core import (QgsFeature, QgsFeatureRequest, QgsGeometry, QgsProcessingContext,
                       QgsProcessingException, QgsProcessingFeatureSourceDefinition,
                       QgsProcessingFeedback, QgsProcessingParameterFeatureSink,
                       QgsProcessingParameterFeatureSource)

from . import stated_crs
from .algorithm import Conversion, Parameters
from .compat import ANY_GEOMETRY, UNCHECKED
from .geometry import Vertices, points_of
from .language import Refusal, say
from .pipeline import quietly
from .route import BadPoint, End

FEATURES_AT_ONCE = 1000


def not_written(cause: str) -> Refusal:
    return Refusal(f"The result could not be written. Try another format or folder, or rename the "
                   f"column that this names: {cause}", "O resultado não pôde ser gravado. Tente "
                   f"outro formato ou pasta, ou renomeie a coluna citada: {cause}")


def remove(path: str) -> None:
    with quietly():
        driver = gdal.IdentifyDriver(path)
        if driver:
            driver.Delete(path)
    if os.path.isfile(path):
        os.remove(path)


class FeatureConversion(Conversion):
    def geometry_of(self, feature: QgsFeature) -> QgsGeometry:
        return feature.geometry()

    def refusal_of(self, feature: QgsFeature, place: str, cause: str) -> Refusal:
        return Refusal(f"Feature {feature.id()}: the point {place} {cause}.",
                       f"Feição {feature.id()}: o ponto {place} {cause}.")

    def type_of(self, source: Any) -> Any:
        return source.wkbType()

    def input_source(self, parameters: Parameters, context: QgsProcessingContext) -> Any:
        return self.parameterAsSource(parameters, "INPUT", context)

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
            raise self.refusal_of(feature, place, str(bad)) from bad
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
        try:
            for feature in self._moved(source, feedback, 50):
                if not sink.addFeature(feature):
                    raise not_written(sink.lastError())
        finally:
            del sink  # which closes the file, though an exception keeps this frame

    def convert(self, parameters: Parameters, context: QgsProcessingContext,
                feedback: QgsProcessingFeedback) -> str:
        """Every feature is tried first, so that a refusal leaves an old output as it was."""
        source = self.input_source(parameters, context)
        path = self.parameterAsOutputLayer(parameters, "OUTPUT", context)
        self.check_output(path)
        for _ in self._moved(source, feedback, 0):
            continue
        is_new = not os.path.exists(path)
        try:
            self._write(source, parameters, context, feedback)
            self.check_written(path)
        except (Refusal, QgsProcessingException) as error:
            if is_new or self.output == path:
                remove(path)
            raise error if isinstance(error, Refusal) else not_written(str(error))
        self._label_geopackage(path)
        return self.output

    def _label_geopackage(self, path: str) -> None:
        """QGIS 3.22 saves its own metadata only for a named layer, into tables that exist."""
        with quietly():
            dataset = gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE, ["GPKG"])
            if dataset and dataset.GetLayerCount() == 1:
                dataset.GetLayer(0).SetMetadata(self.route.provenance())
                self.layer_within = f"|layername={dataset.GetLayer(0).GetName()}"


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
        layer = self.input_layer(parameters, context)
        if layer and layer.providerType() == "ogr" and "|layer" not in layer.source():
            with quietly():
                dataset = gdal.OpenEx(stated_crs.path_of(layer), gdal.OF_VECTOR)
            if dataset and dataset.GetLayerCount() > 1:
                self.warnings.append(say("The file has several layers, and only its first is "
                                         "converted.", "O arquivo tem várias camadas, e só a "
                                         "primeira é convertida."))
        return self.end_of_layer(layer, parameters, context)
