"""Worlds, whole runs and scores."""

import json
import os
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, TypeAlias, TypeVar

from numpy.typing import ArrayLike

from . import _core
from ._convert import (
    FileName, Points, Settings, checked_points, checked_seed, points_in,
    settings_text, source_layers,
)
from ._pictures import START, canvas_of, in_grid_frame
from .maps import Map, map_from


@dataclass(frozen=True)
class Score:
    """What `ippkit score --json` prints. A distance is None if its coverage was never reached.

    Each of the framework's further measures is an attribute too, by its name in the JSON.
    """

    distance_m: float
    coverage: float
    distance_to_target_m: float | None
    distance_to_90_m: float | None
    distance_to_95_m: float | None
    collisions: int
    seen_cells: int
    target_cells: int
    mapped_share: float | None = field(default=None, kw_only=True)
    time_to_target_s: float | None = field(default=None, kw_only=True)
    coverage_at_budget: float | None = field(default=None, kw_only=True)
    coverage_area: float | None = field(default=None, kw_only=True)
    #: The columns, frames and thinning with which `score` read the path. None for a run.
    path_reading: dict[str, Any] | None = field(
        default=None, kw_only=True, repr=False, compare=False
    )


@dataclass(frozen=True)
class Result(Score):
    """A run's score and how it ended. `details` is all of its result.json."""

    status: str
    reason: str
    steps: int
    path: Points = field(repr=False, compare=False)
    details: dict[str, Any] = field(repr=False, compare=False)

    def _repr_png_(self) -> bytes | None:
        if (packed := vars(self).get("_packed_map")) is None:
            return None
        grid = map_from({**packed, "cells": zlib.decompress(packed["cells"])})
        canvas = canvas_of(grid)
        canvas.path(in_grid_frame(grid, self.path))
        return canvas.png()


_AnyScore = TypeVar("_AnyScore", bound=Score)


def _filled(kind: type[_AnyScore], values: Mapping[str, Any]) -> _AnyScore:
    made = kind(**{one.name: values[one.name] for one in fields(kind) if one.name in values})
    vars(made).update({name: values[name] for name in _core.measures() if name in values})
    return made


def result_from(text: str, path: bytearray, world: _core.World) -> Result:
    details = json.loads(text)
    result = _filled(Result, {**details, "path": points_in(path), "details": details})
    # The map is for the picture alone: no field, and small enough to keep thousands of.
    grid = world.map()
    vars(result)["_packed_map"] = {**grid, "cells": zlib.compress(grid["cells"], 1)}
    return result


class World:
    """A map with a robot on it: loaded and checked once, and safe to share between threads.

    `source` is a scenario file, a bare map, or a scenario as a dict. The keywords are the command
    line's flags, and `settings` takes any scenario key, such as {"sensor.rays": 90}.
    """

    def __init__(
        self,
        source: FileName | Settings,
        *,
        start: ArrayLike | None = None,
        range: float | None = None,
        radius: float | None = None,
        resolution: float | None = None,
        coverage: float | None = None,
        sensor: str | None = None,
        settings: Settings | None = None,
    ) -> None:
        flags = {
            "sensor.type": sensor,
            "sensor.range": range,
            "robot.radius": radius,
            "resolution": resolution,
            "coverage": coverage,
            "start": start,
        }
        given = {key: value for key, value in flags.items() if value is not None}
        file, layers = source_layers(source)
        self._native = _core.World(
            file, [*layers, settings_text(given), settings_text(settings)], None
        )

    @classmethod
    def _around(cls, native: _core.World) -> "World":
        world = cls.__new__(cls)
        world._native = native
        return world

    @property
    def map(self) -> Map:
        return map_from(self._native.map())

    @property
    def config(self) -> dict[str, Any]:
        """The scenario with every default filled in."""
        config: dict[str, Any] = json.loads(os.fsdecode(self._native.config()))
        return config

    def _repr_png_(self) -> bytes:
        grid = self.map
        canvas = canvas_of(grid)
        canvas.dots(in_grid_frame(grid, self.config["start"]), 5, START)
        return canvas.png()

    def __getstate__(self) -> dict[str, Any]:
        return self.config

    def __setstate__(self, config: dict[str, Any]) -> None:
        self._native = native_world(config)


WorldLike: TypeAlias = World | FileName | Settings


def native_world(
    world: WorldLike, settings: Settings | None = None, start: tuple[float, float] | None = None
) -> _core.World:
    """`world` with `settings` on top, and with `start` if it has none."""
    if isinstance(world, World) and not settings:
        return world._native
    file, layers = source_layers(world.config if isinstance(world, World) else world)
    return _core.World(file, [*layers, settings_text(settings)], start)


def run(
    world: WorldLike, method: FileName | Settings, seed: int = 0, settings: Settings | None = None
) -> Result:
    """Runs an explorer or a reference to its end, as `ippkit run` does, and writes nothing.

    `method` is a name, a file or a dict. `settings` is like --set. A component's exception gives
    the status "failed", with the cause in `reason`.
    """
    scenario = dict(settings or {})
    own = {
        key: scenario.pop(key) for key in list(scenario) if key.split(".")[0] in _core.method_keys()
    }
    name, layers = source_layers(method)
    native = native_world(world, scenario)
    return result_from(*native.run(name, [*layers, settings_text(own)], checked_seed(seed)), native)


def score(
    world: WorldLike,
    path: FileName | ArrayLike,
    settings: Settings | None = None,
    *,
    columns: str | Mapping[str, str | int] | None = None,
    frame: str | None = None,
    thin: float = 0.0,
) -> Score:
    """Measures a path in the map's frame: points, or a file that `ippkit score` reads.

    A file or dict with no start gets the path's first point as its start. `columns`, `frame` and
    `thin` are that command's flags.
    """
    given = {"columns": columns, "frame": frame, "thin": thin}
    options = settings_text({key: value for key, value in given.items() if value is not None})
    if isinstance(path, (str, os.PathLike)):
        recorded = _core.read_path(os.fsencode(path), options)
    elif columns is not None or frame is not None:
        raise _core.InputError("columns and frame apply to a file, not to points")
    else:
        recorded = _core.path_through(checked_points(path, "path").tobytes(), options)
    text = native_world(world, settings, recorded.start()).score(recorded)
    return _filled(Score, json.loads(text))
