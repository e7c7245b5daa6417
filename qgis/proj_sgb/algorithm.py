"""What the three algorithms share: their parameters, refusals and provenance."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsMapLayer, QgsProcessingAlgorithm,
                       QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingParameterCrs, QgsProcessingParameterEnum,
                       QgsProcessingParameterFile, QgsProcessingParameterString, QgsProcessingUtils)
from qgis.PyQt.QtGui import QIcon

from . import choices, definition, stated_crs
from .catalogue import System
from .compat import FOLDER, WKT
from .language import Refusal, say
from .route import End, Route

Parameters = dict[str, Any]
ICON = str(Path(__file__).with_name("icon.svg"))
USUAL_TARGET = "EPSG:4674"
ALWAYS_WGS84 = (".kml", ".kmz", ".geojson", ".json", ".geojsonl", ".gpx")
WITHOUT_A_CRS = (".dxf", ".dgn")
WITHOUT_GEOMETRY = (".csv", ".tsv", ".xlsx", ".ods")


class Conversion(QgsProcessingAlgorithm):
    """A subclass gives `source_end`, which runs in the main thread, and `convert`."""

    def __init__(self) -> None:
        super().__init__()
        self.input_path = self.output = self.layer_within = ""
        self.warnings: list[str] = []

    def source_end(self, parameters: Parameters, context: QgsProcessingContext) -> End:
        raise NotImplementedError

    def convert(self, parameters: Parameters, context: QgsProcessingContext,
                feedback: QgsProcessingFeedback) -> str:
        raise NotImplementedError

    def createInstance(self) -> Conversion:
        return type(self)()

    def icon(self) -> QIcon:
        return QIcon(ICON)

    def tags(self) -> list[str]:
        return ["datum", "sad69", "sirgas", "córrego alegre", "ibge", "reproject", "reprojetar"]

    def add_datum(self, unstated: str = "") -> None:
        """A list and a name apart, as QGIS's list of strings drops any that it does not hold."""
        unstated = unstated or say("as its CRS says", "conforme o SRC")
        self.addParameter(QgsProcessingParameterEnum(
            "MEASURED", say("DATUM: how it was measured", "DATUM: como foi medido"),
            [unstated] + choices.datum_choices(), defaultValue=0))
        name = QgsProcessingParameterString(
            "DATUM", say("Or the DATUM by its name", "Ou o DATUM pelo nome"), optional=True)
        name.setHelp("; ".join(choices.datum_choices()))
        self.addParameter(name)

    def datum(self, parameters: Parameters, context: QgsProcessingContext) -> System | None:
        return choices.datum_chosen(self.parameterAsString(parameters, "DATUM", context),
                                    self.parameterAsEnum(parameters, "MEASURED", context))

    def add_target(self) -> None:
        self.addParameter(QgsProcessingParameterCrs(
            "TARGET_CRS", say("Target CRS", "SRC de destino"), USUAL_TARGET, optional=True))
        self.addParameter(QgsProcessingParameterFile(
            "GRIDS", say("Folder of IBGE's grids, for a classical network",
                         "Pasta das grades do IBGE, para a rede clássica"), FOLDER, optional=True))

    def end_of_layer(self, layer: QgsMapLayer | None, parameters: Parameters,
                     context: QgsProcessingContext) -> End:
        if layer is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, "INPUT"))
        self.input_path = stated_crs.path_of(layer)
        datum = self.datum(parameters, context)
        return End.of(definition.read(stated_crs.of_layer(layer)), datum)

    def prepareAlgorithm(self, parameters: Parameters, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> bool:
        """A refusal waits for processAlgorithm, as QGIS 3.22 loses the text of one from here."""
        self.refusal = ""
        try:
            given = (QgsCoordinateReferenceSystem(USUAL_TARGET)
                     if parameters.get("TARGET_CRS") is None
                     else self.parameterAsCrs(parameters, "TARGET_CRS", context))
            source = self.source_end(parameters, context)
            self.route = Route(source, target_end(given),
                               self.parameterAsFile(parameters, "GRIDS", context))
            plain = self.route.target.definition
            self.target_crs = (QgsCoordinateReferenceSystem.fromWkt(plain.wkt)
                               if plain.has_our_binding else given)
        except Refusal as refusal:
            self.refusal = str(refusal)
        return True

    def processAlgorithm(self, parameters: Parameters, context: QgsProcessingContext,
                         feedback: QgsProcessingFeedback) -> Parameters:
        if self.refusal:
            raise QgsProcessingException(self.refusal)
        try:
            self.output = self.convert(parameters, context, feedback)
        except Refusal as refusal:
            raise QgsProcessingException(str(refusal)) from None
        for key, value in self.route.provenance().items():
            feedback.pushInfo(f"{key}: {value}")
        for warning in self.warnings + self.route.warnings():
            feedback.pushWarning(warning)
        return {"OUTPUT": self.output}

    def postProcessAlgorithm(self, context: QgsProcessingContext,
                             feedback: QgsProcessingFeedback) -> Parameters:
        source = self.output + self.layer_within
        layer = QgsProcessingUtils.mapLayerFromString(source, context) if self.output else None
        if layer is not None:
            entries = {"SGB_SOURCE_FILE": Path(self.input_path).name or "none",
                       **self.route.provenance()}
            metadata = layer.metadata()
            metadata.setHistory([f"{key}={value}" for key, value in entries.items()])
            metadata.setCrs(self.target_crs)
            layer.setMetadata(metadata)
            if layer.providerType() != "memory":
                layer.saveDefaultMetadata()
        return {"OUTPUT": self.output}

    def check_output(self, path: str) -> None:
        target = self.route.target
        if all(map(os.path.isfile, (path, self.input_path))) and os.path.samefile(
                path, self.input_path):
            raise Refusal("The result would replace the input: give it another name.",
                          "O resultado substituiria a entrada: dê outro nome a ele.")
        is_wgs84 = target.system.modern and not target.definition.projection
        if path.lower().endswith(ALWAYS_WGS84) and not is_wgs84:
            raise Refusal(f"That format cannot record {target.label}: choose the target EPSG:4674.",
                          f"Esse formato não registra {target.label}: escolha o destino EPSG:4674.")
        if path.lower().endswith(WITHOUT_GEOMETRY):
            raise Refusal("That format would keep the old columns and lose the converted points: "
                          "write a GeoPackage or a Shapefile.",
                          "Esse formato manteria as colunas antigas e perderia os pontos "
                          "convertidos: grave um GeoPackage ou um Shapefile.")

    def check_written(self, path: str) -> None:
        """Some formats lose a CRS, or give it another's name, without a word."""
        if not os.path.isfile(path) or path.lower().endswith(ALWAYS_WGS84 + WITHOUT_A_CRS):
            return
        try:
            read = End.of(definition.read(stated_crs.of_file(path))).recognition
        except Refusal:
            read = None
        meant = self.route.target.recognition
        if not read or (read.named or read.system).datum != (meant.named or meant.system).datum:
            raise mislabelled(self.route.target)


def target_end(crs: QgsCoordinateReferenceSystem) -> End:
    try:
        return End.of(definition.read(crs.toWkt(WKT)))
    except Refusal as refusal:
        raise Refusal("The target CRS must be on SIRGAS2000, WGS 84 or one of Brazil's old datums.",
                      "O SRC de destino deve estar em SIRGAS2000, WGS 84 ou em um datum antigo do "
                      "Brasil.") from refusal


def mislabelled(target: End) -> Refusal:
    return Refusal(f"That format cannot record {target.label}: write a GeoPackage or a GeoTIFF.",
                   f"Esse formato não registra {target.label}: grave um GeoPackage ou um GeoTIFF.")
