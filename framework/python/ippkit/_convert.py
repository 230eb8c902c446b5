"""Checks users' values, and turns them into what the compiled module takes."""

import json
import operator
import os
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import InputError

FileName: TypeAlias = str | os.PathLike[str]
Settings: TypeAlias = Mapping[str, Any]
Points: TypeAlias = NDArray[np.float64]

LARGEST_SEED = 2**53 - 1
_FARTHEST_METRES = 1e8


def _plain(value: object) -> object:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise InputError(f"settings: a config cannot hold {value!r}")


def settings_text(settings: Settings | None) -> bytes:
    return os.fsencode(json.dumps(settings or {}, default=_plain, ensure_ascii=False))


def source_layers(source: FileName | Settings) -> tuple[bytes | None, list[bytes]]:
    """A config's file, or else its content as the first layer of settings."""
    if isinstance(source, Mapping):
        return None, [settings_text(source)]
    return os.fsencode(source), []


def checked_seed(seed: int) -> int:
    if not 0 <= operator.index(seed) <= LARGEST_SEED:
        raise InputError(f"seed: {seed} is out of range: it must be from 0 to {LARGEST_SEED}")
    return int(seed)


def checked_points(points: ArrayLike, what: str) -> Points:
    """One point (x, y), or any number of them, as an array of shape (n, 2)."""
    try:
        array = np.asarray(points, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(f"{what}: expected (x, y) or a list of them, got {points!r}") from None
    if array.shape not in ((0,), (2,)) and array.shape[1:] != (2,):
        got = f"shape {array.shape}" if array.ndim else repr(points)
        raise InputError(f"{what}: expected (x, y) or a list of them, got {got}")
    if not (np.abs(array) <= _FARTHEST_METRES).all():
        raise InputError(f"{what}: a point is not finite, or too far away")
    return array.reshape(-1, 2)


def checked_point(point: ArrayLike, what: str) -> tuple[float, float]:
    points = checked_points(point, what)
    if len(points) != 1:
        raise InputError(f"{what}: expected one point (x, y), got {len(points)}")
    return float(points[0, 0]), float(points[0, 1])


def points_in(buffer: bytes | bytearray) -> Points:
    return np.frombuffer(buffer, np.float64).reshape(-1, 2)


def cells_in(fields: Mapping[str, Any]) -> NDArray[np.uint8]:
    return np.frombuffer(fields["cells"], np.uint8).reshape(fields["shape"])
