"""Puts the core's messages into the page's words before it is compiled, so that the compiler checks
each translation's format, and no user's text can be taken for a message.

    translate.py copy LANGUAGE  copies the sources to that folder, with the strings of LANGUAGE.po
    translate.py check BUILD    lists the messages that pt.po lacks, and entries not in use

An empty translation keeps the English: the page never shows that string, or the code reads it.
"""
import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STRING = r'"(?:\\.|[^"\\\n])*"'
TOKEN = re.compile(rf"(?s:/\*.*?\*/)|#include.*|\.help =(?:\s*{STRING})+|"
                   rf"'(?:\\.|[^'\\])'|({STRING}(?:\s*{STRING})*)")
ENTRY = re.compile(rf"^(?:msgctxt ({STRING})\n)?msgid ({STRING})\nmsgstr ({STRING})$", re.M)
# Their strings are the vocabulary of tables and of CRSs, or steps for PROJ.
WITHOUT_MESSAGES = {"heading.c", "label.c", "words.c", "wkt.c", "pipeline.c", "datums.inc",
                    "repair.c", "projection.c", "recognise.c", "numbers.c", "name.c"}


def sources() -> Iterator[Path]:
    for pattern in ("src/**/*.[ch]", "data/*.h", "data/*.inc", "web/core/*.[ch]"):
        yield from sorted(ROOT.glob(pattern))


def joined(strings: str) -> str:
    return "".join(string[1:-1] for string in re.findall(STRING, strings))


def read_entries(language: str) -> dict[tuple[str, str], str]:
    """By the file that an entry is confined to, or "", and its English."""
    text = (ROOT / f"web/{language}.po").read_text("utf-8")
    return {(joined(file), joined(english)): joined(portuguese)
            for file, english, portuguese in ENTRY.findall(text) if joined(english)}


def write_if_changed(path: Path, text: str) -> None:
    if not path.exists() or path.read_text("utf-8") != text:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, "utf-8")


def translated(path: Path, entries: dict[tuple[str, str], str]) -> str:
    def replace(token: re.Match[str]) -> str:
        english = joined(token[1] or "")
        portuguese = entries.get((path.name, english), entries.get(("", english)))
        return f'"{portuguese}"' if portuguese else token[0]

    text = path.read_text("utf-8")
    return text if path.name in WITHOUT_MESSAGES else TOKEN.sub(replace, text)


def is_a_message(string: str) -> bool:
    words = re.sub(r"%[-+.*\d]*[a-z]+|\\.", "", string)
    has_words = re.search(r"(^|[ '(])[A-Za-z][a-z]+[:,;.]? | [a-z]{2}", words)
    return bool(has_words) and "|" not in string


def check(build: Path) -> int:
    entries, contents = read_entries("pt"), (build / "en.wasm").read_bytes()
    commands = json.loads((build / "compile_commands.json").read_text("utf-8"))
    compiled = {Path(command["file"]).resolve() for command in commands}
    found = dict.fromkeys((path.name, joined(strings)) for path in sources()
                          if path.name not in WITHOUT_MESSAGES
                          and (path.suffix != ".c"
                               or build / "en" / path.relative_to(ROOT) in compiled)
                          for strings in TOKEN.findall(path.read_text("utf-8")))
    problems = [f'{file}: no translation of "{string}"' for file, string in found
                if is_a_message(string) and not {(file, string), ("", string)} & entries.keys()
                and string.encode().decode("unicode_escape").encode("latin-1") in contents]
    in_use = found.keys() | {("", string) for _, string in found}
    problems += [f'{language}.po: "{key[1]}" is not in use' for language in ("en", "pt")
                 for key in read_entries(language) if key not in in_use]
    print(*problems, sep="\n", end="\n" if problems else "", file=sys.stderr)
    return 1 if problems else 0


def main(action: str, operand: str) -> int:
    if action == "check":
        return check(Path(operand).resolve())
    entries = read_entries(operand)
    for path in sources():
        write_if_changed(Path(operand) / path.relative_to(ROOT), translated(path, entries))
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
