"""True maps as arrays."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Final

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._convert import FileName, cells_in, checked_point, settings_text
from ._pictures import canvas_of

FREE: Final = 0
OCCUPIED: Final = 1
UNKNOWN: Final = 2


@dataclass(frozen=True, eq=False)
class Map:
    """`cells[row, column]` is FREE, OCCUPIED or UNKNOWN. Row 0 is the bottom one."""

    cells: NDArray[np.uint8]
    resolution: float
    #: The bottom-left corner in metres, and the angle by which the map is turned about it.
    origin: tuple[float, float] = (0.0, 0.0)
    yaw: float = 0.0

    def save(self, file: FileName) -> None:
        """Writes a ROS map, which is `file` (YAML) and an image beside it."""
        cells = np.asarray(self.cells)
        if cells.ndim != 2 or not cells.size or not np.isin(cells, (FREE, OCCUPIED, UNKNOWN)).all():
            raise _core.InputError("cells: expected a 2D array of FREE, OCCUPIED and UNKNOWN")
        if not 0 < self.resolution < math.inf or not math.isfinite(self.yaw):
            raise _core.InputError("the resolution must be positive, and the yaw finite")
        _core.save_map(
            cells.astype(np.uint8).tobytes(),
            cells.shape[1],
            checked_point(self.origin, "origin"),
            self.resolution,
            self.yaw,
            os.fsencode(file),
        )

    def _repr_png_(self) -> bytes:
        return canvas_of(self).png()


def map_from(fields: Mapping[str, Any]) -> Map:
    return Map(cells_in(fields), fields["resolution"], fields["origin"], fields["yaw"])


def _load(file: bytes | None, settings: dict[str, Any], resolution: float | None) -> Map:
    if resolution is not None:
        settings["resolution"] = resolution
    return map_from(_core.load_map(file, [settings_text(settings)]))


def load_map(file: FileName, resolution: float | None = None) -> Map:
    """Reads a map in any format that ippkit knows, or a scenario's map."""
    return _load(os.fsencode(file), {}, resolution)


def generate_map(
    kind: str, seed: int = 1, size: tuple[int, int] | None = None, resolution: float | None = None
) -> Map:
    """The map of `ippkit map generate`. `size` is the width and height in cells."""
    recipe = {"generate": kind, "seed": seed}
    if size is not None:
        recipe["size"] = "x".join(map(str, size))
    return _load(None, {"map": recipe}, resolution)
