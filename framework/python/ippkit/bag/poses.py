"""Poses over time, and their arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
#: The time, x, y, z, and the quaternion's x, y, z and w.
Row = tuple[float, float, float, float, float, float, float, float]


def row_of(time: float, position: Any, rotation: Any) -> Row:
    return (time, position.x, position.y, position.z,
            rotation.x, rotation.y, rotation.z, rotation.w)


def _rotated(turns: Floats, vectors: Floats) -> Floats:
    twice = 2 * np.cross(turns[:, :3], vectors)
    return np.asarray(vectors + turns[:, 3:] * twice + np.cross(turns[:, :3], twice))


@dataclass(frozen=True)
class Poses:
    """Each is also the transform from its own frame into the one that it is given in."""

    times: Floats
    positions: Floats
    turns: Floats  #: Quaternions of length 1, or NaN where the message held none.

    @staticmethod
    def of(rows: Sequence[Row]) -> "Poses":
        """Leaves out the rows whose position is not a finite one."""
        table = np.array(rows, dtype=float).reshape(-1, 8)
        table = table[(np.abs(table[:, 1:4]) < 1e100).all(axis=1)]
        lengths = np.linalg.norm(np.clip(table[:, 4:], -2, 2), axis=1, keepdims=True)
        lengths[np.abs(lengths - 1) > 0.025] = np.nan
        return Poses(table[:, 0], table[:, 1:4], table[:, 4:] / lengths)

    @staticmethod
    def identity(times: Floats) -> "Poses":
        return Poses(times, np.zeros((len(times), 3)), np.tile([0.0, 0, 0, 1], (len(times), 1)))

    def __len__(self) -> int:
        return len(self.times)

    def __getitem__(self, rows: Any) -> "Poses":
        return Poses(self.times[rows], self.positions[rows], self.turns[rows])

    def __matmul__(self, inner: "Poses") -> "Poses":
        """`inner`, given in these poses' frames, in the frame that these are given in."""
        a, b = self.turns, inner.turns
        vector = a[:, 3:] * b[:, :3] + b[:, 3:] * a[:, :3] + np.cross(a[:, :3], b[:, :3])
        scalar = a[:, 3] * b[:, 3] - (a[:, :3] * b[:, :3]).sum(axis=1)
        positions = self.positions + _rotated(a, inner.positions)
        return Poses(inner.times, positions, np.column_stack([vector, scalar]))

    def inverse(self) -> "Poses":
        back = self.turns * np.array([-1, -1, -1, 1])
        return Poses(self.times, -_rotated(back, self.positions), back)

    def moves(self) -> bool:
        return bool((self.positions != self.positions[0]).any())

    def changes(self) -> bool:
        return self.moves() or bool((self.turns != self.turns[0]).any())

    def at(self, times: Floats) -> "Poses":
        """Interpolated as tf does, and held beyond the ends. The own times must rise."""
        place = np.interp(times, self.times, np.arange(len(self)))
        before = self[np.floor(place).astype(int)]
        after = self[np.ceil(place).astype(int)]
        share = (place % 1)[:, None]
        cosine = (before.turns * after.turns).sum(axis=1, keepdims=True)
        half_turns = np.arccos(np.minimum(np.abs(cosine), 1)) / np.pi
        turns = (before.turns * (1 - share) * np.sinc((1 - share) * half_turns)
                 + after.turns * np.copysign(share, cosine) * np.sinc(share * half_turns))
        positions = before.positions + share * (after.positions - before.positions)
        return Poses(times, positions, turns / np.linalg.norm(turns, axis=1, keepdims=True))

    def headings(self, forward: tuple[int, int, int] = (1, 0, 0)) -> Floats:
        ahead = _rotated(self.turns, np.tile(np.array(forward, dtype=float), (len(self), 1)))
        return np.asarray(np.arctan2(ahead[:, 1], ahead[:, 0]))

    def steps(self) -> Floats:
        """The distances between neighbours, seen from above."""
        return np.asarray(np.linalg.norm(np.diff(self.positions[:, :2], axis=0), axis=1))
