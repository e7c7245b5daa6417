"""Converting features, and the algorithm for a layer."""

from __future__ import annotations

import itertools
from pathlib import Path
from typing import Any, Iterator

from osgeo import gdal
from qgis.core import (QgsFeature, QgsFeatureRequest, QgsGeometry, QgsProcessingContext,
                       QgsProcessingFeatureSourceDefinition, QgsProcessingFeedback,
                       QgsProcessingParameterFeatureSink, QgsProcessingParameterFeatureSource,
                       QgsProcessingUtils)

from . import provenance, sinks, stated_crs, to_file, to_server
from .algorithm import Conversion, Parameters, stop_if_cancelled
from .compat import ANY_GEOMETRY, UNCHECKED
from .destination import Destination
from .geometry import Vertices, points_of
from .language import Refusal, say
from .pipeline import quietly
from .route import BadPoint, End
from .sinks import FEATURES_AT_ONCE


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

    def _moved(self, source: Any, feedback: QgsProcessingFeedback) -> Iterator[QgsFeature]:
        features, done = source.getFeatures(QgsFeatureRequest(), UNCHECKED), 0
        while batch := list(itertools.islice(features, FEATURES_AT_ONCE)):
            stop_if_cancelled(feedback)
            yield from self._move(batch)
            done += len(batch)
            feedback.setProgress(100 * done / max(source.featureCount(), done))

    def convert(self, destination: Destination, parameters: Parameters,
                context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> str:
        source = self.input_source(parameters, context)
        job = sinks.Job(destination=destination, context=context, reading=self.reading,
                        fields=source.fields(), wkb_type=self.type_of(source),
                        target=self.route.target, crs=self.target_crs,
                        features=self._moved(source, feedback), provenance=self.record,
                        stop_if_cancelled=lambda: stop_if_cancelled(feedback))
        if destination.provider == "memory":
            return sinks.to_memory(job)
        return to_file.write(job) if destination.is_file else to_server.write(job)

    def postProcessAlgorithm(self, context: QgsProcessingContext,
                             feedback: QgsProcessingFeedback) -> Parameters:
        """What must be done in the main thread."""
        destination, project = self.destination, context.project()
        if destination.is_file and destination.appends and project is not None:
            # A layer that is open would go on reading, and editing, the file that was replaced.
            path = destination.file_and_layer()[0]
            for layer in project.mapLayers().values():
                if Path(stated_crs.path_of(layer)).resolve() == path.resolve():
                    layer.reload()
        is_on_a_server = not destination.is_file and destination.provider != "memory"
        if is_on_a_server and not destination.appends:
            self._give_table_its_history(context)
        return {"OUTPUT": self.output}

    def _give_table_its_history(self, context: QgsProcessingContext) -> None:
        table = QgsProcessingUtils.mapLayerFromString(self.output, context)
        if table is not None:
            table.setMetadata(provenance.as_metadata(self.record(), self.target_crs))
            table.saveDefaultMetadata()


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
            dataset = None
            with quietly():
                dataset = gdal.OpenEx(stated_crs.path_of(layer), gdal.OF_VECTOR)
            if dataset and dataset.GetLayerCount() > 1:
                self.warnings.append(say("The file has several layers, and only its first is "
                                         "converted.", "O arquivo tem várias camadas, e só a "
                                         "primeira é convertida."))
        return self.end_of_layer(layer, parameters, context)
