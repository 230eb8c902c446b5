"""Explores training maps, and saves windows of the beliefs on the way. Needs ippkit and SciPy."""

import argparse
import math
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import ippkit
import training_maps
import windows
from windows import Bytes, Mask

#: The longest drive of an episode, and the mean drive between two windows, in metres.
LONGEST_DRIVE = 110
WINDOW_SPACING = 4.0


def draw_sensor(rng: np.random.Generator, source: str) -> dict[str, Any]:
    usual = 10 if source in ("kth", "luperto", "building") else 4
    reach = usual if rng.random() < 0.45 else round(3 * (20 / 3) ** rng.random(), 1)
    kind = rng.random()
    if kind < 0.08:
        return {
            "type": "lidar", "range": reach, "field_of_view": 1.5708, "rays": 90, "noise": 0.02
        }
    return {"type": "lidar" if kind < 0.14 else "ideal", "range": reach}


def draw_explorer(rng: np.random.Generator, resolution: float) -> dict[str, Any]:
    """Distance advantage looks in at doors as a good planner does, but is slow on small cells."""
    min_size = float(rng.choice([0.4, 0.8, 1.4]))
    if resolution >= training_maps.CELL_SIZE and rng.random() < 0.5:
        return {"type": "distance-advantage", "min_size": min_size, "window": 20}
    return {"type": "frontier", "min_size": min_size}


def observations(
    rng: np.random.Generator, world: ippkit.World, explorer: dict[str, Any]
) -> Iterator[ippkit.Observation]:
    """Drives the explorer's path once more, since a whole run does not show its beliefs."""
    seed = int(rng.integers(2**31))
    path = np.asarray(ippkit.run(world, {"explorer": explorer}, seed).path)
    env = ippkit.Env(world)
    observation, _ = env.reset(seed=seed)
    yield observation
    for point in path[1:]:
        driven = math.dist(point, observation.position)
        observation, _, terminated, truncated, _ = env.step(point)
        if terminated or truncated:
            return
        if rng.random() < driven / WINDOW_SPACING:
            yield observation


def belief_on_map(observation: ippkit.Observation, shape: tuple[int, ...]) -> Bytes:
    """The belief, cut and padded to the true map's cells."""
    row, column = observation.cell_at((observation.resolution / 2,) * 2)
    states = np.empty(3, np.uint8)
    states[[ippkit.FREE, ippkit.UNKNOWN, ippkit.OCCUPIED]] = (
        windows.FREE, windows.UNKNOWN, windows.OCCUPIED
    )
    part = observation.belief[max(row, 0):row + shape[0], max(column, 0):column + shape[1]]
    result = np.full(shape, windows.UNKNOWN, np.uint8)
    result[max(-row, 0):, max(-column, 0):][:part.shape[0], :part.shape[1]] = states[part]
    return result


def episode_windows(
    rng: np.random.Generator, free: Mask, resolution: float, source: str, folder: Path
) -> Iterator[Bytes]:
    cells = np.where(free, ippkit.FREE, ippkit.OCCUPIED).astype(np.uint8)
    ippkit.Map(cells, resolution).save(folder / "map.yaml")
    places = np.argwhere(free)
    world = ippkit.World(
        folder / "map.yaml",
        start=(places[rng.integers(len(places))][::-1] + 0.5) * resolution,
        radius=0,
        coverage=0.995,
        settings={"sensor": draw_sensor(rng, source), "distance_budget": LONGEST_DRIVE},
    )
    ratio = training_maps.CELL_SIZE / resolution
    truly_free = windows.resampled((~free).astype(np.uint8), ratio) == 0
    for observation in observations(rng, world, draw_explorer(rng, resolution)):
        states = windows.resampled(belief_on_map(observation, free.shape), ratio)
        frontier = np.argwhere(windows.frontier(states))
        if len(frontier):
            # The nearer of two frontier cells: those by the robot are new, and matter most.
            robot = np.array(observation.position[::-1]) / training_maps.CELL_SIZE
            pair = frontier[rng.integers(len(frontier), size=2)]
            centre = pair[np.linalg.norm(pair - robot, axis=1).argmin()]
            yield windows.window(states, truly_free, centre)


def collect(data: Path, episodes: int, held_out: bool) -> dict[str, Bytes]:
    """The windows of each source. An episode depends on its number alone."""
    shares = training_maps.SHARES
    found: dict[str, list[Bytes]] = {}
    with tempfile.TemporaryDirectory() as folder:
        for episode in range(episodes):
            rng = np.random.default_rng([held_out, episode])
            source = str(rng.choice(list(shares), p=list(shares.values())))
            resolution = float(
                rng.choice([0.2, 0.25, 0.125, 0.1, 0.05], p=[0.84, 0.03, 0.08, 0.04, 0.01])
            )
            floor = training_maps.draw_floor(rng, data, source, held_out)
            free = training_maps.varied(rng, floor, source, resolution)
            found.setdefault(source, []).extend(
                episode_windows(rng, free, resolution, source, Path(folder))
            )
    return {source: np.stack(part) for source, part in found.items() if part}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="the folder that holds buildings/")
    parser.add_argument("out", type=Path, help="a folder for train.npz and validation.npz")
    parser.add_argument("--episodes", type=int, default=1200, help="a twelfth as many validate")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    for name, episodes in (("validation", arguments.episodes // 12), ("train", arguments.episodes)):
        try:
            found = collect(arguments.data, episodes, held_out=name == "validation")
        except ippkit.InputError as error:
            parser.exit(2, f"{error}\n")
        np.savez_compressed(arguments.out / f"{name}.npz", **found)
        print(name, {source: len(part) for source, part in found.items()}, flush=True)


if __name__ == "__main__":
    main()
