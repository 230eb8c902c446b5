"""The true maps that the network learns from: real and generated, turned, scaled and cluttered."""

import csv
import math
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage  # type: ignore[import]

import ippkit

Mask = NDArray[np.bool_]

#: The size of a cell in every source, and in the network, in metres.
CELL_SIZE = 0.2
#: How often each source is drawn.
SHARES = {
    "kth": 0.42, "luperto": 0.15, "building": 0.13,
    "office": 0.08, "dungeon": 0.1, "maze": 0.07, "forest": 0.05,
}
#: Whole buildings that only validate, by how their floors' names start.
HELD_OUT = (
    "05100357", "500564", "50036894",
    "office-03", "office-06", "school-04", "school-16", "school-28", "school-40",
)
#: Far above the seeds of any suite. Validation takes the odd ones.
FIRST_SEED = 1_000_000


def real_floors(data: Path, source: str, held_out: bool) -> list[Path]:
    folder = {"kth": "floor_plans", "luperto": "luperto"}[source]
    with open(ippkit.DATA / "suites/buildings/train.csv", encoding="utf-8") as table:
        names = [Path(row["map"]) for row in csv.DictReader(table)]
    return [
        data / "buildings" / name
        for name in names
        if name.parent.name == folder and name.name.startswith(HELD_OUT) == held_out
    ]


def draw_floor(rng: np.random.Generator, data: Path, source: str, held_out: bool) -> Mask:
    """The free cells of one of the source's maps."""
    if source in ("kth", "luperto"):
        files = real_floors(data, source, held_out)
        file = files[rng.integers(len(files))]
        floor = ippkit.World(file, resolution=CELL_SIZE, settings={"free_thresh": 0.196}).map
    else:
        floor = ippkit.generate_map(source, FIRST_SEED + 2 * int(rng.integers(10**6)) + held_out)
    return np.asarray(floor.cells == ippkit.FREE)


def transformed(free: Mask, scale: float, angle: float) -> Mask:
    """Solid areas are sampled. Thin walls are redrawn as lines, so they stay thin and closed."""
    cos, sin = math.cos(angle), math.sin(angle)
    forward = scale * np.array([[cos, -sin], [sin, cos]])
    corners = (np.array([[0, 0], [0, 1], [1, 0], [1, 1]]) * free.shape) @ forward.T
    shift = 2 - corners.min(axis=0)
    shape = tuple(np.ceil(corners.max(axis=0) + shift + 2).astype(int))
    backward = np.linalg.inv(forward)

    solid = ndimage.binary_opening(~free, np.ones((2, 2)))
    blocked = ndimage.affine_transform(
        solid, backward, -backward @ shift, shape, order=0, cval=True
    )
    thin = np.argwhere(~free & ~solid)
    walls = np.pad(~free, 1, constant_values=True)
    for step in np.argwhere(np.ones((3, 3))) - 1:
        joined = thin[walls[tuple((thin + step + 1).T)]]
        for along in np.linspace(0, 1, math.ceil(3 * scale) + 1):
            cells = np.rint((joined + along * step) @ forward.T + shift).astype(int)
            blocked[cells[:, 0].clip(0, shape[0] - 1), cells[:, 1].clip(0, shape[1] - 1)] = True
    return np.asarray(~blocked)


def cluttered(rng: np.random.Generator, free: Mask, resolution: float) -> Mask:
    """Adds boxes and discs, from a chair's leg to a table, some of them against walls."""
    free = free.copy()
    places = np.argwhere(free)
    count = int(len(places) * resolution**2 / rng.uniform(5, 40))
    largest = rng.uniform(0.3, 1.0) / resolution
    reach = math.ceil(1.5 * largest)
    rows, columns = np.mgrid[-reach:reach + 1, -reach:reach + 1]
    free = np.pad(free, reach)
    for row, column in places[rng.integers(len(places), size=count)]:
        half = rng.uniform(0.5, max(largest, 0.5), 2)
        angle = rng.uniform(0, math.pi) * (rng.random() < 0.3)
        along = (rows * math.cos(angle) + columns * math.sin(angle)) / half[0]
        across = (columns * math.cos(angle) - rows * math.sin(angle)) / half[1]
        size = np.hypot(along, across) if rng.random() < 0.3 else np.maximum(
            abs(along), abs(across)
        )
        free[row:row + 2 * reach + 1, column:column + 2 * reach + 1] &= size > 1
    return free


def largest_region(free: Mask) -> Mask:
    regions, _ = ndimage.label(free)
    return np.asarray(regions == 1 + np.bincount(regions.ravel())[1:].argmax())


def varied(rng: np.random.Generator, free: Mask, source: str, resolution: float) -> Mask:
    """The floor at another resolution, and by chance scaled, turned or cluttered."""
    real = source in ("kth", "luperto")
    scale = math.exp(rng.uniform(-0.3, 0.35)) if rng.random() < (0.5 if real else 0.3) else 1.0
    angle = rng.uniform(0, math.pi / 2) if rng.random() < 0.15 else 0.0
    if scale != 1 or angle != 0 or resolution != CELL_SIZE:
        free = transformed(free, scale * CELL_SIZE / resolution, angle)
    if source != "forest" and rng.random() < (0.2 if real else 0.1):
        free = cluttered(rng, free, resolution)
    return largest_region(free)
