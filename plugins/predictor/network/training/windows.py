"""A training window: a square of a belief, with its depths and labels, in a byte per cell.

The resampling and the depths follow the plugin's model_map.cpp and patch.cpp.
"""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Bytes = NDArray[np.uint8]
Mask = NDArray[np.bool_]
Value = TypeVar("Value", np.uint8, np.bool_)

#: Where cells are merged, the greatest of these wins.
FREE, UNKNOWN, OCCUPIED = 0, 1, 2
#: How many steps past a frontier the prediction reaches: 5 m.
DEPTH = 25
SIDE = 112

# A byte has the state in its lowest two bits, then five for the depth, then the label.
STATE_BITS, DEPTH_SHIFT, DEPTH_BITS, LABEL_SHIFT = 3, 2, 31, 7


def resampled(states: Bytes, ratio: float) -> Bytes:
    """`states` on cells that are `ratio` times as large."""
    for axis in (0, 1):
        index = np.arange(int(states.shape[axis] / ratio))
        if ratio <= 1:
            states = states.take(((index + 0.5) * ratio).astype(int), axis)
        else:
            states = np.maximum.reduceat(states, np.ceil(index * ratio - 0.5).astype(int), axis)
    return states


def square(cells: NDArray[Value], centre: NDArray[np.intp], side: int, fill: int) -> NDArray[Value]:
    bottom, left = centre - side // 2
    part = cells[max(bottom, 0):bottom + side, max(left, 0):left + side]
    result = np.full((side, side), fill, cells.dtype)
    result[max(-bottom, 0):, max(-left, 0):][:part.shape[0], :part.shape[1]] = part
    return result


def _spread(cells: Mask, stride: int) -> Mask:
    grown = cells.copy()
    grown[stride:] |= cells[:-stride]
    grown[:-stride] |= cells[stride:]
    return grown


def depths(free: Mask, passable: Mask) -> Bytes:
    """Steps from a free cell through passable ones, from 1 to DEPTH; 0 elsewhere.

    Every second step may be diagonal, round a passable side, which makes the reach an octagon.
    """
    width = free.shape[1] + 1  # A blocked column keeps the rows apart once they are flattened.
    through = np.pad(passable, ((0, 0), (0, 1))).ravel()
    reached = np.pad(free, ((0, 0), (0, 1))).ravel()
    steps_since = np.zeros(reached.shape, np.uint8)
    for step in range(1, DEPTH + 1):
        along, across = _spread(reached, 1) & through, _spread(reached, width) & through
        if step % 2 == 0:
            along, across = _spread(along, width), _spread(across, 1)
        reached = (along | across) & through
        steps_since += reached.view(np.uint8)
    depth = (DEPTH + 1 - steps_since) * reached
    return np.asarray(depth.reshape(-1, width)[:, :-1], np.uint8)


def frontier(states: Bytes) -> Mask:
    free = np.pad(states == FREE, 1)
    beside = free[2:, 1:-1] | free[:-2, 1:-1] | free[1:-1, 2:] | free[1:-1, :-2]
    return np.asarray(beside & (states == UNKNOWN))


def window(states: Bytes, truly_free: Mask, centre: NDArray[np.intp]) -> Bytes:
    states = square(states, centre, SIDE + 2 * DEPTH, UNKNOWN)
    truly_free = square(truly_free, centre, SIDE + 2 * DEPTH, False)
    free, unknown = states == FREE, states == UNKNOWN
    label = (depths(free, unknown & truly_free) > 0).astype(np.uint8)
    packed = states | depths(free, unknown) << DEPTH_SHIFT | label << LABEL_SHIFT
    return np.asarray(packed[DEPTH:-DEPTH, DEPTH:-DEPTH], np.uint8)
