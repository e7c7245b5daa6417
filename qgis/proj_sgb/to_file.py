"""Writing a layer to a file, or into one."""

from __future__ import annotations

import uuid
from pathlib import Path

from osgeo import gdal

from . import containers, formats, provenance, sinks
from .containers import Database
from .language import Refusal
from .gdal_files import chunks_of
from .pipeline import quietly
from .reading import replaces_input
from .sinks import Job
from .staging import Staging, not_written

# These store each part of a geometry as a feature.
SPLITTING_FORMATS = (".dxf", ".dgn")


def _read_back(file: Path, names: list[str]) -> int:
    """The number of features that can be read from these layers."""
    with quietly():
        dataset = gdal.OpenEx(str(file), gdal.OF_VECTOR)
        layers = [dataset.GetLayerByName(name) for name in names] if dataset else []
        return sum(1 for layer in layers if layer is not None for _ in layer)
    return 0


def _check_count(file: Path, names: list[str], sent: int) -> None:
    found = _read_back(file, names)
    sinks.check_count(min(found, sent) if file.suffix.lower() in SPLITTING_FORMATS else found, sent)


def _is_geopackage(path: Path) -> bool:
    return path.suffix.lower() == ".gpkg"


def _stored_name(file: Path, layer: str, before: list[str]) -> str:
    """A driver may change a layer's letter case, or its punctuation."""
    names = containers.layer_names(file)
    found = [name for name in names if name.lower() == layer.lower()]
    found += [name for name in names if name not in before]
    if not found:
        raise not_written(gdal.GetLastErrorMsg() or layer)
    return found[0]


def _record(job: Job, staging: Staging, file: Path, layer: str) -> None:
    """A sidecar speaks for the whole file, so a file of several layers gets none."""
    if _is_geopackage(file):
        provenance.write_in_geopackage(file, layer, job.provenance(), job.crs)
    elif not layer or len(containers.layer_names(file)) == 1:
        provenance.write_sidecar(staging.written(), job.provenance())
        provenance.write_qmd(staging, job.provenance(), job.crs)


def _name_of(job: Job, path: Path, layer: str) -> str:
    """How QGIS opens the result."""
    if job.destination.provider == "spatialite":
        return job.destination.text
    return f"{path}|layername={layer}" if layer else str(path)


def _restore_name(written: Path, wanted: Path) -> None:
    """To some extensions QGIS adds another, and for .mif it writes another format."""
    if "json" not in wanted.suffix.lower():
        raise Refusal(f"QGIS does not write {wanted.suffix} from an algorithm: write a GeoPackage "
                      "or a Shapefile.", f"O QGIS não grava {wanted.suffix} a partir de um "
                      "algoritmo: grave um GeoPackage ou um Shapefile.")
    written.rename(wanted)


def _create_through_memory(job: Job, file: Path) -> tuple[str, int]:
    """When the disk is full, GDAL's writer of DXF overruns a buffer, and takes QGIS down."""
    draft = f"/vsimem/sgb-{uuid.uuid4().hex}{file.suffix}"
    try:
        _, count = sinks.create(job, draft)
        with file.open("wb") as stream:
            stream.writelines(chunks_of(draft))
    finally:
        with quietly():
            gdal.Unlink(draft)
    return str(file), count


def _replace_file(job: Job, staging: Staging, layer: str) -> str:
    staging.old_files()  # for its refusals, before the work is done
    containers.check_holds_nothing_else(staging.path, is_raster=False)
    # Left to itself, QGIS 3.22 ends a layer's name at the first dot of its file's.
    holds_tables = staging.file.suffix.lower() in (*containers.SQLITE_EXTENSIONS, ".gdb")
    table = layer or (staging.file.stem if holds_tables else "")
    if staging.file.suffix.lower() == ".dxf":
        name, count = _create_through_memory(job, staging.file)
    else:
        name, count = sinks.create(job, str(staging.file), table)
    staging.check_not_cut_short()
    if not staging.written().exists():
        _restore_name(Path(name.partition("|")[0]), staging.file)
    file = staging.written()
    is_database = containers.is_database(file)
    stored = _stored_name(file, table, []) if is_database else ""
    formats.check_label(file, stored, job.target)
    _check_count(file, containers.layer_names(file), count)
    _record(job, staging, file, stored)
    job.stop_if_cancelled()
    return _name_of(job, staging.commit(), layer and stored)


def _append(job: Job, staging: Staging, file: Path, layer: str) -> None:
    names = [layer] if layer else containers.layer_names(file)
    if len(names) != 1:
        raise Refusal(f"Name the layer of {staging.path.name} to append to.",
                      f"Indique a camada de {staging.path.name} que receberá as feições.")
    if job.destination.provider == "ogr":
        uri = f"{file}|layername={names[0]}"
    else:
        uri = job.destination.at(file, names[0]).partition(":")[2]
    with sinks.opened(uri, job.destination.provider) as opened:
        count = sinks.append(job, opened)
    staging.check_not_cut_short()
    _check_count(file, names, count)


def _append_to_file(job: Job, staging: Staging, layer: str) -> str:
    staging.copy_old_files()
    _append(job, staging, staging.file, layer)
    job.stop_if_cancelled()
    return _name_of(job, staging.commit(), layer)


def _check_spares_input(job: Job, path: Path, database: Database, layer: str) -> None:
    """The input's own file may gain a layer, or have one replaced that the input does not read."""
    if not job.reading.reads(path):
        return
    if not layer:
        raise replaces_input(path.name)
    tables = job.reading.tables_in(path)
    is_through_a_view = not tables or any(table.name.lower() in database.views for table in tables)
    may_read = is_through_a_view or any(table.may_read(layer) for table in tables)
    if may_read and layer.lower() in database.tables | database.views:
        raise replaces_input(f"{path.name} ({layer})")


def _change_database(job: Job, staging: Staging, layer: str) -> str:
    path, copy = staging.path, staging.scratch
    with containers.opened(path) as database:
        _check_spares_input(job, path, database, layer)
        database.copy_to(copy)
        before, stored = containers.layer_names(copy), layer
        if job.destination.appends:
            _append(job, staging, copy, layer)
        else:
            _, count = sinks.create(job, job.destination.at(copy, layer or path.stem))
            stored = _stored_name(copy, layer or path.stem, before)
            _check_count(copy, [stored], count)
            formats.check_label(copy, stored, job.target)
            _record(job, staging, copy, stored)
        is_alone = len(containers.layer_names(copy)) == 1
        job.stop_if_cancelled()
        with staging.swapped([]):
            database.take_from(copy, stored)
    return _name_of(job, path, stored if layer or not is_alone else "")


def write(job: Job) -> str:
    path, layer = job.destination.file_and_layer()
    formats.check_can_hold(path, job.target)
    must_exist = job.destination.appends or job.destination.provider == "spatialite"
    if must_exist and not path.exists():
        raise Refusal(f"There is no {path.name} to add to: create it first, or write a new file.",
                      f"Não existe {path.name} para receber as feições: crie-o antes, ou grave um "
                      "arquivo novo.")
    with Staging(path, job.reading) as staging:
        if containers.is_database(path):
            return _change_database(job, staging, layer)
        if job.destination.appends:
            return _append_to_file(job, staging, layer)
        return _replace_file(job, staging, layer)
