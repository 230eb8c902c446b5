"""A Gymnasium environment. Importing this module registers it as ippkit/Explore-v0."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

try:
    import gymnasium
    from gymnasium import spaces
except ModuleNotFoundError as error:
    if error.name != "gymnasium":
        raise
    raise ModuleNotFoundError(
        "ippkit.gym needs Gymnasium: run `pip install gymnasium`, or install ippkit with the extra "
        "[gym]", name="gymnasium",
    ) from None

from . import _core
from ._convert import LARGEST_SEED, Settings, points_in, settings_text
from ._draws import WorldDraws, Worlds
from ._pictures import draw_episode
from .maps import map_from
from .observation import observation_from
from .policy import (
    GOAL_FEATURES, OVERVIEW_LAYERS, ROBOT_FEATURES, WINDOW_LAYERS, Interface, Move, Pilot,
    PolicyExplorer, PolicyInput,
)
from .world import Result, World, result_from

__all__ = [
    "GOAL_FEATURES", "OVERVIEW_LAYERS", "ROBOT_FEATURES", "WINDOW_LAYERS", "ExploreEnv",
    "Interface", "PolicyExplorer", "PolicyInput",
]


def _observation_space(sizes: Interface) -> spaces.Dict:
    def picture(layers: tuple[str, ...], side: int) -> spaces.Box:
        return spaces.Box(0, 255, (len(layers), side, side), np.uint8)

    return spaces.Dict({
        "window": picture(WINDOW_LAYERS, sizes.window),
        "overview": picture(OVERVIEW_LAYERS, sizes.overview),
        "robot": spaces.Box(-1, 1, (len(ROBOT_FEATURES),), np.float32),
        "goals": spaces.Box(-1, 1, (sizes.goals, len(GOAL_FEATURES)), np.float32),
        "goal_mask": spaces.MultiBinary(sizes.goals),
    })


# Debian 12's mypy cannot read Gymnasium's type parameters.
class ExploreEnv(gymnasium.Env[PolicyInput, Any]):  # type: ignore[type-arg]
    """Explores a map that each reset draws. A step drives to a goal or a way-point.

    `world` is a generator's or a suite's name, a suite table, whatever World takes, or a list of
    these. `settings` holds scenario keys for all of them. `sample_starts` samples the start even
    where the world has one. The reward is the coverage gained, less `distance_cost` for each metre.
    The other keywords are the fields of Interface.
    """

    metadata = {"render_modes": ["rgb_array"], "render_fps": 10}

    def __init__(
        self,
        world: Worlds = "dungeon",
        *,
        settings: Settings | None = None,
        sample_starts: bool = False,
        mapper: str | Settings | None = None,
        distance_cost: float = 0.01,
        render_mode: str | None = None,
        **interface: Any,
    ) -> None:
        if render_mode not in (None, "rgb_array"):
            raise _core.InputError(f"render_mode: expected 'rgb_array', got {render_mode!r}")
        if not math.isfinite(distance_cost):
            raise _core.InputError(f"distance_cost: {distance_cost} is not finite")
        self.render_mode = render_mode
        self.interface = Interface(**interface)
        self.observation_space = _observation_space(self.interface)
        if self.interface.action == "goal":
            self.action_space = spaces.Discrete(self.interface.goals)
        else:
            self.action_space = spaces.Box(-1, 1, (2,), np.float32)
        self._draws = WorldDraws(world, settings, sample_starts)
        self._method = settings_text({} if mapper is None else {"mapper": mapper})
        self._distance_cost = distance_cost
        self._episode: _Episode | None = None
        # Bad settings are refused here, and not at the first reset in another process.
        _core.Episode(self._draws.draw(np.random.default_rng(0), {})[1], self._method, 0)

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[PolicyInput, dict[str, Any]]:
        """`options` holds scenario keys for this episode alone, such as {"start": (1, 2)}."""
        super().reset(seed=seed)
        name, world = self._draws.draw(self.np_random, options or {})
        run_seed = int(self.np_random.integers(LARGEST_SEED))
        self._episode = _Episode(world, self._method, run_seed, self.interface)
        return self._episode.observe(), {**self._episode.info(), "map": name}

    def step(self, action: Any) -> tuple[PolicyInput, float, bool, bool, dict[str, Any]]:
        episode = self._current()
        if episode.has_ended:
            raise gymnasium.error.ResetNeeded("the episode has ended: call reset()")
        before = episode.info()
        episode.carry_out(action)
        info = episode.info()
        driven = info["distance_m"] - before["distance_m"]
        reward = info["coverage"] - before["coverage"] - self._distance_cost * driven
        terminated = info["status"] in ("target_reached", "done")
        return episode.observe(), reward, terminated, episode.has_ended and not terminated, info

    def action_masks(self) -> NDArray[np.bool_]:
        """The observation's `goal_mask`, under the name that sb3-contrib's MaskablePPO asks for."""
        return self._current().pilot.mask()

    def render(self) -> Any:
        """The true map, with what is known of it, the path and the goals; always the same size."""
        if self.render_mode is None:
            return None
        episode = self._current()
        return draw_episode(
            map_from(episode.world.map()),
            observation_from(episode.native.observation()),
            points_in(episode.native.result()[1]),
            [goal.place() for goal in episode.pilot.goals],
        )

    @property
    def world(self) -> World:
        """This episode's map and start, on which ippkit.run can try other methods."""
        return World._around(self._current().world)

    def result(self) -> Result:
        """This episode so far, measured like any run."""
        episode = self._current()
        return result_from(*episode.native.result(), episode.world)

    def close(self) -> None:
        self._episode = None

    def _current(self) -> "_Episode":
        if self._episode is None:
            raise gymnasium.error.ResetNeeded("there is no episode: call reset()")
        return self._episode


class _Episode:
    def __init__(self, world: _core.World, method: bytes, seed: int, interface: Interface) -> None:
        self.world = world
        self.native: _core.Episode = _core.Episode(world, method, seed)
        self.pilot = Pilot(interface)
        self.has_ended = False
        self._handle = self.native.navigator()
        self._info = self.native.info()
        self.pilot.track(self._handle)

    def carry_out(self, action: Any) -> None:
        move: Move | None = self.pilot.begin(self._handle, action)
        while move is not None:
            self.native.step((bytes(move[0]), move[1], move[2]))
            self.pilot.track(self._handle)
            self._info = self.native.info()
            self.has_ended = self._info["status"] != "running"
            move = None if self.has_ended else self.pilot.carry_on(self._handle)

    def observe(self) -> PolicyInput:
        return self.pilot.observe(self._handle)

    def info(self) -> dict[str, Any]:
        """Without None, which vector environments cannot stack with numbers."""
        return {key: value for key, value in self._info.items() if value is not None}


gymnasium.register("ippkit/Explore-v0", entry_point="ippkit.gym:ExploreEnv")
