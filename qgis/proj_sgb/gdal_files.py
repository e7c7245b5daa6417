"""The bytes of a file that only GDAL can open, such as one in a zip or in memory."""

from __future__ import annotations

from typing import Iterator

from osgeo import gdal

CHUNK = 1 << 22


def chunks_of(path: str) -> Iterator[bytes]:
    """There are none if it cannot be opened."""
    file = gdal.VSIFOpenL(path, "rb")
    if not file:
        return
    try:
        while chunk := gdal.VSIFReadL(1, CHUNK, file):
            yield bytes(chunk)
    finally:
        gdal.VSIFCloseL(file)
