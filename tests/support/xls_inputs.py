"""Files of Excel 95 and 97 in forms that no program at hand writes, record by record after [MS-XLS]
and [MS-CFB]: xls_inputs.py NAME FILE"""
import sys
from pathlib import Path
from struct import pack
from uuid import UUID

EXCEL_95, EXCEL_97 = 0x500, 0x600
FREE, END_OF_CHAIN, FAT_SECTOR = -1, -2, -3


def chain(first: int, count: int) -> list[int]:
    return [*range(first + 1, first + count), END_OF_CHAIN]


def sector_of(numbers: list[int], size: int = 512) -> bytes:
    return pack(f"<{len(numbers)}i", *numbers).ljust(size, b"\xFF")


def entry(name: str, kind: int, child: int, first: int, size: int, right: int = FREE) -> bytes:
    spelled = (name + "\0").encode("utf-16-le")
    return pack("<64sHBBiii36xiQ", spelled, len(spelled), kind, 1, FREE, right, child, first, size)


def compound_file(name: str, records: bytes, properties: bytes) -> bytes:
    """The table, the directory and the table of small streams take a sector each. The streams
    are small, so they lie within the root's own."""
    first = -(-len(records) // 64)
    stream = records.ljust(first * 64, b"\0") + properties
    assert len(stream) < 4096
    small, whole = -(-len(stream) // 64), -(-len(stream) // 512)
    header = pack("<8s16x5H6x9i", bytes.fromhex("D0CF11E0A1B11AE1"), 0x3E, 3, 0xFFFE, 9, 6,
                  0, 1, 1, 0, 4096, 2, 1, END_OF_CHAIN, 0)
    directory = entry("Root Entry", 5, 1, 3, small * 64)
    directory += entry(name, 2, FREE, 0, len(records), 2 if properties else FREE)
    links = chain(0, first)
    if properties:
        directory += entry("\5DocumentSummaryInformation", 2, FREE, first, len(properties))
        links += chain(first, small - first)
    return b"".join([header, sector_of([0], 436),
                     sector_of([FAT_SECTOR, END_OF_CHAIN, END_OF_CHAIN, *chain(3, whole)]),
                     directory.ljust(512, b"\0"), sector_of(links),
                     stream.ljust(whole * 512, b"\0")])


def record(kind: int, data: bytes = b"") -> bytes:
    return pack("<HH", kind, len(data)) + data


def substream(version: int, kind: int, records: bytes) -> bytes:
    start = pack("<4H", version, kind, 0, 1997).ljust(16 if version == EXCEL_97 else 8, b"\0")
    return record(0x809, start) + records + record(0x0A)


def workbook(version: int, settings: bytes, cells: bytes, properties: bytes = b"") -> bytes:
    """It has one sheet. Style 0 is General, and style 1 a date."""
    styles = b"".join(record(0xE0, pack("<HH", 0, number_format).ljust(
        20 if version == EXCEL_97 else 16, b"\0")) for number_format in (0, 14))
    name = b"\1\0A" if version == EXCEL_97 else b"\1A"

    def head(place: int) -> bytes:
        return substream(version, 5, settings + styles + record(0x85, pack("<IH", place, 0) + name))

    return compound_file("Workbook" if version == EXCEL_97 else "Book",
                         head(len(head(0))) + substream(version, 0x10, cells), properties)


def cell(kind: int, row: int, column: int, data: bytes, style: int = 0) -> bytes:
    return record(kind, pack("<3H", row, column, style) + data)


def number(row: int, column: int, value: float, style: int = 0) -> bytes:
    return cell(0x203, row, column, pack("<d", value), style)


def narrow(text: str) -> bytes:
    return pack("<HB", len(text), 0) + text.encode("latin-1")


def labels(*texts: str) -> bytes:
    return b"".join(cell(0x204, 0, column, narrow(text)) for column, text in enumerate(texts))


def formula(row: int, column: int, result: bytes, tokens: bytes = b"\x1E\1\0") -> bytes:
    return cell(0x06, row, column, result + pack("<6xH", len(tokens)) + tokens)


def other_result(kind: int, value: int = 0) -> bytes:
    return pack("<BxB3xH", kind, value, 0xFFFF)


def excel_95() -> bytes:
    texts = {(0, 0): "lat", (0, 1): "lon", (0, 2): "nome", (1, 2): "Estação"}
    cells = b"".join(cell(0x204, row, column, pack("<H", len(text)) + text.encode("cp850"))
                     for (row, column), text in texts.items())
    return workbook(EXCEL_95, record(0x42, pack("<H", 850)),
                    cells + number(1, 0, -20) + number(1, 1, -47))


def continued_string() -> bytes:
    """The first string has a run of formatting, and turns to wide characters in a second record."""
    strings = (record(0xFC, pack("<IIHBH", 2, 2, 6, 8, 1) + b"Po\xE7o")
               + record(0x3C, b"\1" + " Ω".encode("utf-16-le") + bytes(4) + narrow("fim")))
    return workbook(EXCEL_97, strings,
                    labels("lat", "lon", "a", "b") + number(1, 0, -20) + number(1, 1, -47)
                    + cell(0xFD, 1, 2, pack("<I", 0)) + cell(0xFD, 1, 3, pack("<I", 1)))


def short_numbers() -> bytes:
    """The four forms of an RK number, and a date that counts from 1904."""
    forms = [pack("<i", -20 << 2 | 2), pack("<i", -4700 << 2 | 3), pack("<d", 1.5)[4:],
             b"\1" + pack("<d", 125)[5:]]
    run = pack("<HH", 1, 0) + b"".join(bytes(2) + form for form in forms) + pack("<H", 3)
    return workbook(EXCEL_97, record(0x22, pack("<H", 1)),
                    labels("lat", "lon", "a", "b", "dia") + record(0xBD, run) + number(1, 4, 31, 1))


def formulas() -> bytes:
    """A stored result of each kind, and under them the means of two columns."""
    def mean(column: int, value: float) -> bytes:
        tokens = pack("<B4HBBH", 0x25, 1, 1, column, column, 0x42, 1, 5)
        return formula(2, column, pack("<d", value), tokens)

    return workbook(EXCEL_97, b"", b"".join([
        labels("lat", "lon", "a", "b", "c"), formula(1, 0, pack("<d", -20)), number(1, 1, -47),
        formula(1, 2, other_result(0)), record(0x207, narrow("P1")),
        formula(1, 3, other_result(1, 1)), formula(1, 4, other_result(2, 7)),
        mean(0, -20), mean(1, -47)]))


def encrypted() -> bytes:
    return workbook(EXCEL_97, record(0x2F, bytes(6)), labels("lat", "lon"))


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def custom_properties(code_page: int, values: dict[str, str]) -> bytes:
    """After [MS-OLEPS]. The first set is empty. In UTF-16 the values are of the wide type."""
    is_wide = code_page == 1200

    def string(text: str) -> bytes:
        data = (text + "\0").encode("utf-16-le" if is_wide else f"cp{code_page}")
        return pack("<I", len(text) + 1) + (padded(data) if is_wide else data)

    names = b"".join(pack("<I", key) + string(name) for key, name in enumerate(values, 2))
    items = [pack("<I", len(values)) + names, pack("<IH", 2, code_page),
             *(pack("<I", 0x1F if is_wide else 0x1E) + string(text) for text in values.values())]
    index, body = b"", b""
    for key, item in enumerate(items):
        index += pack("<II", key, 8 + 8 * len(items) + len(body))
        body += padded(item)
    return b"".join([pack("<HHI16xI", 0xFFFE, 0, 0x20006, 2),
                     UUID("D5CDD502-2E9C-101B-9397-08002B2CF9AE").bytes_le, pack("<I", 68),
                     UUID("D5CDD505-2E9C-101B-9397-08002B2CF9AE").bytes_le, pack("<I", 76),
                     pack("<4I", 8, 0, 8 + len(index) + len(body), len(items)), index, body])


def one_point_with(properties: bytes) -> bytes:
    return workbook(EXCEL_97, b"", labels("lat", "lon") + number(1, 0, -20) + number(1, 1, -47),
                    properties)


RECORD = {"Dono": "Zé", "SGB_SHEET": "A", "SGB_SOURCE_CRS": "SAD69",
          "SGB_TARGET_CRS": "Córrego Alegre 1961"}


def record_in_1252() -> bytes:
    return one_point_with(custom_properties(1252, RECORD))


def record_in_utf16() -> bytes:
    return one_point_with(custom_properties(1200, RECORD))


def record_cut_short() -> bytes:
    return one_point_with(custom_properties(1252, RECORD)[:-12])


def other_properties_cut_short() -> bytes:
    return one_point_with(custom_properties(1252, {"Dono": "Maria da Silva"})[:-12])


if __name__ == "__main__":
    Path(sys.argv[2]).write_bytes(globals()[sys.argv[1]]())
