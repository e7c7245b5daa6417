"""Workbooks that no library would write, as they are damaged or pass a limit:
workbook_markup.py NAME FILE"""
import sys
import zipfile
from collections.abc import Callable
from pathlib import Path

INPUTS = Path(__file__).parents[1] / "workbooks"
SHEET, STYLES = "xl/worksheets/sheet1.xml", "xl/styles.xml"
MIB = 1 << 20


def members_of(name: str) -> dict[str, bytes]:
    with zipfile.ZipFile(next(INPUTS.glob("*/" + name))) as archive:
        return {member: archive.read(member) for member in archive.namelist()}


def write(path: str, members: dict[str, bytes], level: int = 1) -> None:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=level) as archive:
        for name, content in members.items():
            archive.writestr(name, content)


def change_sheet(path: str, change: Callable[[bytes], bytes], level: int = 1) -> None:
    base, name = ("matrix.ods", "content.xml") if path.endswith(".ods") else ("plain.xlsx", SHEET)
    members = members_of(base)
    write(path, {**members, name: change(members[name])}, level)


def write_ods(path: str, sheets: bytes) -> None:
    change_sheet(path, lambda old: old[:old.index(b"<table:table ")] + sheets
                 + old[old.index(b"</office:spreadsheet>"):])


def block(rows: int, columns: int, attributes: bytes = b"") -> bytes:
    """A sheet of an .ods, in which one cell stands for all."""
    return (b'<table:table table:name="A"><table:table-row table:number-rows-repeated="%d">'
            b'<table:table-cell table:number-columns-repeated="%d" office:value-type="float" '
            b'office:value="1" %s/></table:table-row></table:table>' % (rows, columns, attributes))


def cut_markup(path: str) -> None:
    change_sheet(path, lambda old: old[:-30])


def doctype(path: str) -> None:
    change_sheet(path, lambda _: b'<!DOCTYPE a [<!ENTITY b "c">]><a/>')


def placeholder(path: str) -> None:
    """As XlsxWriter stores a formula: with the result 0, and a request to work it out."""
    members = members_of("plain.xlsx")
    members[SHEET] = members[SHEET].replace(b"<v>-20</v>", b"<f>-2-18</f><v>0</v>")
    members["xl/workbook.xml"] = members["xl/workbook.xml"].replace(
        b"</workbook>", b'<calcPr fullCalcOnLoad="1"/></workbook>')
    write(path, members)


def large_file(path: str) -> None:
    with open(path, "wb") as file:
        file.write(b"\xD0\xCF\x11\xE0" if path.endswith(".xls") else b"PK\3\4")
        file.truncate(257 * MIB)


def large_member(path: str) -> None:
    """Only its entry in the directory says so, which is all that may be read."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members_of("plain.xlsx").items():
            archive.writestr(name, content)
        archive.getinfo(SHEET).file_size = 257 * MIB


def padding(path: str) -> None:
    change_sheet(path, lambda old: old + b" " * (17 * MIB), level=6)


def members(path: str) -> None:
    write(path, {str(number): b"" for number in range(16385)})


def nesting(path: str) -> None:
    change_sheet(path, lambda _: b"<a>" * 100000)


def long_tag(path: str) -> None:
    change_sheet(path, lambda _: b'<a b="' + b"c" * (33 * MIB) + b'"/>')


def long_text(path: str) -> None:
    change_sheet(path, lambda old: old.replace(b"P1", b"x" * (MIB + 1)))


def cells(path: str) -> None:
    row = b"<row>" + b"<c/>" * 1024 + b"</row>"
    change_sheet(path, lambda _: b"<worksheet><sheetData>" + row * 8193)


def merges(path: str) -> None:
    change_sheet(path, lambda _: b"<worksheet><sheetData>" + b"<row/>" * 10000 + b"</sheetData>"
                 + b'<mergeCell ref="A1:B10000"/>' * 10000 + b"</worksheet>")


def change_styles(path: str, content: bytes) -> None:
    write(path, {**members_of("x000D.xlsx"), STYLES: b"<styleSheet>" + content})


def number_formats(path: str) -> None:
    change_styles(path, b"<numFmts>" + b"<numFmt/>" * 4097)


def styles(path: str) -> None:
    change_styles(path, b"<cellXfs>" + b"<xf/>" * 131073)


def sheets(path: str) -> None:
    write_ods(path, block(1, 1) * 4097)


def rows(path: str) -> None:
    write_ods(path, block(2000000000, 1))


def columns(path: str) -> None:
    write_ods(path, block(1, 2000000000))


def repeated_text(path: str) -> None:
    write_ods(path, block(1000000, 1000))


def repeated_sheets(path: str) -> None:
    write_ods(path, block(1000000, 1000) * 4096)


if __name__ == "__main__":
    globals()[sys.argv[1]](sys.argv[2])
