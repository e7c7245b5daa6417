"""Short PyQGIS scripts that do not use the plugin: qgis_scripts.py FUNCTION [ARGUMENT...]"""

import os
import sys

from qgis.core import (QgsApplication, QgsCoordinateReferenceSystem, QgsCoordinateTransform,
                       QgsCsException, QgsDistanceArea, QgsPointXY, QgsProject)


def moved(source, target):
    """Longitude -47 and latitude -20 of the source, in the target."""
    systems = QgsCoordinateReferenceSystem(source), QgsCoordinateReferenceSystem(target)
    return QgsCoordinateTransform(*systems, QgsProject.instance()).transform(-47, -20)


def move(source, target):
    """Prints the moved point's longitude and latitude, to eight decimals."""
    point = moved(source, target)
    print("%.8f %.8f" % (point.x(), point.y()))


def move_in_full(source, target):
    """Prints its latitude, longitude and a height of 0, with every digit."""
    point = moved(source, target)
    print(point.y(), point.x(), 0)


def try_and_measure(*systems):
    """Prints the longitude or "refused" for each source and target, and then the length on the
    ellipsoid of a kilometre of UTM along a central meridian."""
    for source, target in zip(systems[::2], systems[1::2]):
        try:
            print("%.6f" % moved(source, target).x())
        except QgsCsException:
            print("refused")
    ruler = QgsDistanceArea()
    ruler.setSourceCrs(QgsCoordinateReferenceSystem("EPSG:29193"),
                       QgsProject.instance().transformContext())
    ruler.setEllipsoid("EPSG:7019")
    print("%.1f" % ruler.measureLine(QgsPointXY(500000, 7395000), QgsPointXY(500000, 7396000)))


application = QgsApplication([], False)
application.initQgis()
globals()[sys.argv[1]](*sys.argv[2:])
sys.stdout.flush()
os._exit(0)
