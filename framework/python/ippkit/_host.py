"""Runs a user's class for the plugins called `python`."""

import inspect
import linecache
import os
import traceback
from collections.abc import Mapping
from pathlib import Path
from types import ModuleType, TracebackType
from typing import Any

import numpy as np

from . import _core
from ._convert import points_in
from ._sources import ImportWatch, load_source
from .maps import UNKNOWN
from .navigator import Navigator, action_fields
from .observation import observation_from
from .parameters import RANDOM_ARGUMENTS, parameters_of


def _class_in(module: ModuleType, name: str, method: str) -> type:
    able = {
        key: value
        for key, value in vars(module).items()
        if inspect.isclass(value) and callable(getattr(value, method, None))
    }
    own = {value for value in able.values() if value.__module__ == module.__name__}
    if name in able:
        return able[name]
    if not name and len(own) == 1:
        return own.pop()
    if not able:
        raise _core.InputError(f"{module.__file__} has no class with a method '{method}'")
    fault = f"no class {name!r} with a method '{method}'" if name else "more than one choice"
    raise _core.InputError(f"{module.__file__} has {fault}; set 'class' to: {', '.join(able)}")


class Hosted:
    """The other side of `Hosted` in bridge.hpp."""

    def __init__(self, file: bytes, name: bytes, method: str) -> None:
        path = Path(os.fsdecode(file))
        source = load_source(path)
        self._watch = ImportWatch(path)
        self.imports = [os.fsencode(imported) for imported in source.imports]
        self._class = _class_in(source.module, os.fsdecode(name), method)
        self.parameters = parameters_of(self._class, path.parent)
        self._instance: Any = None

    def start(self, values: list[Any], seed: int) -> None:
        arguments = {
            parameter.name: parameter.argument(value)
            for parameter, value in zip(self.parameters, values)
        }
        # NumPy's legacy generator takes no seed above 32 bits.
        for name, value in zip(RANDOM_ARGUMENTS, (np.random.default_rng(seed), seed >> 32)):
            if name in inspect.signature(self._class).parameters:
                arguments[name] = value
        self._instance = self._class(**arguments)
        self._watch.check()

    def decide(
        self, fields: Mapping[str, Any], handle: _core.NavigatorHandle
    ) -> tuple[bytes, float | None, bool]:
        action = self._instance.decide(observation_from(fields), Navigator(handle))
        self._watch.check()
        return action_fields(action)

    def estimate(self, fields: Mapping[str, Any], places: bytearray) -> list[float | None]:
        gains = self._instance.estimate(observation_from(fields), points_in(places))
        self._watch.check()
        if gains is None:
            raise TypeError("estimate must return a gain, or None, for each place")
        return [None if gain is None else float(gain) for gain in gains]

    def predict(self, fields: Mapping[str, Any]) -> tuple[bytes, int]:
        """The probabilities, and the cells by which they overhang the belief on each side."""
        observation = observation_from(fields)
        unknown = observation.belief == UNKNOWN
        answer = self._instance.predict(observation)
        self._watch.check()
        if answer is None:
            raise TypeError("predict must return an array of probabilities")
        free = np.asarray(answer, np.float32)
        margin = (free.shape[0] - unknown.shape[0]) // 2 if free.ndim == 2 else 0
        if margin < 0 or free.shape != tuple(side + 2 * margin for side in unknown.shape):
            raise ValueError(
                f"predict must return an array of the belief's shape, {unknown.shape}, or with "
                f"one margin all round it, not {free.shape}"
            )
        free = np.where(np.pad(unknown, margin, constant_values=True), free, np.float32(0))
        wrong = free[~((free >= 0) & (free <= 1))]
        if wrong.size:
            raise ValueError(f"predict gave the probability {wrong[0]}, which is not from 0 to 1")
        return free.tobytes(), margin

    def depth(self) -> float | None:
        depth = getattr(self._instance, "depth", None)
        return float(depth) if isinstance(depth, (int, float)) and depth >= 0 else None


def describe(error: BaseException, trace: TracebackType | None) -> bytes:
    """The exception in one line, then its traceback from the user's first frame on."""
    while trace is not None and trace.tb_frame.f_globals.get("__package__") == __package__:
        trace = trace.tb_next
    if trace is None and isinstance(error, _core.InputError):
        text = str(error)
    else:
        linecache.checkcache()
        lines = traceback.format_exception(type(error), error, trace)
        last = traceback.format_exception_only(type(error), error)[-1].partition("\n")[0]
        text = "".join([last, "\n", *lines] if len(lines) > 1 else lines)
    return text.rstrip().replace("\0", "\\0").encode(errors="backslashreplace")
