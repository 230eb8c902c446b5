"""Just enough SVG for the manual's pictures."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import ArrayLike, NDArray

INK = "#2b3038"
GREY = "#c9ced6"
BLUE = "#0072b2"
PALE_BLUE = "#cfe6f5"
RED = "#d55e00"
ORANGE = "#f2a93b"
PALE_ORANGE = "#fbd9a5"
GREEN = "#00845f"


class Sketch:
    """A picture in pixels, with y down."""

    def __init__(self, width: int, height: int) -> None:
        self.root = ElementTree.Element("svg", {
            "xmlns": "http://www.w3.org/2000/svg", "viewBox": f"0 0 {width} {height}",
            "width": str(width), "height": str(height),
            "font-family": "Helvetica, Arial, sans-serif", "font-size": "13",
        })
        self.add("rect", width=width, height=height, fill="white")

    def add(self, tag: str, **attributes: object) -> ElementTree.Element:
        named = {key.replace("_", "-"): str(value) for key, value in attributes.items()}
        return ElementTree.SubElement(self.root, tag, named)

    def text(self, x: float, y: float, text: str, **style: object) -> None:
        style.setdefault("fill", INK)
        self.add("text", x=f"{x:.0f}", y=f"{y:.0f}", **style).text = text

    def title(self, x: float, y: float, text: str) -> None:
        self.text(x, y, text, font_weight="bold")

    def legend(self, y: float, entries: Sequence[tuple[float, str, str, str]]) -> None:
        """Each entry is its x, a mark (area, line, dashes or dot), a colour and a label."""
        for x, mark, colour, label in entries:
            if mark == "area":
                self.add("rect", x=x + 6, y=y - 11, width=13, height=13, fill=colour, stroke=GREY)
            elif mark == "dot":
                self.add("circle", cx=x + 13, cy=y - 4, r=4, fill=colour)
            else:
                self.add("path", d=f"M{x},{y - 4}h20", stroke=colour, stroke_width=2.5,
                         stroke_dasharray="6 3" if mark == "dashes" else "none")
            self.text(x + 25, y, label)

    def save(self, file: Path) -> None:
        ElementTree.indent(self.root, space="")
        file.write_text(ElementTree.tostring(self.root, "unicode") + "\n", encoding="utf-8")


@dataclass(frozen=True)
class Panel:
    """A part of a sketch with its own units, and y up."""

    sketch: Sketch
    origin: tuple[float, float]  # The pixel of (0, 0).
    scale: tuple[float, float]  # Pixels in a unit of x and of y.

    def pixels(self, points: ArrayLike) -> NDArray[np.float64]:
        return np.asarray(self.origin + np.asarray(points, float) * self.scale * (1, -1))

    def outline(self, points: ArrayLike) -> str:
        return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in self.pixels(points))

    def line(self, points: ArrayLike, colour: str, width: float = 2, dashes: bool = False) -> None:
        self.sketch.add("path", d=self.outline(points), fill="none", stroke=colour,
                        stroke_width=width, stroke_linejoin="round",
                        stroke_dasharray="6 3" if dashes else "none")

    def area(self, points: ArrayLike, colour: str, **style: object) -> None:
        self.sketch.add("path", d=self.outline(points) + "z", fill=colour, **style)

    def box(self, box: Sequence[float], colour: str, **style: object) -> None:
        left, bottom, right, top = box
        self.area([(left, bottom), (right, bottom), (right, top), (left, top)], colour, **style)

    def cells(self, mask: NDArray[np.bool_], side: float, colour: str) -> None:
        """Fills the cells of a grid whose row 0 is the bottom one."""
        width, height = side * self.scale[0], side * self.scale[1]
        runs = []
        for row, values in enumerate(mask):
            for begin, end in np.flatnonzero(np.diff(values, prepend=0, append=0)).reshape(-1, 2):
                x, y = self.pixels((begin * side, row * side))
                length = (end - begin) * width
                runs.append(f"M{x:g},{y:g}h{length:g}v{-height:g}h{-length:g}z")
        self.sketch.add("path", d="".join(runs), fill=colour, shape_rendering="crispEdges")

    def dot(self, point: ArrayLike, colour: str, radius: float = 4, **style: object) -> None:
        x, y = self.pixels(point)
        self.sketch.add("circle", cx=f"{x:.1f}", cy=f"{y:.1f}", r=radius, fill=colour, **style)

    def arrow(self, tail: ArrayLike, tip: ArrayLike, colour: str, width: float = 2) -> None:
        """For a panel with one scale."""
        end = np.asarray(tip, float)
        along = end - np.asarray(tail, float)
        along *= 4 * width / self.scale[0] / np.linalg.norm(along)
        across = np.array([-along[1], along[0]]) / 2
        self.line([np.asarray(tail), end - along], colour, width)
        self.area([end, end - along + across, end - along - across], colour)

    def label(self, point: ArrayLike, text: str, right: int = 0, up: int = 0, **style: Any) -> None:
        """Centres the text on the point, or so many pixels from it."""
        x, y = self.pixels(point)
        self.sketch.text(x + right, y - up + 4, text, **{"text_anchor": "middle", **style})
