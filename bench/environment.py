"""Measures the Gymnasium environment: bench/run --gym [--steps N] [--episodes N]."""

import argparse
import resource
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import gymnasium
import numpy as np
from numpy.typing import NDArray

import ippkit.gym

LEAST_STEPS_A_SECOND = 1000
MOST_GROWTH_MB = 1.0
STEPS_AN_EPISODE = 5


def dungeons(action: str, **keywords: Any) -> gymnasium.Env:
    return gymnasium.make(
        "ippkit/Explore-v0", world="dungeon", action=action, settings={"sensor.range": 4},
        **keywords,
    )


def steps_a_second(env: gymnasium.Env, steps: int, policy: Callable[[int, int], Any]) -> float:
    """By processor time, with the resets. `policy` takes the episode's number and the step's."""
    began, taken, episode = time.process_time(), 0, 0
    while taken < steps:
        env.reset(seed=episode)
        step, has_ended = 0, False
        while not has_ended and (choice := policy(episode, step)) is not None:
            has_ended = any(env.step(choice)[2:4])
            step += 1
        taken, episode = taken + step, episode + 1
    return taken / (time.process_time() - began)


def exploring_waypoints(steps: int) -> list[NDArray[np.float64]]:
    """By episode, the actions that follow the path of `frontier`.

    Random way-points see little of a map, and a step costs more the more is known.
    """
    env = ippkit.gym.ExploreEnv("dungeon", settings={"sensor.range": 4})
    episodes: list[NDArray[np.float64]] = []
    while sum(map(len, episodes)) < steps:
        env.reset(seed=len(episodes))
        episodes.append(np.diff(ippkit.run(env.world, "frontier").path, axis=0))
    return episodes


def resident_megabytes() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize() / 1e6


def memory_by_tenth(episodes: int) -> list[float]:
    env = dungeons("waypoint")
    env.reset(seed=0)
    env.action_space.seed(0)
    sizes = []
    for _ in range(10):
        for _ in range(episodes // 10):
            env.reset()
            for _ in range(STEPS_AN_EPISODE):
                if any(env.step(env.action_space.sample())[2:4]):
                    break
        sizes.append(resident_megabytes())
    return sizes


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench/run --gym", description=__doc__)
    parser.add_argument("--steps", type=int, default=10_000, help="for each speed")
    parser.add_argument("--episodes", type=int, default=10_000, help="for the memory; 0 skips it")
    arguments = parser.parse_args()
    if arguments.steps < 1 or not (arguments.episodes == 0 or arguments.episodes >= 10):
        parser.error("--steps must be at least 1, and --episodes 0 or at least 10")
    steps, random = arguments.steps, np.random.default_rng(0)
    paths = exploring_waypoints(steps)

    def explore(episode: int, step: int) -> Any:
        return next(iter(paths[episode % len(paths)][step:]), None)

    cases: dict[str, tuple[gymnasium.Env, Callable[[int, int], Any]]] = {
        "random way-points": (dungeons("waypoint"), lambda *_: random.uniform(-1, 1, 2)),
        "exploring way-points": (dungeons("waypoint"), explore),
        "the same, no horizon": (dungeons("waypoint", horizon=np.inf), explore),
        "nearest goals": (dungeons("goal"), lambda *_: 0),
    }
    rates = {name: steps_a_second(env, steps, policy) for name, (env, policy) in cases.items()}
    for name, rate in rates.items():
        print(f"{name:<21} {rate:6.0f} steps a second")
    slowest = min(rate for name, rate in rates.items() if name.endswith("way-points"))
    print(f"target of {LEAST_STEPS_A_SECOND} with way-points:",
          "met" if slowest >= LEAST_STEPS_A_SECOND else "MISSED")
    if arguments.episodes > 0:
        sizes = memory_by_tenth(arguments.episodes)
        print(f"memory after each tenth of {arguments.episodes} episodes (MB):",
              *(f"{size:.1f}" for size in sizes))
        print(f"target of under {MOST_GROWTH_MB:.0f} MB of growth after the first tenth:",
              "met" if sizes[-1] - sizes[0] < MOST_GROWTH_MB else "MISSED")
    return 0


if __name__ == "__main__":
    raise SystemExit(main())
