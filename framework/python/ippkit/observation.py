"""What an explorer, a gain estimator or a learning agent is handed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._convert import cells_in, checked_point
from ._core import InputError
from ._pictures import ROBOT, Canvas
from .maps import UNKNOWN


@dataclass(frozen=True)
class Robot:
    """What the robot knows about itself, in metres and radians."""

    radius: float
    step_length: float
    sensor_range: float
    field_of_view: float
    sensor_noise: float
    min_range: float = 0.0
    #: Between neighbouring beams; 0 if the sensor leaves no gaps.
    angular_resolution: float = 0.0


@dataclass(frozen=True, eq=False)
class Observation:
    """One step's belief and pose. The arrays are copies: later steps never change them.

    The belief grows as the robot sees, so its shape and origin differ from step to step.
    """

    #: `belief[row, column]` is FREE, OCCUPIED or UNKNOWN. Row 0 is the bottom one.
    belief: NDArray[np.uint8]
    #: The chance that each cell is occupied.
    probability: NDArray[np.float32]
    #: The bottom-left corner of `belief[0, 0]`, in metres.
    origin: tuple[float, float]
    resolution: float
    position: tuple[float, float]
    heading: float
    #: The last move ended at a wall.
    bumped: bool
    robot: Robot
    #: The share of the map that the mission asks for.
    target_coverage: float
    #: A cell counts once the belief holds it as free, and not when it has been in sight.
    counts_mapped: bool = False

    def cell_at(self, point: ArrayLike) -> tuple[int, int]:
        """The row and column of a point. They may lie outside the arrays, or be negative."""
        x, y = checked_point(point, "point")
        return (
            math.floor((y - self.origin[1]) / self.resolution),
            math.floor((x - self.origin[0]) / self.resolution),
        )

    def centre(self, row: int, column: int) -> tuple[float, float]:
        """The middle of a cell, in metres."""
        return (
            self.origin[0] + (column + 0.5) * self.resolution,
            self.origin[1] + (row + 0.5) * self.resolution,
        )

    def window(self, size: int, point: ArrayLike | None = None) -> NDArray[np.uint8]:
        """A square of the belief with `point`, or the robot, in cell [size // 2, size // 2]."""
        if size < 1:
            raise InputError(f"size: it must be at least 1, not {size}")
        row, column = self.cell_at(self.position if point is None else point)
        bottom, left = row - size // 2, column - size // 2
        known = self.belief[
            max(bottom, 0):max(bottom + size, 0), max(left, 0):max(left + size, 0)
        ]
        square = np.full((size, size), UNKNOWN, np.uint8)
        square[max(-bottom, 0):, max(-left, 0):][:known.shape[0], :known.shape[1]] = known
        return square

    def _repr_png_(self) -> bytes:
        canvas = Canvas(self.belief, self.resolution, self.origin)
        canvas.dots(self.position, 5, ROBOT)
        return canvas.png()


def observation_from(fields: Mapping[str, Any]) -> Observation:
    return Observation(
        belief=cells_in(fields),
        probability=np.frombuffer(fields["probability"], np.float32).reshape(fields["shape"]),
        origin=fields["origin"],
        resolution=fields["resolution"],
        position=fields["position"],
        heading=fields["heading"],
        bumped=fields["bumped"],
        robot=Robot(*fields["robot"]),
        target_coverage=fields["target_coverage"],
        counts_mapped=fields["counts_mapped"],
    )
