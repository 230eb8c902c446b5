"""Decisions, and the helper that turns a choice of goal into them."""

import math
import sys
from dataclasses import dataclass, field
from typing import TypeAlias

from numpy.typing import ArrayLike

from . import _core
from ._convert import checked_point, checked_points, points_in


@dataclass(frozen=True, eq=False)
class Decision:
    """The robot drives straight through the points of `path`, as far as one step allows."""

    path: ArrayLike = ()
    #: Where to look once the path's end is reached.
    heading: float | None = None
    #: Nothing is left to explore: the run ends.
    done: bool = False


#: A decision, or just its path, or just one point (x, y).
Action: TypeAlias = Decision | ArrayLike


def action_fields(action: Action) -> tuple[bytes, float | None, bool]:
    decision = action if isinstance(action, Decision) else Decision(action)
    heading = None if decision.heading is None else float(decision.heading)
    if heading is not None and not math.isfinite(heading):
        raise _core.InputError(f"the decision's heading: {heading} is not finite")
    path = checked_points(decision.path, "the decision's path")
    return path.tobytes(), heading, bool(decision.done)


def decision_from(fields: tuple[bytes | bytearray, float | None, bool]) -> Decision:
    return Decision(points_in(fields[0]), fields[1], fields[2])


@dataclass(frozen=True, eq=False)
class Goal:
    """A place beside a piece of frontier."""

    place: tuple[float, float]
    #: Metres to drive there.
    distance: float
    #: Metres of frontier.
    size: float
    _native: _core.Goal = field(repr=False)


class Navigator:
    """Finds frontiers and safe ways to them. Use one of its decisions at every step, or none."""

    def __init__(self, handle: _core.NavigatorHandle) -> None:
        self._handle = handle

    def goals(
        self, min_size: float = 0.0, max_size: float = 2.0, count: int = sys.maxsize
    ) -> list[Goal]:
        """Up to `count` reachable goals, nearest first.

        Frontiers shorter than `min_size` metres are left for mop_up(), and those longer than
        `max_size` give several goals.
        """
        if not (0 <= min_size <= 1e4 and 0 < max_size <= 1e4 and count >= 0):
            raise _core.InputError("goals: sizes must be from 0 to 10000 m, and count not negative")
        resolution = self._handle.resolution()
        return [
            Goal(goal.place(), goal.distance(), goal.cells() * resolution, goal)
            for goal in self._handle.goals(min_size, max_size, count)
        ]

    def go_to(self, goal: Goal | ArrayLike) -> Decision:
        """Sets out for a goal or a point, round the known walls. If there is no way: mop_up()."""
        native = goal._native if isinstance(goal, Goal) else _core.Goal(checked_point(goal, "goal"))
        return decision_from(self._handle.go_to(native))

    def carry_on(self) -> Decision | None:
        """The next move to the current goal; None once it is reached, seen or cut off."""
        fields = self._handle.carry_on()
        return None if fields is None else decision_from(fields)

    def mop_up(self) -> Decision:
        """Sets out for the nearest frontier of any size. It is `done` when nothing is left."""
        return decision_from(self._handle.mop_up())
