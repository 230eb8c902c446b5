"""Small raster pictures, for notebooks and the Gymnasium environment."""

import math
import struct
import zlib
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

if TYPE_CHECKING:
    from .maps import Map
    from .observation import Observation

Pixels: TypeAlias = NDArray[np.uint8]
_Colour: TypeAlias = tuple[int, int, int]

SIDE = 512
#: By FREE, OCCUPIED and UNKNOWN.
_KNOWN = np.array([(255, 255, 255), (40, 44, 52), (176, 182, 190)], np.uint8)
_UNSEEN = np.array([(200, 205, 212), (150, 156, 165), (176, 182, 190)], np.uint8)
_OCCUPIED, _UNKNOWN = 1, 2
PATH: _Colour = (0, 114, 178)
START: _Colour = (0, 158, 115)
ROBOT: _Colour = (213, 94, 0)
GOAL: _Colour = (230, 159, 0)


class Canvas:
    """A grid's cells with their longer side SIDE pixels long. Points are in the grid's frame."""

    def __init__(
        self, cells: NDArray[np.uint8], resolution: float, origin: tuple[float, float]
    ) -> None:
        scale = SIDE / max(cells.shape)
        self._rows, self._columns = (
            (np.arange(max(round(count * scale), 1)) / scale).astype(int) for count in cells.shape
        )
        self._origin, self._pixels_per_metre = origin, scale / resolution
        self._cells = self.resampled(cells)
        self._pixels = _KNOWN[self._cells]

    def resampled(self, cells: NDArray[np.uint8]) -> NDArray[np.uint8]:
        """A value per pixel. One that stands for several cells shows a wall if any is."""
        walls = np.logical_or.reduceat(cells == _OCCUPIED, self._rows, axis=0)
        walls = np.logical_or.reduceat(walls, self._columns, axis=1)
        return np.where(walls, np.uint8(_OCCUPIED), cells[np.ix_(self._rows, self._columns)])

    def overlay(self, belief: NDArray[np.uint8]) -> None:
        """Shows the belief, which has the grid's shape, and dims the rest."""
        believed = self.resampled(belief)
        self._pixels = np.where(
            (believed == _UNKNOWN)[..., None], _UNSEEN[self._cells], _KNOWN[believed]
        )

    def dots(self, points: ArrayLike, radius: int, colour: _Colour) -> None:
        centres = (np.reshape(points, (-1, 2)) - np.array(self._origin)) * self._pixels_per_metre
        offsets = np.argwhere(np.hypot(*np.ogrid[-radius:radius + 1, -radius:radius + 1]) <= radius)
        x, y = (np.floor(centres).astype(int)[:, None] + offsets - radius).reshape(-1, 2).T
        inside = (x >= 0) & (x < len(self._columns)) & (y >= 0) & (y < len(self._rows))
        self._pixels[y[inside], x[inside]] = colour

    def path(self, points: NDArray[np.float64]) -> None:
        if len(points) == 0:
            return
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
        samples = np.linspace(0, along[-1], math.ceil(along[-1] * self._pixels_per_metre) + 1)
        self.dots(np.transpose([np.interp(samples, along, axis) for axis in points.T]), 1, PATH)
        self.dots(points[0], 5, START)
        self.dots(points[-1], 5, ROBOT)

    def pixels(self) -> Pixels:
        """By row from the top, column and colour."""
        return self._pixels[::-1].copy()

    def png(self) -> bytes:
        def chunk(content: bytes) -> bytes:
            size, check = len(content) - 4, zlib.crc32(content)
            return struct.pack(">I", size) + content + struct.pack(">I", check)

        pixels = self.pixels()
        header = struct.pack(">IIBBBBB", pixels.shape[1], pixels.shape[0], 8, 2, 0, 0, 0)
        rows = zlib.compress(b"".join(b"\0" + row.tobytes() for row in pixels))
        chunks = map(chunk, (b"IHDR" + header, b"IDAT" + rows, b"IEND"))
        return b"".join([b"\x89PNG\r\n\x1a\n", *chunks])


def canvas_of(grid: "Map") -> Canvas:
    return Canvas(np.asarray(grid.cells, np.uint8), grid.resolution, grid.origin)


def in_grid_frame(grid: "Map", points: ArrayLike) -> NDArray[np.float64]:
    """From the map's frame."""
    cos, sin = math.cos(grid.yaw), math.sin(grid.yaw)
    origin = np.array(grid.origin)
    return np.asarray((np.reshape(points, (-1, 2)) - origin) @ [[cos, -sin], [sin, cos]] + origin)


def draw_episode(
    grid: "Map", seen: "Observation", path: NDArray[np.float64], goals: list[tuple[float, float]]
) -> Pixels:
    """SIDE pixels square, whatever the map's shape."""
    height, width = grid.cells.shape
    bottom, left = seen.cell_at(np.add(grid.origin, grid.resolution / 2))
    rows, columns = np.arange(height) + bottom, np.arange(width) + left
    # Cells outside the belief's box land on the border of unknown cells.
    belief = np.pad(seen.belief, 1, constant_values=_UNKNOWN)
    belief = belief.take(rows + 1, axis=0, mode="clip").take(columns + 1, axis=1, mode="clip")
    canvas = canvas_of(grid)
    canvas.overlay(belief)
    canvas.dots(goals, 4, GOAL)
    canvas.path(in_grid_frame(grid, path))
    picture = canvas.pixels()
    frame = np.full((SIDE, SIDE, 3), _KNOWN[_UNKNOWN])
    top, left = (SIDE - picture.shape[0]) // 2, (SIDE - picture.shape[1]) // 2
    frame[top:top + picture.shape[0], left:left + picture.shape[1]] = picture
    return frame
