"""codes.py PROJ_DB OUTPUT: lists EPSG's CRSs on the catalogue's datums, for core/ports.c."""
import re
import sqlite3
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text("utf-8") != text:
        path.write_text(text, "utf-8")


def main(database: str, output: str) -> None:
    catalogue = "".join((ROOT / "data" / name).read_text("utf-8")
                        for name in ("systems.inc", "datums.inc"))
    connection = sqlite3.connect(f"{Path(database).resolve().as_uri()}?mode=ro", uri=True)
    connection.execute("CREATE TEMP TABLE ours (code INTEGER)")
    connection.executemany("INSERT INTO ours VALUES (?)",
                           [(code,) for code in re.findall(r"\b[156]\d{3}\b", catalogue)])
    rows = connection.execute((ROOT / "web/codes.sql").read_text("utf-8"))
    write_if_changed(Path(output), "".join(f"{row}\n" for row, in rows))


if __name__ == "__main__":
    main(*sys.argv[1:])
