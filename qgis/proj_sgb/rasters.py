"""The algorithm for rasters."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (QgsMapLayer, QgsProcessingContext, QgsProcessingFeedback,
                       QgsProcessingParameterEnum, QgsProcessingParameterRasterDestination,
                       QgsProcessingParameterRasterLayer, QgsProcessingUtils, QgsRasterFileWriter)

from . import containers, control_points, formats, provenance, stated_crs, warp
from .algorithm import Conversion, Parameters, stop_if_cancelled
from .destination import Destination
from .language import Refusal, say
from .pipeline import quietly
from .route import End
from .staging import Staging, not_written


def _check_reads_back(file: Path) -> None:
    """A checksum reads every block."""
    is_whole = False
    with quietly():
        dataset = gdal.Open(str(file))
        bands = [dataset.GetRasterBand(i + 1) for i in range(dataset.RasterCount if dataset else 0)]
        is_whole = bool(bands) and all(_is_readable(band) for band in bands)
    if not is_whole:
        raise not_written(gdal.GetLastErrorMsg())


def _is_readable(band: Any) -> bool:
    gdal.ErrorReset()
    return bool(band.Checksum() >= 0 and gdal.GetLastErrorType() < gdal.CE_Failure)


class ConvertRaster(Conversion):
    result_kind = QgsProcessingUtils.LayerHint.Raster

    def name(self) -> str:
        return "convertraster"

    def displayName(self) -> str:
        return say("Convert a raster's datum", "Converter o datum de um raster")

    def shortHelpString(self) -> str:
        return say(
            "Moves a raster by IBGE's published transformation, and keeps its type, nodata, "
            "palette and pixel size. Its values do not change.\nA scanned map in SAD69 or Córrego "
            "Alegre was mostly tied to the classical network: choose its adjustment if you know.",
            "Move um raster pela transformação publicada pelo IBGE e mantém o tipo, o valor nulo, "
            "a paleta e o tamanho do pixel. Os valores não mudam.\nUma carta em SAD69 ou Córrego "
            "Alegre em geral foi amarrada à rede clássica: escolha o ajustamento, se souber.")

    def initAlgorithm(self, configuration: Parameters | None = None) -> None:
        methods = say("Nearest neighbour|Bilinear|Cubic|Cubic spline|Lanczos|Average|Mode",
                      "Vizinho mais próximo|Bilinear|Cúbica|Spline cúbica|Lanczos|Média|Moda")
        self.addParameter(QgsProcessingParameterRasterLayer(
            "INPUT", say("Input raster", "Raster de entrada")))
        self.add_datum()
        self.add_target()
        self.addParameter(QgsProcessingParameterEnum(
            "RESAMPLING", say("Resampling", "Reamostragem"), methods.split("|"), defaultValue=0))
        self.addParameter(QgsProcessingParameterRasterDestination(
            "OUTPUT", say("Converted", "Convertido")))

    def stated_wkt(self, layer: QgsMapLayer) -> str:
        of_points = ""
        if self.source and stated_crs.is_the_files(layer):
            with quietly():
                raster = gdal.Open(self.source)
                of_points = control_points.wkt_of_points(raster) if raster else ""
        return of_points or super().stated_wkt(layer)

    def source_end(self, parameters: Parameters, context: QgsProcessingContext) -> End:
        layer = self.parameterAsRasterLayer(parameters, "INPUT", context)
        self.source = layer.source() if layer and layer.providerType() == "gdal" else ""
        return self.end_of_layer(layer, parameters, context)

    def convert(self, destination: Destination, parameters: Parameters,
                context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> str:
        output = Path(os.path.abspath(destination.text))
        driver, source = QgsRasterFileWriter.driverForExtension(output.suffix), None
        formats.check_can_hold(output, self.route.target)
        with quietly():
            source = gdal.Open(self.source)
        if not source or not driver or driver == "VRT" or not output.parent.is_dir():
            raise Refusal("The input must be a file, and the result one such as a .tif in a folder "
                          "that exists.", "A entrada deve ser um arquivo, e o resultado um arquivo "
                          "como .tif, em uma pasta que exista.")

        def progress(done: float) -> bool:
            feedback.setProgress(100 * done)
            return not feedback.isCanceled()

        method = warp.METHODS[self.parameterAsEnum(parameters, "RESAMPLING", context)]
        with Staging(output, self.reading) as staging:
            staging.old_files()  # for its refusals, before the work is done
            containers.check_holds_nothing_else(output, is_raster=True)
            try:
                self.notes, warnings = warp.warp(source, self.route, method, str(staging.file),
                                                 driver, progress)
                self.warnings += warnings
            finally:
                stop_if_cancelled(feedback)
                staging.check_not_cut_short()
            _check_reads_back(staging.written())
            formats.check_label(staging.written(), "", self.route.target)
            provenance.write_qmd(staging, self.record(), self.target_crs)
            stop_if_cancelled(feedback)
            return str(staging.commit())
