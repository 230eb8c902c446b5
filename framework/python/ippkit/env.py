"""An episode that the caller steers, with Gymnasium's signatures."""

import math
from typing import Any

import numpy as np

from . import _core
from ._convert import LARGEST_SEED, Settings, checked_seed, settings_text
from .navigator import Action, Navigator, action_fields
from .observation import Observation, observation_from
from .world import Result, World, WorldLike, native_world, result_from


class Env:
    """A step is one sampling time. Its reward is the coverage gained, less the cost of driving.

    `mapper` is a mapper's name or config, and `distance_cost` the reward lost per metre.
    """

    def __init__(
        self, world: WorldLike, mapper: str | Settings | None = None, distance_cost: float = 0.0
    ) -> None:
        if not math.isfinite(distance_cost):
            raise _core.InputError(f"distance_cost: {distance_cost} is not finite")
        self.world = world if isinstance(world, World) else World(world)
        self._method = settings_text({} if mapper is None else {"mapper": mapper})
        self._distance_cost = distance_cost
        self._seeds = np.random.default_rng()
        self._episode: _core.Episode | None = None
        self._episode_world = native_world(self.world)
        self._ended = False

    def reset(
        self, *, seed: int | None = None, options: Settings | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Starts an episode and takes its first scan.

        Without `seed`, the next one is drawn from a stream that the last given seed began.
        `options` holds scenario keys for this episode alone, such as {"start": (1, 2)}.
        """
        if seed is None:
            seed = int(self._seeds.integers(LARGEST_SEED))
        else:
            seed = checked_seed(seed)
            self._seeds = np.random.default_rng(seed)
        world = native_world(self.world, options)
        self._episode, self._episode_world = _core.Episode(world, self._method, seed), world
        self._ended = False
        return observation_from(self._episode.observation()), self._episode.info()

    def step(self, action: Action) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Returns the observation, the reward, terminated, truncated and info.

        An episode terminates at the target coverage or on a decision that is `done`. A stall, the
        mission's time or the distance budget truncates it.
        """
        episode = self._current()
        if self._ended:
            raise RuntimeError("the episode has ended: call reset()")
        before = episode.info()
        episode.step(action_fields(action))
        info = episode.info()
        driven = info["distance_m"] - before["distance_m"]
        reward = info["coverage"] - before["coverage"] - self._distance_cost * driven
        self._ended = info["status"] != "running"
        terminated = info["status"] in ("target_reached", "done")
        observation = observation_from(episode.observation())
        return observation, reward, terminated, self._ended and not terminated, info

    @property
    def navigator(self) -> Navigator:
        """The current episode's navigator, whose decisions are actions."""
        return Navigator(self._current().navigator())

    def result(self) -> Result:
        """The current episode so far, measured like any run."""
        return result_from(*self._current().result(), self._episode_world)

    def close(self) -> None:
        self._episode = None

    def _current(self) -> _core.Episode:
        if self._episode is None:
            raise RuntimeError("there is no episode: call reset()")
        return self._episode
