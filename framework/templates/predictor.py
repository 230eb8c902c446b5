from dataclasses import dataclass
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

import ippkit


@dataclass
class MyPredictor:
    """Expects free space just beyond the frontiers, and less of it further on."""

    depth: Annotated[float, ippkit.About("How far it guesses", unit="m", min=0.1, max=100)] = 3.0

    def predict(self, observation: ippkit.Observation) -> NDArray[np.float32]:
        unknown = observation.belief == ippkit.UNKNOWN
        reached = observation.belief == ippkit.FREE
        free = np.zeros(unknown.shape, np.float32)
        steps = round(self.depth / observation.resolution)
        for step in range(steps):
            near = np.pad(reached, 1)
            beside = near[2:, 1:-1] | near[:-2, 1:-1] | near[1:-1, 2:] | near[1:-1, :-2]
            front = beside & unknown & ~reached
            free[front] = 0.8 * (1 - step / steps)
            reached |= front
        return free
