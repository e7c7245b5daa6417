"""Makes and reads workbooks for the tests, with libraries that share nothing with the product."""
import openpyxl
from odf import opendocument, table, teletype, text


def make(path, **sheets):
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


def ods_cell(value):
    """A dict gives a cell's attributes."""
    if isinstance(value, dict):
        return table.TableCell(**value)
    if isinstance(value, (int, float)):
        return table.TableCell(valuetype="float", value=value)
    cell = table.TableCell(valuetype="string") if value else table.TableCell()
    if value:
        cell.addElement(text.P(text=value))
    return cell


def make_ods(path, sheets):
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


def ods_values(row):
    for cell in row.getElementsByType(table.TableCell):
        number = cell.getAttribute("value")
        shown = cell.getAttribute("formula") or teletype.extractText(cell) or None
        count = int(cell.getAttribute("numbercolumnsrepeated") or 1)
        yield from [float(number) if number else shown] * count


def rows(path, index=0):
    if path.endswith(".ods"):
        sheet = opendocument.load(path).getElementsByType(table.Table)[index]
        return [list(ods_values(row)) for row in sheet.getElementsByType(table.TableRow)]
    sheet = openpyxl.load_workbook(path).worksheets[index]
    return [list(row) for row in sheet.iter_rows(values_only=True)]


def show(path, index=0):
    """Text is in quotes, and numbers have eight decimals at most."""
    for row in rows(path, index):
        print(*("" if value is None else f"{round(value, 8):.12g}"
                if isinstance(value, (int, float)) else repr(str(value)) for value in row), sep="|")
