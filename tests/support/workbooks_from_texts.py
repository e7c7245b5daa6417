"""workbooks_from_texts.py NAME.sheets...: makes NAME-made.xlsx beside each description.

A description with cells that only an .ods has gives NAME-made.ods. One process makes them all,
since to start Python takes longer than to make a workbook.
"""
import sys
from pathlib import Path

from workbook_from_text import lines_for, make_from_sheets

for source in map(Path, sys.argv[1:]):
    description = source.read_text("utf-8")
    needs_ods = any("{valuetype" in line for line in lines_for(".xlsx", description))
    name = source.stem + ("-made.ods" if needs_ods else "-made.xlsx")
    make_from_sheets(str(source.with_name(name)), description)
