"""The plugin's finding on each sheet of the input, which is a line of JSON."""

import json
import sys

import numpy

sys.path.append(sys.argv[1])
from proj_sgb import sheet, sheet_check  # noqa: E402

for line in sys.stdin:
    size, is_in_degrees, rows = json.loads(line)
    points = numpy.array(rows)
    found = sheet_check.check(sheet.Sheet(points[:, :2], points[:, 2:], size, is_in_degrees))
    marks = "".join("?" if index in found.suspects else "." if is_used else "x"
                    for index, is_used in enumerate(found.model.used))
    print(f"{found.verdict.value}{marks}{found.model.order}",
          *found.model.locate(numpy.zeros((1, 2)))[0], sep=",")
