"""Makes and reads workbooks for the tests, with libraries that share nothing with the product.

    workbooks.py cells FILE [SHEET]         prints a sheet's cells; SHEET is a name or an index
    workbooks.py formats FILE               prints the number formats of an .xlsx's second row
    workbooks.py names FILE                 prints the columns of its tables, and its defined names
    workbooks.py member FILE NAME           prints a member of its zip
    workbooks.py properties FILE            prints the member that holds its custom properties

Each library is imported where it is used, as importing takes most of a run's time.
"""
import sys
import zipfile
from collections.abc import Iterator
from typing import Any

Rows = list[list[Any]]


def make(path: str, **sheets: Rows) -> Any:
    """Each sheet is a list of rows. Returns an .xlsx, so that it may be changed and saved again."""
    if path.endswith(".ods"):
        return make_ods(path, sheets)
    import openpyxl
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
    from odf import table, text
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
    from odf import opendocument, table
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
    from odf import table, teletype
    for cell in row.getElementsByType(table.TableCell):
        number = cell.getAttribute("value")
        shown = cell.getAttribute("formula") or teletype.extractText(cell) or None
        count = int(cell.getAttribute("numbercolumnsrepeated") or 1)
        yield from [float(number) if number else shown] * count


def load_xlsx(path: str) -> Any:
    import openpyxl
    return openpyxl.load_workbook(path)


def ods_sheets(path: str) -> dict[str, Rows]:
    from odf import opendocument, table
    return {sheet.getAttribute("name"):
            [list(ods_values(row)) for row in sheet.getElementsByType(table.TableRow)]
            for sheet in opendocument.load(path).getElementsByType(table.Table)}


def xlsx_sheets(path: str) -> dict[str, Rows]:
    return {sheet.title: [list(row) for row in sheet.iter_rows(values_only=True)]
            for sheet in load_xlsx(path).worksheets}


def rows(path: str, sheet: str) -> Rows:
    sheets = ods_sheets(path) if path.endswith(".ods") else xlsx_sheets(path)
    return list(sheets.values())[int(sheet)] if sheet.isdigit() else sheets[sheet]


def spelled(value: Any) -> str:
    """Text is in quotes, and numbers have eight decimals at most."""
    if isinstance(value, (int, float)):
        return f"{round(value, 8):.12g}"
    return "" if value is None else repr(str(value))


def show(path: str, sheet: str = "0") -> None:
    for row in rows(path, sheet):
        print(*map(spelled, row), sep="|")


def show_formats(path: str) -> None:
    row = load_xlsx(path).worksheets[0][2]
    print(*(cell.number_format + (" bold" if cell.font.b else "") for cell in row), sep="|")


def show_names(path: str) -> None:
    book = load_xlsx(path)
    for sheet in book.worksheets:
        for own in sheet.tables.values():
            print(*(column.name for column in own.tableColumns), sep="|")
    names = book.defined_names
    # They are a list before openpyxl 3.1, and a dict from then on.
    for name in names.values() if isinstance(names, dict) else names.definedName:
        print(f"{name.name}={name.attr_text}")


def show_member(path: str, name: str) -> None:
    with zipfile.ZipFile(path) as archive:
        sys.stdout.buffer.write(archive.read(name))


def show_properties(path: str) -> None:
    show_member(path, "meta.xml" if path.endswith(".ods") else "docProps/custom.xml")


if __name__ == "__main__":
    actions: dict[str, Any] = {"cells": show, "formats": show_formats, "names": show_names,
                               "member": show_member, "properties": show_properties}
    actions[sys.argv[1]](*sys.argv[2:])
