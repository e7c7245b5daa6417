"""A list of choices that keeps any value. QGIS's own drops one that is not exactly a label, such
as a datum's bare name, and the run would then follow the CRS without a word."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingParameterDefinition
from qgis.gui import (QgsAbstractProcessingParameterWidgetWrapper, QgsGui,
                      QgsProcessingParameterWidgetFactoryInterface)
from qgis.PyQt.QtWidgets import QComboBox

from .choices import WIDGET_TYPE, name_in


class ChoiceWrapper(QgsAbstractProcessingParameterWidgetWrapper):
    def createWidget(self) -> QComboBox:
        self.box = QComboBox()
        self.box.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.addItem("", "")
        for label in self.parameterDefinition().metadata()["widget_wrapper"]["value_hints"]:
            self.box.addItem(label, name_in(label))
        self.box.currentIndexChanged.connect(lambda: self.widgetValueHasChanged.emit(self))
        return self.box

    def setWidgetValue(self, value: Any, context: QgsProcessingContext) -> None:
        name = name_in(value) if isinstance(value, str) else ""
        if self.box.findData(name) < 0:
            self.box.addItem(name, name)
        self.box.setCurrentIndex(self.box.findData(name))

    def widgetValue(self) -> str | None:
        return self.box.currentData() or None


class ChoiceFactory(QgsProcessingParameterWidgetFactoryInterface):
    def __init__(self) -> None:
        super().__init__()
        QgsGui.processingGuiRegistry().addParameterWidgetFactory(self)

    def stop(self) -> None:
        QgsGui.processingGuiRegistry().removeParameterWidgetFactory(self)

    def parameterType(self) -> str:
        return WIDGET_TYPE

    def createWidgetWrapper(self, parameter: QgsProcessingParameterDefinition,
                            kind: Any) -> ChoiceWrapper:
        return ChoiceWrapper(parameter, kind)
