"""Makes and reads workbooks for the tests, with libraries that share nothing with the product.

    workbooks.py cells FILE [SHEET_INDEX]   prints a sheet's cells
    workbooks.py formats FILE               prints the number formats of an .xlsx's second row
    workbooks.py names FILE                 prints the columns of its tables, and its defined names
"""
import sys
from collections.abc import Iterator
from typing import Any

import openpyxl
from odf import opendocument, table, teletype, text

Rows = list[list[Any]]


def make(path: str, **sheets: Rows) -> Any:
    """Each sheet is a list of rows. Returns an .xlsx, so that it may be changed and saved again."""
    if path.endswith(".ods"):
        return make_ods(path, sheets)
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return book


def ods_cell(value: Any) -> Any:
    """A dict gives a cell's attributes, and under "shown" its text."""
    if isinstance(value, (int, float)):
        return table.TableCell(valuetype="float", value=value)
    if not value:
        return table.TableCell()
    attributes = dict(value) if isinstance(value, dict) else {"valuetype": "string", "shown": value}
    shown = attributes.pop("shown", None)
    cell = table.TableCell(**attributes)
    if shown:
        cell.addElement(text.P(text=shown))
    return cell


def make_ods(path: str, sheets: dict[str, Rows]) -> None:
    book = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for values in rows:
            row = table.TableRow()
            for value in values:
                row.addElement(ods_cell(value))
            sheet.addElement(row)
        book.spreadsheet.addElement(sheet)
    book.save(path)


def ods_values(row: Any) -> Iterator[Any]:
    for cell in row.getElementsByType(table.TableCell):
        number = cell.getAttribute("value")
        shown = cell.getAttribute("formula") or teletype.extractText(cell) or None
        count = int(cell.getAttribute("numbercolumnsrepeated") or 1)
        yield from [float(number) if number else shown] * count


def rows(path: str, index: int = 0) -> Rows:
    if path.endswith(".ods"):
        sheet = opendocument.load(path).getElementsByType(table.Table)[index]
        return [list(ods_values(row)) for row in sheet.getElementsByType(table.TableRow)]
    sheet = openpyxl.load_workbook(path).worksheets[index]
    return [list(row) for row in sheet.iter_rows(values_only=True)]


def spelled(value: Any) -> str:
    """Text is in quotes, and numbers have eight decimals at most."""
    if isinstance(value, (int, float)):
        return f"{round(value, 8):.12g}"
    return "" if value is None else repr(str(value))


def show(path: str, index: str = "0") -> None:
    for row in rows(path, int(index)):
        print(*map(spelled, row), sep="|")


def show_formats(path: str) -> None:
    row = openpyxl.load_workbook(path).worksheets[0][2]
    print(*(cell.number_format + (" bold" if cell.font.b else "") for cell in row), sep="|")


def show_names(path: str) -> None:
    book = openpyxl.load_workbook(path)
    for sheet in book.worksheets:
        for own in sheet.tables.values():
            print(*(column.name for column in own.tableColumns), sep="|")
    names = book.defined_names
    # They are a list before openpyxl 3.1, and a dict from then on.
    for name in names.values() if isinstance(names, dict) else names.definedName:
        print(f"{name.name}={name.attr_text}")


if __name__ == "__main__":
    actions: dict[str, Any] = {"cells": show, "formats": show_formats, "names": show_names}
    actions[sys.argv[1]](*sys.argv[2:])
