"""workbook_from_text.py SOURCE FILE...: makes each .xlsx or .ods from a description.

SOURCE is a .sheets file, whose lines tests/workbooks/README.md describes, or a CSV of numbers with
names in its first row and column.
"""
import ast
import csv
import datetime
import shlex
import sys
from pathlib import Path
from typing import Any

from workbooks import Rows, make

TIMES = {"time": datetime.time.fromisoformat, "date": datetime.date.fromisoformat,
         "hours": lambda hours: datetime.timedelta(hours=float(hours))}


def value_of(cell: str) -> Any:
    """A number, a quoted text, a time, or in braces the attributes of a cell of an .ods."""
    kind, _, rest = cell.partition(" ")
    if kind in TIMES:
        return TIMES[kind](rest)
    if cell.startswith("{"):
        return dict(word.split("=", 1) for word in shlex.split(cell[1:-1]))
    return ast.literal_eval(cell) if cell else None


def set_format(sheet: Any, argument: str) -> None:
    place, code = argument.split(" ", 1)
    sheet[place].number_format = code


def set_bold(sheet: Any, place: str) -> None:
    from openpyxl.styles import Font
    sheet[place].font = Font(bold=True)


def merge(sheet: Any, places: str) -> None:
    sheet.merge_cells(places)


def add_table(sheet: Any, argument: str) -> None:
    from openpyxl.worksheet.table import Table
    name, places = argument.split()
    sheet.add_table(Table(displayName=name, ref=places))


XLSX_SETTINGS = {"format": set_format, "bold": set_bold, "merge": merge, "table": add_table}


def lines_for(path: str, description: str) -> list[str]:
    """Leaves out comments, and the lines that are marked for the other format."""
    own, other = ("ods: ", "xlsx: ") if path.endswith(".ods") else ("xlsx: ", "ods: ")
    return [line.removeprefix(own) for line in description.splitlines()
            if line and not line.startswith(("#", other))]


def make_from_sheets(path: str, description: str) -> None:
    sheets: dict[str, Rows] = {}
    settings = []
    name = ""
    for line in lines_for(path, description):
        verb, _, argument = line.partition(" ")
        if verb == "sheet":
            name = argument
            sheets[name] = []
        elif verb in XLSX_SETTINGS:
            settings.append((XLSX_SETTINGS[verb], name, argument))
        else:
            sheets[name].append([value_of(cell) for cell in line.split("|")])
    book = make(path, **sheets)
    for apply, name, argument in settings:
        apply(book[name], argument)
    if settings:
        book.save(path)


def make_from_csv(path: str, text: str) -> None:
    header, *body = (row for row in csv.reader(text.splitlines()) if not row[0].startswith("#"))
    make(path, A=[header] + [[row[0], *map(float, row[1:])] for row in body])


if __name__ == "__main__":
    source = Path(sys.argv[1])
    maker = make_from_csv if source.suffix == ".csv" else make_from_sheets
    for file in sys.argv[2:]:
        maker(file, source.read_text("utf-8"))
