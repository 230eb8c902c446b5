"""A small world whose walls are boxes: what is in sight there, and what ippkit does there."""

import json
import math
import re
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Box = tuple[float, float, float, float]  # Left, bottom, right and top, in metres.

GRAZE = 1e-9  # A line of sight may graze a wall by this much, as in the scorer.


def inside(points: Floats, boxes: Sequence[Box]) -> Mask:
    return np.asarray(np.any([((points > b[:2]) & (points < b[2:])).all(-1) for b in boxes], 0))


@dataclass(frozen=True)
class Run:
    result: dict[str, Any]  # result.json
    path: Floats
    svg: str  # run.svg

    def point_layers(self, resolution: float) -> list[Floats]:
        """The layers of dots that the components drew, in metres."""
        matrix = re.findall(r"matrix\((.*?)\)", self.svg)[0]
        scale, _, _, _, left, bottom = map(float, matrix.split())
        layers = []
        for group in ElementTree.fromstring(self.svg).iterfind("{*}svg/{*}g"):
            pixels = np.array([(float(dot.attrib["cx"]), float(dot.attrib["cy"])) for dot in group])
            cells = (pixels - (left, bottom)) / (scale, -scale) - 1  # The map has a rim of a cell.
            layers.append(cells * resolution)
        return layers


@dataclass(frozen=True)
class BoxWorld:
    size: tuple[float, float]
    walls: Sequence[Box]
    resolution: float
    start: tuple[float, float]
    sensor_range: float
    coverage: float = 1

    def centres(self) -> Floats:
        """The centres of the cells, by row and column."""
        axes = [np.arange(self.resolution / 2, side, self.resolution) for side in self.size]
        return np.stack(np.meshgrid(*axes), axis=-1)

    def free(self) -> Mask:
        return ~inside(self.centres(), self.walls)

    def clear_share(self, eye: Floats, points: Floats) -> Floats:
        """The share of the line from the eye to each point that lies before the first wall."""
        along = np.where(points == eye, 1e-30, points - eye)
        to_rim = np.maximum(-eye / along, (self.size - eye) / along).min(-1)
        share = np.minimum(to_rim, 1)
        for wall in self.walls:
            low, high = np.add(wall[:2], GRAZE), np.subtract(wall[2:], GRAZE)
            ends = (low - eye) / along, (high - eye) / along
            enters, leaves = np.minimum(*ends).max(-1), np.maximum(*ends).min(-1)
            share = np.where((enters < leaves) & (leaves > 0), np.minimum(share, enters), share)
        return np.asarray(share)

    def sees(self, eye: Floats, points: Floats) -> Mask:
        in_range = np.linalg.norm(points - eye, axis=-1) <= self.sensor_range + GRAZE
        return np.asarray(in_range & (self.clear_share(eye, points) == 1))

    def viewpoints(self, path: Floats) -> Floats:
        """Those of an all-round sensor, as docs/scoring.md defines them."""
        points = [path[0]]
        for begin, end in zip(path, path[1:]):
            parts = math.ceil(math.dist(begin, end) / self.resolution - GRAZE)
            points.extend(np.linspace(begin, end, parts + 1)[1:])
        return np.array(points)

    def run(self, program: str, method: str, *flags: str) -> Run:
        rows = ["".join(row) for row in np.where(self.free(), ".", "@")[::-1]]
        header = ["type octile", f"height {len(rows)}", f"width {len(rows[0])}", "map"]
        scenario = {"map": "boxes.map", "resolution": self.resolution, "start": self.start,
                    "sensor": {"type": "ideal", "range": self.sensor_range},
                    "robot": {"radius": 0}, "coverage": self.coverage}
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            (folder / "boxes.map").write_text("\n".join([*header, *rows, ""]))
            (folder / "boxes.yaml").write_text(json.dumps(scenario))
            subprocess.check_output(
                [program, "run", folder / "boxes.yaml", "--method", method, "--out", folder, *flags]
            )
            return Run(json.loads((folder / "result.json").read_text()),
                       np.loadtxt(folder / "path.csv", delimiter=",", skiprows=1, usecols=(0, 1)),
                       (folder / "run.svg").read_text(encoding="utf-8"))
