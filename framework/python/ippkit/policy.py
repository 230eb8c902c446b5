"""What a policy sees and does, in the same way while it learns and when a study runs it."""

import math
import operator
from dataclasses import dataclass
from typing import Any, Final, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import InputError
from .navigator import Decision, Navigator, decision_from
from .observation import Observation

PolicyInput: TypeAlias = dict[str, NDArray[Any]]
#: A decision as the compiled module takes it: the path's bytes, the heading and `done`.
Move: TypeAlias = tuple[bytes | bytearray, float | None, bool]

WINDOW_LAYERS: Final = ("free", "occupied", "frontier", "visited")
OVERVIEW_LAYERS: Final = (*WINDOW_LAYERS, "robot")
ROBOT_FEATURES: Final = ("x", "y", "cos_heading", "sin_heading", "span", "bumped")
GOAL_FEATURES: Final = (
    "x", "y", "distance", "detour", "ahead", "size", "unknown_area", "enclosure", "crowding",
    "outward", "astray",
)
#: By action. A way-point step is short, so a search of all that is known would be most of its cost.
_HORIZONS = {"goal": math.inf, "waypoint": 3.0}
_ARRIVAL_METRES = 1e-6


@dataclass(frozen=True)
class Interface:
    """The kind of action, and the sizes of the observation."""

    #: "goal" or "waypoint".
    action: str = "goal"
    #: The side of the window round the robot, in cells.
    window: int = 64
    #: The side of the view of all that is known, in pixels.
    overview: int = 48
    #: The most candidate goals.
    goals: int = 16
    #: Metres. Shorter frontiers give goals only when there are no others.
    min_frontier: float = 0.5
    #: Sensor ranges of driving, beyond which only the nearest goal is listed. By default there is
    #: no limit with goal actions, and it is 3 with way-points.
    horizon: float | None = None
    #: Metres from the robot to the way-point (1, 0).
    reach: float = 1.0

    def __post_init__(self) -> None:
        if self.action not in tuple(_HORIZONS):
            raise InputError(f"action: expected 'goal' or 'waypoint', got {self.action!r}")
        for name in ("window", "overview", "goals"):
            value = getattr(self, name)
            if not isinstance(value, (int, np.integer)) or not 1 <= value <= 2048:
                raise InputError(f"{name}: expected a whole number from 1 to 2048, got {value!r}")
        for name, least in (("min_frontier", 0), ("reach", 0.001)):
            value = getattr(self, name)
            if not isinstance(value, (int, float, np.number)) or not least <= float(value) <= 1e4:
                raise InputError(f"{name}: expected from {least} to 10000 m, got {value!r}")
        horizon = self.horizon
        if horizon is not None and not (isinstance(horizon, (int, float)) and horizon > 0):
            raise InputError(f"horizon: expected a positive number or None, got {horizon!r}")


class Pilot:
    """Turns one episode's scans into a policy's inputs, and its actions into moves."""

    def __init__(self, interface: Interface) -> None:
        self._interface = interface
        self._observer = _core.Observer(
            interface.window, interface.overview, interface.goals, interface.min_frontier,
            interface.horizon or _HORIZONS[interface.action],
        )
        self._position = (0.0, 0.0)
        self._bumped = False
        self._waypoint: tuple[float, float] | None = None
        #: The candidates of the last input.
        self.goals: list[_core.Goal] = []

    def track(self, handle: _core.NavigatorHandle) -> None:
        """Call this after every scan."""
        x, y, self._bumped = self._observer.track(handle)
        self._position = x, y

    def observe(self, handle: _core.NavigatorHandle) -> PolicyInput:
        window, overview, robot, features, self.goals = self._observer.view(handle)
        sizes = self._interface
        return {
            "window": np.frombuffer(window, np.uint8).reshape(-1, sizes.window, sizes.window),
            "overview": np.frombuffer(overview, np.uint8).reshape(
                -1, sizes.overview, sizes.overview
            ),
            "robot": np.frombuffer(robot, np.float32),
            "goals": np.frombuffer(features, np.float32).reshape(sizes.goals, -1),
            "goal_mask": self.mask().view(np.int8),
        }

    def mask(self) -> NDArray[np.bool_]:
        """With no goal, the first choice still stands: the navigator looks for what is left."""
        return np.arange(self._interface.goals) < max(len(self.goals), 1)

    def begin(self, handle: _core.NavigatorHandle, action: Any) -> Move:
        """The first move of an action."""
        if self._interface.action == "waypoint":
            self._waypoint = self._waypoint_of(action)
            return np.array(self._waypoint).tobytes(), None, False
        index = self._index_of(action)
        if not self.goals:
            return handle.mop_up()
        return handle.go_to(self.goals[index if index < len(self.goals) else 0])

    def carry_on(self, handle: _core.NavigatorHandle) -> Move | None:
        """The action's next move, or None if it is over."""
        if self._interface.action == "goal":
            return handle.carry_on()
        if self._waypoint is None or self._bumped:
            return None
        if math.dist(self._position, self._waypoint) <= _ARRIVAL_METRES:
            return None
        return np.array(self._waypoint).tobytes(), None, False

    def _index_of(self, action: Any) -> int:
        try:
            index = operator.index(action)
        except TypeError:
            index = -1
        if not 0 <= index < self._interface.goals:
            raise InputError(
                f"action: expected a goal's number from 0 to {self._interface.goals - 1}, "
                f"got {action!r}"
            )
        return index

    def _waypoint_of(self, action: Any) -> tuple[float, float]:
        try:
            x, y = np.asarray(action, np.float64).tolist()
            is_finite = math.isfinite(x) and math.isfinite(y)
        except (TypeError, ValueError):
            is_finite = False
        if not is_finite:
            raise InputError(f"action: expected two finite numbers, got {action!r}")
        reach = self._interface.reach
        return (
            self._position[0] + reach * min(max(x, -1), 1),
            self._position[1] + reach * min(max(y, -1), 1),
        )


class PolicyExplorer:
    """An explorer for method files, which drives as the Gymnasium environment does.

    A subclass defines `act`, and sets `interface` if it trained with other than the default.
    """

    interface = Interface()
    __pilot: Pilot | None = None

    def act(self, observation: PolicyInput) -> Any:
        """The policy's action for one of the environment's observations."""
        raise NotImplementedError(f"{type(self).__name__} has to define act(self, observation)")

    def decide(self, observation: Observation, navigator: Navigator) -> Decision:
        handle = navigator._handle
        is_under_way = self.__pilot is not None
        pilot = self.__pilot = self.__pilot or Pilot(self.interface)
        pilot.track(handle)
        move = pilot.carry_on(handle) if is_under_way else None
        return decision_from(move or pilot.begin(handle, self.act(pilot.observe(handle))))
