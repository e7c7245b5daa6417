"""Finding IBGE's ProGriD grids."""

from __future__ import annotations

import shutil
from pathlib import Path

from qgis.core import QgsProcessingUtils, QgsProjUtils, QgsSettings

from .catalogue import Link
from .language import Refusal

LAST_FOLDER = "proj_sgb/grids"


def _find_in(folder: str, names: tuple[str, ...]) -> Path | None:
    files = Path(folder).iterdir() if folder and Path(folder).is_dir() else []
    found = {path.name.lower(): path for path in files}
    return next((found[name.lower()] for name in names if name.lower() in found), None)


def quoted_path(link: Link, folder: str) -> str:
    """A folder that is given is remembered, and searched before PROJ's own."""
    if _find_in(folder, link.grid_files):
        QgsSettings().setValue(LAST_FOLDER, folder)
    for place in [folder, QgsSettings().value(LAST_FOLDER, ""), *QgsProjUtils.searchPaths()]:
        path = _find_in(str(place), link.grid_files)
        if path and set(str(path)) & set(',"+'):  # these would end the name in PROJ's steps
            path = Path(shutil.copy(path, QgsProcessingUtils.tempFolder()))
        if path:
            return f'"{path.resolve().as_posix()}"'
    ours, ibges = link.grid_files
    raise Refusal(
        f"The grid {ours} is missing. Download it from https://cdn.proj.org/{ours}, or take "
        f"{ibges} from IBGE's ProGriD, and choose its folder in GRIDS.",
        f"Falta a grade {ours}. Baixe-a de https://cdn.proj.org/{ours}, ou use {ibges} do ProGriD "
        "do IBGE, e escolha a pasta em GRIDS.")
