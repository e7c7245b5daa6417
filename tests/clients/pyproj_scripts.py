"""Short scripts such as users of pyproj write: pyproj_scripts.py FUNCTION [ARGUMENT]"""

import sys

import pyproj


def to_sirgas(source):
    """Prints the longitude and latitude, in SIRGAS2000, of -47 -20 in the source."""
    print(*pyproj.Transformer.from_crs(source, 4674, always_xy=True).transform(-47, -20))


def correct_chapeco():
    """Prints X of the RBMC station at Chapeco after an operation that the module names."""
    shift = pyproj.Transformer.from_pipeline("+proj=ibge_stc_correction")
    print("%.4f" % shift.transform(3450305.441, -4512731.664, -2892128.265)[0])


def crs_name(code):
    """Prints the name of an EPSG code, which needs PROJ's database."""
    print(pyproj.CRS(int(code)).name)


def from_hayford(target):
    """Moves two points in Brazil from a CRS that has Hayford's ellipsoid and no datum."""
    shift = pyproj.Transformer.from_crs("+proj=longlat +ellps=intl", target, always_xy=True)
    shift.transform([-47, -48], [-20, -21])


globals()[sys.argv[1]](*sys.argv[2:])
