"""The algorithm for rasters."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path

from osgeo import gdal
from qgis.core import (QgsProcessingContext, QgsProcessingFeedback, QgsProcessingParameterEnum,
                       QgsProcessingParameterRasterDestination, QgsProcessingParameterRasterLayer,
                       QgsRasterFileWriter)

from . import warp
from .algorithm import Conversion, Parameters
from .language import Refusal, say
from .pipeline import quietly
from .route import End


class ConvertRaster(Conversion):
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

    def source_end(self, parameters: Parameters, context: QgsProcessingContext) -> End:
        layer = self.parameterAsRasterLayer(parameters, "INPUT", context)
        self.source = layer.source() if layer and layer.providerType() == "gdal" else ""
        return self.end_of_layer(layer, parameters, context)

    def convert(self, parameters: Parameters, context: QgsProcessingContext,
                feedback: QgsProcessingFeedback) -> str:
        """It is written in a folder beside its place, and moved there once it is whole."""
        output = Path(self.parameterAsOutputLayer(parameters, "OUTPUT", context))
        driver, source = QgsRasterFileWriter.driverForExtension(output.suffix), None
        self.check_output(str(output))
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
        with tempfile.TemporaryDirectory(prefix=".sgb-", dir=output.parent) as folder:
            warp.warp(source, self.route, method, str(Path(folder, output.name)), driver, progress)
            self.check_written(str(Path(folder, output.name)))
            for suffix in (".aux.xml", ".ovr", ".msk"):
                Path(f"{output}{suffix}").unlink(missing_ok=True)
            for path in Path(folder).iterdir():
                os.replace(path, output.with_name(path.name))
        return str(output)
