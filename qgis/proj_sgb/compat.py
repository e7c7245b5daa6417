"""Enums that moved between QGIS 3.22 and 4, by their new names where those exist."""

import functools
from typing import Any

import qgis.core


def enum(new: str, old: str) -> Any:
    try:
        return functools.reduce(getattr, new.split("."), qgis.core.Qgis)
    except AttributeError:
        return functools.reduce(getattr, old.split("."), qgis.core)


WKT = enum("CrsWktVariant.Wkt2_2019", "QgsCoordinateReferenceSystem.WKT2_2019")
ANY_GEOMETRY = enum("ProcessingSourceType.VectorAnyGeometry", "QgsProcessing.TypeVectorAnyGeometry")
ANY_TABLE = enum("ProcessingSourceType.Vector", "QgsProcessing.TypeVector")
FOLDER = enum("ProcessingFileParameterBehavior.Folder", "QgsProcessingParameterFile.Folder")
UNCHECKED = enum("ProcessingFeatureSourceFlag.SkipGeometryValidityChecks",
                 "QgsProcessingFeatureSource.FlagSkipGeometryValidityChecks")
ANY_TYPE = enum("WkbType.Unknown", "QgsWkbTypes.Unknown")
POINT = enum("WkbType.Point", "QgsWkbTypes.Point")
POINT_Z = enum("WkbType.PointZ", "QgsWkbTypes.PointZ")
WARNING = enum("MessageLevel.Warning", "Qgis.Warning")
INFO = enum("MessageLevel.Info", "Qgis.Info")
