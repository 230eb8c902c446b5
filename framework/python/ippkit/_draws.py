"""The maps and starts that a learning environment draws its episodes from."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from . import _core
from ._convert import LARGEST_SEED, Settings, settings_text, source_layers
from ._core import InputError
from .world import World, WorldLike

Worlds: TypeAlias = WorldLike | Sequence[WorldLike]

#: A generator's seeds begin here, so that no map of a shipped study is ever trained on.
FIRST_DRAWN_SEED = 1_000_000
_DRAWN_SEEDS = range(FIRST_DRAWN_SEED, 2**31)


@dataclass(frozen=True)
class _Scenario:
    name: str
    file: bytes | None
    layers: list[bytes]
    #: For a generator, the seeds to draw from.
    seeds: Sequence[range] = ()


def _seed_ranges(seeds: object) -> list[range]:
    """As a study writes them: 3, "1-20" or a list of these."""
    if isinstance(seeds, range) and seeds:
        return [seeds]
    if isinstance(seeds, (list, tuple, np.ndarray)) and len(seeds) > 0:
        return [span for item in seeds for span in _seed_ranges(item)]
    if match := re.fullmatch(r"(\d{1,15})(?:-(\d{1,15}))?", str(seeds)):
        if span := range(int(match[1]), int(match[2] or match[1]) + 1):
            return [span]
    raise InputError(f"map.seed: expected a seed, a range such as '1-20' or a list, got {seeds!r}")


def _rows(rows: list[tuple[bytes, Any]], layers: list[bytes]) -> list[_Scenario]:
    return [
        _Scenario(
            os.fsdecode(file), file, [*layers, settings_text({"start": start} if start else {})]
        )
        for file, start in rows
    ]


def _shipped_suite(name: object, settings: Settings) -> list[_Scenario]:
    rows, own_settings = _core.shipped_suite(str(name))
    return _rows(rows, [own_settings, settings_text(settings)])


def _from_keys(keys: Settings) -> list[_Scenario]:
    keys = dict(keys)
    if "suite" in keys:
        return _shipped_suite(keys.pop("suite"), keys)
    recipe = keys.get("map")
    if not isinstance(recipe, Mapping):
        return [_Scenario(str(recipe), *source_layers(keys))]
    keys["map"] = {key: value for key, value in recipe.items() if key != "seed"}
    seeds = _seed_ranges(recipe.get("seed", _DRAWN_SEEDS))
    return [_Scenario(str(recipe.get("generate")), *source_layers(keys), seeds)]


def _scenarios_in(worlds: Worlds) -> list[_Scenario]:
    if isinstance(worlds, World):
        return _from_keys(worlds.config)
    if isinstance(worlds, Mapping):
        return _from_keys(worlds)
    if isinstance(worlds, (list, tuple)) and worlds:
        return [scenario for world in worlds for scenario in _scenarios_in(world)]
    if not isinstance(worlds, (str, os.PathLike)):
        raise InputError(
            f"world: expected a name, a file, a dict, a World or a list of them, got {worlds!r}"
        )
    name, file = os.fspath(worlds), Path(worlds).expanduser()
    if os.path.isfile(file):
        absolute = os.fsencode(file.absolute())
        if file.suffix.lower() in (".csv", ".tsv"):
            return _rows(_core.read_suite(absolute), [])
        return [_Scenario(name, absolute, [])]
    if name in _core.map_kinds():
        return _from_keys({"map": {"generate": name}})
    if name in _core.suite_names():
        return _shipped_suite(name, {})
    if not os.path.isfile(f"{os.fsdecode(_core.data_folder())}/maps/{name}.yaml"):
        raise InputError(
            f"world: {name!r} is no file, shipped scenario, generator "
            f"({', '.join(_core.map_kinds())}) or suite ({', '.join(_core.suite_names())})"
        )
    return [_Scenario(name, os.fsencode(name), [])]


def _draw_seed(spans: Sequence[range], random: np.random.Generator) -> int:
    ends = np.cumsum([len(span) for span in spans])
    index = int(random.integers(ends[-1]))
    which = int(np.searchsorted(ends, index, side="right"))
    return spans[which][index - int(ends[which])]


class WorldDraws:
    """Each suite row, file and generator in `worlds` is equally likely."""

    def __init__(self, worlds: Worlds, settings: Settings | None, sample_starts: bool) -> None:
        self._scenarios = _scenarios_in(worlds)
        self._settings = settings_text(settings)
        self._sample_starts = sample_starts

    def draw(self, random: np.random.Generator, options: Settings) -> tuple[str, _core.World]:
        """The map's name, and the world with `options` on top."""
        scenario = self._scenarios[random.integers(len(self._scenarios))]
        name, layers = scenario.name, list(scenario.layers)
        if scenario.seeds:
            layers.append(settings_text({"map.seed": _draw_seed(scenario.seeds, random)}))
        layers += [self._settings, settings_text(options)]
        start_seed = int(random.integers(LARGEST_SEED))
        world = _core.World(scenario.file, layers, None)
        if not world.has_own_start() or (self._sample_starts and "start" not in options):
            layers.append(settings_text({"start": world.sample_start(start_seed)}))
            world = _core.World(scenario.file, layers, None)
        if scenario.seeds and isinstance(recipe := json.loads(world.config())["map"], dict):
            name = f"{recipe['generate']}-{recipe['seed']}"
        return name, world
