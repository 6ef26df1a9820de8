#!/usr/bin/env python3
"""Gives the drawings of `certtool fit` to other programs' readers, ezdxf and pdfminer.six.

Usage: drawings.py CERTTOOL
"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ezdxf.entities.lwpolyline import LWPolyline
from ezdxf.filemanagement import readfile
from pdfminer.high_level import extract_pages
from pdfminer.layout import LTComponent, LTCurve, LTRect, LTTextContainer

Answer = dict[str, Any]

DXF_UNITS = {"in": 1, "mm": 4}
POINTS = {"in": 72, "mm": 72 / 25.4}
# The last has several batches of entities.
QUESTIONS = [
    "11x8.5 --diameter 4 --gap 0.125 --margin 0.125 --unit in --labels",
    "50x4 --diameter 5",
    "1200x800 --diameter 8 --gap 1 --margin 5",
]


def check_dxf(path: Path, answer: Answer, has_labels: bool) -> None:
    drawing = readfile(path)
    assert not drawing.audit().has_errors
    assert drawing.units == DXF_UNITS[answer["unit"]]
    space = drawing.modelspace()
    centres = [(float(x), float(y)) for x, y in answer["centers"]]
    circles = space.query("CIRCLE")
    assert [(circle.dxf.center.x, circle.dxf.center.y) for circle in circles] == centres
    assert all(circle.dxf.radius == float(answer["diameter"]) / 2 for circle in circles)
    (outline,) = space.query("LWPOLYLINE")
    width, height = float(answer["width"]), float(answer["height"])
    assert isinstance(outline, LWPolyline) and outline.closed
    assert list(outline.vertices()) == [(0, 0), (width, 0), (width, height), (0, height)]
    labels = [text.dxf.text for text in space.query("TEXT")]
    assert labels == [str(k + 1) for k in range(len(centres) * has_labels)]
    assert len(space) == 1 + len(centres) + len(labels)
    handles = {int(entity.dxf.handle, 16) for entity in space}
    assert len(handles) == len(space) and max(handles) < int(drawing.header["$HANDSEED"], 16)


def check_pdf(path: Path, answer: Answer, has_labels: bool) -> None:
    (page,) = extract_pages(path)
    scale = POINTS[answer["unit"]]
    radius = float(answer["diameter"]) / 2

    def has_box(item: LTComponent, box: tuple[float, ...]) -> bool:
        return all(math.isclose(found, length * scale, abs_tol=1e-3) for found, length in zip(item.bbox, box))

    outline, *circles = [item for item in page if isinstance(item, LTCurve)]
    sheet = (0, 0, float(answer["width"]), float(answer["height"]))
    assert has_box(page, sheet) and isinstance(outline, LTRect) and has_box(outline, sheet)
    for circle, centre in zip(circles, answer["centers"], strict=True):
        x, y = map(float, centre)
        assert has_box(circle, (x - radius, y - radius, x + radius, y + radius)) and not circle.fill
    labels = " ".join(item.get_text() for item in page if isinstance(item, LTTextContainer)).split()
    assert sorted(map(int, labels)) == list(range(1, len(circles) * has_labels + 1))


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        dxf, pdf = Path(folder, "sheet.dxf"), Path(folder, "sheet.pdf")
        for question in QUESTIONS:
            command = [sys.argv[1], "fit", *question.split(), "--json", "-o", str(dxf), "-o", str(pdf)]
            answer = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
            check_dxf(dxf, answer, "--labels" in question)
            check_pdf(pdf, answer, "--labels" in question)
    print("drawings: ok")


if __name__ == "__main__":
    main()
