"""What the three algorithms share: their parameters, refusals and provenance."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import (QgsCoordinateReferenceSystem, QgsMapLayer, QgsProcessingAlgorithm,
                       QgsProcessingContext, QgsProcessingException, QgsProcessingFeedback,
                       QgsProcessingOutputLayerDefinition, QgsProcessingParameterCrs,
                       QgsProcessingParameterEnum, QgsProcessingParameterFile,
                       QgsProcessingParameterString, QgsProcessingUtils)
from qgis.PyQt.QtGui import QIcon

from . import choices, definition, provenance, stated_crs
from .catalogue import System
from .compat import FOLDER, WKT
from .definition import Definition
from .destination import Destination
from .labels import Labels
from .language import Refusal, say
from .reading import Reading
from .route import End, Route
from .sidecars import DRAWINGS, TABLES

Parameters = dict[str, Any]
ICON = str(Path(__file__).with_name("icon.svg"))
USUAL_TARGET = "EPSG:4674"


class Conversion(QgsProcessingAlgorithm):
    """A subclass gives `source_end`, which runs in the main thread, and `convert`."""

    result_kind = QgsProcessingUtils.LayerHint.Vector

    def __init__(self) -> None:
        super().__init__()
        self.input_path = ""
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def source_end(self, parameters: Parameters, context: QgsProcessingContext) -> End:
        raise NotImplementedError

    def convert(self, destination: Destination, parameters: Parameters,
                context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> str:
        """Returns the name by which QGIS opens the result."""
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

    def take_input(self, layer: QgsMapLayer | None, parameters: Parameters,
                   context: QgsProcessingContext) -> None:
        if layer is None:
            raise QgsProcessingException(self.invalidSourceError(parameters, "INPUT"))
        self.input_path = stated_crs.path_of(layer)
        self.reading = Reading(layer, context.project())

    def stated_wkt(self, layer: QgsMapLayer) -> str:
        return stated_crs.of_layer(layer)

    def end_of_layer(self, layer: QgsMapLayer, parameters: Parameters,
                     context: QgsProcessingContext) -> End:
        self.take_input(layer, parameters, context)
        datum, labels = self.datum(parameters, context), Labels(layer)
        labels.check_one_crs()
        stated = definition.read(self.stated_wkt(layer))
        if not datum and stated_crs.is_the_files(layer):
            labels.check_not_guessed(stated)
        end, record = End.of(stated, datum), provenance.of_layer(layer)
        if not self._own_crs_names(layer, stated, end.named):
            provenance.check_not_converted(record, end.named)
        elif not datum:
            provenance.check_agrees_with_crs(record, end.named)
        return end

    def _own_crs_names(self, layer: QgsMapLayer, stated: Definition, system: System) -> bool:
        """A drawing or a table has no CRS of its own: a .prj beside it may be another file's."""
        has_none = self.input_path.lower().endswith(DRAWINGS + TABLES)
        if has_none or not stated_crs.is_the_files(layer):
            return False
        try:
            return End.of(stated).named.family == system.family
        except Refusal:
            return False

    def record(self) -> provenance.Entries:
        return {"SGB_SOURCE_FILE": Path(self.input_path).name or "none", **self.route.provenance()}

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
        given = parameters.get("OUTPUT")
        details = given if isinstance(given, QgsProcessingOutputLayerDefinition) else None
        # Given the whole definition, QGIS would list a layer to load before there is one.
        text = self.parameterAsOutputLayer(
            {"OUTPUT": given if details is None else details.sink}, "OUTPUT", context)
        self.destination = Destination.of(text, details)
        try:
            self.output = self.convert(self.destination, parameters, context, feedback)
        except Refusal as refusal:
            raise QgsProcessingException(str(refusal)) from None
        if details is not None and details.destinationProject is not None:
            name = details.destinationName or self.parameterDefinition("OUTPUT").description()
            context.addLayerToLoadOnCompletion(self.output, QgsProcessingContext.LayerDetails(
                name, details.destinationProject, "OUTPUT", self.result_kind))
        for key, value in self.route.provenance().items():
            feedback.pushInfo(f"{key}: {value}")
        for note in self.notes:
            feedback.pushInfo(note)
        for warning in self.warnings + self.route.warnings():
            feedback.pushWarning(warning)
        return {"OUTPUT": self.output}


def stop_if_cancelled(feedback: QgsProcessingFeedback) -> None:
    if feedback.isCanceled():
        raise Refusal("Cancelled. Nothing was changed.", "Cancelado. Nada foi alterado.")


def target_end(crs: QgsCoordinateReferenceSystem) -> End:
    try:
        return End.of(definition.read(crs.toWkt(WKT)))
    except Refusal as refusal:
        raise Refusal("The target CRS must be on SIRGAS2000, WGS 84 or one of Brazil's old datums.",
                      "O SRC de destino deve estar em SIRGAS2000, WGS 84 ou em um datum antigo do "
                      "Brasil.") from refusal
