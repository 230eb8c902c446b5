"""The command line of `python -m ippkit.bag`."""

import argparse
import math
import os
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from .._core import InputError
from .common import frame_name, is_map_frame, last_part, printable, warn
from .grids import last_map
from .sources import POSE_KINDS, TREE_KINDS, Bag, Track
from .storage import GRID, read_topics


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m ippkit.bag",
        description="Writes a robot's path from a ROS 1 or ROS 2 bag, for `ippkit score` and for "
        "studies. With neither --out nor --map, lists the bag's sources of poses.",
    )
    add = parser.add_argument
    add("bags", nargs="+", type=Path, metavar="BAG",
        help="a .bag, .mcap or .db3 file, a bag's folder, or the parts of a split bag")
    add("--topic", help="a topic of poses or odometry, or the topic of transforms for --frame")
    add("--frame", help="the robot's frame in /tf, such as base_link; map, world and odom are "
        "taken as --map-frame")
    add("--map-frame", metavar="FRAME", help="the frame to give the poses in (default: map or "
        "world with --frame, and the topic's own with --topic)")
    add("--out", type=Path, metavar="FILE", help="the path to write, as CSV")
    add("--map", type=Path, metavar="FILE.yaml", help="save the last OccupancyGrid as a ROS map")
    add("--map-topic", metavar="TOPIC", help="that grid's topic, if there are several")
    return parser


def _check_outputs(options: argparse.Namespace) -> None:
    if options.map_topic and not options.map:
        raise InputError("--map-topic needs --map FILE.yaml")
    if options.map and options.map.suffix not in (".yaml", ".yml"):
        raise InputError(f"--map: {options.map} must end in .yaml")
    if options.map and options.out in (options.map, options.map.with_suffix(".pgm")):
        raise InputError("--out and --map name the same file")
    for file in [one for one in (options.out, options.map) if one]:
        is_input = any(file.resolve() == bag.resolve() for bag in options.bags)
        if is_input or file.suffix in (".bag", ".mcap", ".db3") or file.name == "metadata.yaml":
            raise InputError(f"{file}: this would overwrite a bag; choose another name")
        if file.is_dir():
            raise InputError(f"{file}: this is a folder; name a file")


def _warn_of_frame(bag: Bag, track: Track, known_map_frame: str | None) -> None:
    if not track.frame:
        warn(f"{track.source.topic} names no frame; its poses are taken to be in the map's")
    elif track.frame != known_map_frame and (known_map_frame or not is_map_frame(track.frame)):
        target = known_map_frame or bag.way_into_map(track)
        warn(
            f"the poses are in the frame '{track.frame}', which is not the map's"
            + (f"; add --map-frame {shlex.quote(target)} to move them there" if target else
               ", and no transform leads to a frame called map or world. They fit only a map "
               "that is in their own frame")
        )


def _warn_of_motion(track: Track) -> None:
    poses = track.poses
    steps, waits = poses.steps(), np.diff(poses.times)
    if steps.sum() == 0:
        warn("the robot never moves")
        return
    if (waits < 0).any():
        warn("the stamps go backwards; the poses stay in the order recorded")
    longest = int(steps.argmax())
    if steps[longest] > max(1, 10 * float(np.median(steps))):
        warn(f"the pose jumps by {steps[longest]:.2f} m in {waits[longest]:.2f} s, "
             f"{poses.times[longest] - poses.times[0]:.1f} s in; that counts as driven straight")
    _, y, z = np.ptp(poses.positions, axis=0)
    if z > max(0.5, 4 * y):
        warn(f"the poses span {z:.2f} m in z and only {y:.2f} m in y, as in a camera's frame; "
             "only x and y are written, so give a --map-frame whose z is up")


def _path_text(track: Track) -> str:
    poses = track.poses
    is_optical = "optical" in track.source.frame
    headings = poses.headings((0, 0, 1) if is_optical else (1, 0, 0))
    lines = ["time,x,y,heading"]
    for time, (x, y, _), heading in zip(poses.times, poses.positions.tolist(), headings):
        lines.append(f"{time:.6f},{x!r},{y!r}," + ("" if math.isnan(heading) else f"{heading:.6f}"))
    return "\n".join(lines) + "\n"


def _write(file: Path, text: str) -> None:
    """Whole or not at all."""
    if file.exists() and not file.is_file():
        file.write_text(text)  # A pipe or a device.
        return
    file = file.resolve()
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".{file.name}.{os.getpid()}")
    try:
        draft.write_text(text)
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def _summary(track: Track) -> str:
    poses = track.poses
    (x0, y0, _), (x1, y1, _) = poses.positions[0], poses.positions[-1]
    return (
        f"source    {track.source.flags()}\n"
        f"frame     {track.frame or 'not named'}\n"
        f"poses     {len(poses)} in {poses.times[-1] - poses.times[0]:.1f} s\n"
        f"distance  {poses.steps().sum():.2f} m\n"
        f"start     {x0:.7f},{y0:.7f}\n"
        f"end       {x1:.3f},{y1:.3f}"
    )


def _convert(options: argparse.Namespace) -> None:
    _check_outputs(options)
    topics = read_topics(options.bags, (*POSE_KINDS, *TREE_KINDS, *([GRID] if options.map else [])))
    try:
        bag = Bag(topics)
        map_frame = frame_name(options.map_frame) if options.map_frame else None
        grid, grid_topic, grid_frame = (
            last_map(topics, options.map_topic) if options.map else (None, "", "")
        )
        track = None
        if options.out or options.topic or options.frame:
            frame = options.frame
            if frame and not map_frame and (is_map_frame(frame) or last_part(frame) == "odom"):
                frame, map_frame = None, frame_name(frame)  # No robot is called so.
            source = bag.choose(options.topic, frame, needs_frame=frame != options.frame)
            track = bag.read(source, map_frame or (grid_frame if source.frame else None))
            _warn_of_frame(bag, track, grid_frame or (map_frame if options.map_frame else None))
            _warn_of_motion(track)
        elif not grid:
            print(printable(bag.listing() or bag.choose(None, None).flags()))
    except InputError as error:
        raise InputError(f"{options.bags[0]}: {error}") from None
    if grid:
        options.map.parent.mkdir(parents=True, exist_ok=True)
        grid.save(options.map)
        height, width = grid.cells.shape
        print(printable(f"map       {options.map}: {grid_topic}, {width} x {height} cells"))
    if track:
        if options.out:
            _write(options.out, _path_text(track))
        print(printable(_summary(track)))


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns the exit code: 2 for bad input, and 1 if a file cannot be read or written."""
    options = _parser().parse_args(arguments)
    try:
        _convert(options)
    except (InputError, OSError) as error:
        print(printable(f"error: {error}"), file=sys.stderr)
        return 2 if isinstance(error, (InputError, PermissionError, NotADirectoryError)) else 1
    return 0
