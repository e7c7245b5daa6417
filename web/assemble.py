"""assemble.py BUILD: makes BUILD/sgb.html from the page's parts, its core and BUILD/grids."""
import base64
import gzip
import json
import re
import sys
from pathlib import Path

PAGE = Path(__file__).resolve().parent / "page"
# They share one scope, and each uses only those before it as it loads.
SCRIPTS = ["words", "dom", "core", "settings", "questions", "advice", "result", "main"]


def read(name: str) -> str:
    return (PAGE / name).read_text("utf-8")


def packed(path: Path) -> str:
    return base64.b64encode(gzip.compress(path.read_bytes(), mtime=0)).decode()


def main(build: Path) -> None:
    built_in = {"core": packed(build / "core.wasm"),
                "grids": {path.stem: packed(path) for path in sorted(build.glob("grids/*.GSB"))}}
    parts = {"STYLE": read("page.css"), "BRAZIL": read("brazil.path").partition("\n")[2],
             "BUILT_IN": json.dumps(built_in), "WORKER": read("worker.js"),
             "SCRIPT": "'use strict';\n" + "\n".join(read(f"{name}.js") for name in SCRIPTS)}
    page = build / "sgb.html.new"
    page.write_text(re.sub(r"@([A-Z_]+)@", lambda name: parts[name[1]], read("page.html")), "utf-8")
    page.replace(build / "sgb.html")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
