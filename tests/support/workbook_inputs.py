"""Inputs that the tests need as an .xlsx, an .ods or both: workbook_inputs.py NAME FILE..."""
import csv
import datetime
import sys
from pathlib import Path
from typing import Any

from openpyxl.styles import Font
from openpyxl.worksheet.table import Table
from workbooks import Rows, make

ONE_POINT: Rows = [["lat", "lon"], [-20, -47]]
ONE_UTM_POINT: Rows = [["E", "N"], [333000, 7395000]]


def number(value: float, **attributes: Any) -> dict[str, Any]:
    """A cell of an .ods."""
    return {"valuetype": "float", "value": value, **attributes}


def one_point(path: str) -> None:
    make(path, A=ONE_POINT)


def one_utm_point(path: str) -> None:
    make(path, A=ONE_UTM_POINT)


def wells(path: str) -> None:
    make(path, Notas=[["leia-me"]],
         Poços=[["Relação"], ["id", "Lat_SAD69", "Long", "Datum", "cota", "obs"],
                ["007", -20, -47, "SAD69", 4.125, 'a;"b" <c>'],
                ["8", "20°00'00,0\"S", "47°00'00,0\"W", "SAD69", None, None, "nota"]])


def land_registry(path: str) -> None:
    make(path, perimetro_1=[
        ["Tabela de Perímetro"],
        ["Tipo de Coordenada:", "UTM", "Meridiano Central (°):", " -51", "Hemisfério:", "Sul"],
        ["Vértice", "E/Long", "Sigma long", "N/Lat", "Sigma lat", "h", "Sigma h"],
        ["M-1", "550100,25", "0,02", "7318200,50", "0,02", "640,50", "0,05"]])


def several_sheets(path: str) -> None:
    make(path, A=ONE_POINT,
         B=[["lat g", "lat m", "lat s", "lon g", "lon m", "lon s"], [-20, 0, 0, -47, 0, 0]],
         Notas=[["leia-me"]], C=[["id", "lon", "lat"], ["c", -46.633308, -23.55052]])


def bad_row(path: str) -> None:
    make(path, A=[["id", "lat", "lon", "obs"], ["a", -20, -47], ["b", 20, 47, "x"],
                  ["c", -20, -47, "y"]])


def bad_second_sheet(path: str) -> None:
    make(path, A=ONE_POINT, B=[["id", "lat", "lon"], ["a", -20, -47], ["b", -20, "?"]])


def pairs(path: str) -> None:
    example = Path(__file__).parents[2] / "data/examples/pairs-1978.csv"
    lines = example.read_text("utf-8").splitlines()
    header, *body = (row for row in csv.reader(lines) if not row[0].startswith("#"))
    make(path, A=[header] + [[row[0], *map(float, row[1:])] for row in body])


def formulas_on_two_sheets(path: str) -> None:
    make(path, A=[["id", "lat", "lon", "segundos"], ["007", -20, -47, "=ROUND(B2*3600,2)"]],
         B=[["=A!C2"]])


def make_with_table(path: str, rows: Rows) -> Any:
    book = make(path, A=rows, B=[["texto", 1.5]])
    book["A"].add_table(Table(displayName="T", ref="A1:D2"))
    book.save(path)
    return book


def styled_table(path: str) -> None:
    book = make_with_table(path, [["id", "lat SAD69", "lon", "dobro"], [7, -20, -47, "=B2*2"]])
    book["A"]["A2"].number_format = "000"
    book["A"]["B2"].number_format = "0.000000"
    book["A"]["B2"].font = Font(bold=True)
    book.save(path)


def heading_in_a_string(path: str) -> None:
    make_with_table(path, [["id", "lat SAD69", "lon", "n"],
                           [7, -20, -47, '=COUNT(INDIRECT("T[lat SAD69]"))']])


def time(path: str) -> None:
    cell = {"valuetype": "time", "timevalue": "PT20H30M15S"}
    make(path, A=ONE_POINT + [[cell if path.endswith(".ods") else datetime.time(20, 30, 15), -47]])


def duration(path: str) -> None:
    make(path, A=ONE_POINT + [[datetime.timedelta(hours=-20.5), -47]])


def date(path: str) -> None:
    make(path, A=ONE_POINT + [[datetime.date(2020, 5, 3), -47]])


def unworked_formula(path: str) -> None:
    make(path, A=ONE_POINT + [["=-20", "=-47"]])


def worked_formula(path: str) -> None:
    make(path, A=[["lat", "lon"], [number(-20, formula="of:=-20"), -47]])


def error_cell(path: str) -> None:
    """OpenOffice stores an error as 0, which is a latitude in Brazil."""
    cell = number(0, formula="of:=NA()", shown="#N/A") if path.endswith(".ods") else "#N/A"
    make(path, A=ONE_POINT + [[cell, -52]])


def packed_angles(path: str) -> None:
    book = make(path, A=[["lat", "lon", "h"], [-200000, -470000, 1.234]])
    book["A"]["A2"].number_format = book["A"]["B2"].number_format = "00\\°00\\'00\\\""
    book.save(path)


def merged_zone_and_mean(path: str) -> None:
    header, point = ["E", "N", "Fuso"], ONE_UTM_POINT[1]
    if path.endswith(".ods"):
        make(path, A=[header, point + [number(23, numberrowsspanned=2)], point,
                      [{"formula": "of:=AVERAGE([.A2:.A3])"}]])
        return
    book = make(path, A=[header, point + [23], point, ["=AVERAGE(A2:A3)", "=AVERAGE($B$2:$B$3)"]])
    book["A"].merge_cells("C2:C3")
    book.save(path)


def repeated_cells(path: str) -> None:
    make(path, A=[["lat g", "lat m", "lat s", "lon g", "lon m", "lon s", "n"],
                  [-20, number(0, numbercolumnsrepeated=2),
                   -47, number(0, numbercolumnsrepeated=3)]])


def signs(path: str) -> None:
    """A sheet for each latitude and its format. LibreOffice made signs.ods and signs.xls of it."""
    cases = {
        "letter": (3.5, '0.0000"S"'), "minus": (3.5, "-0.0000"), "escaped": (3.5, "0.0\\°\\S"),
        "word": (3.5, '"Sul "0.0'), "trailing": (3.5, "0.0-"), "typeset": (3.5, '"−"0.0'),
        "currency": (3.5, "[$S-416] 0.0"), "zero": (0, '0"S"'), "text": ("3.5", '@"S"'),
        "swapped": (3.5, '0.0"S";0.0"N"'), "condition": (3.5, '[<10]0.0"S";0.0'),
        "hidden": (-20, "0.0;0.0"), "red": (-20, "0.0;[Red]0.0"), "north": (-20, '0.0;0.0"N"'),
        "hidden-if": (-20, "[<0]0.0;0.0"),
        "both": (-20, '0.00"N";0.00"S"'), "both-if": (-20, '[<0]0.00"S";0.00"N"'),
        "twice": (-20, '0.00"S"'), "brackets": (-20, "0.00_);(0.00)"), "degrees": (-20, '0.0"°"'),
        "own-minus": (-20, "0.0;[Red]\\-0.0"), "exponent": (-20, "0.00E+00"),
        "or-text": (-20, "0.0;@"), "plain-text": ("-20", "_-@_-")}
    header = ["lat", "lon", "h", "saldo"]
    book = make(path, **{name: [header, [value, -47, 0, 7]] for name, (value, _) in cases.items()})
    for name, (_, code) in cases.items():
        book[name]["A2"].number_format = code
        book[name]["C2"].number_format = '0.00 "m s.n.m."' if name == "both" else '0;-0;"-"??'
        book[name]["D2"].number_format = '-0"S"'
    book.save(path)


def lettered_utm(path: str) -> None:
    if path.endswith(".ods"):
        make(path, A=[["E", "N"], [number(333000, shown="333000 E"),
                                   number(7395000, shown="7395000 N")]])
        return
    book = make(path, A=ONE_UTM_POINT)
    book["A"]["A2"].number_format = '0" E"'
    book["A"]["B2"].number_format = '0" N"'
    book.save(path)


def two_utm_sheets(path: str) -> None:
    make(path, Notas=[["leia-me"]], A=ONE_UTM_POINT, B=ONE_UTM_POINT)


if __name__ == "__main__":
    for file in sys.argv[2:]:
        globals()[sys.argv[1]](file)
