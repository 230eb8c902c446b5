"""Draws the pictures of the manual's pages on methods.

Usage: python3 docs/pictures/draw_pictures.py build/bin/ippkit docs/pictures

Paths, way-points and predictions come from the program. What a picture adds is checked against
the program's results where it can be.
"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from box_world import BoxWorld, Floats, Mask, inside
from sketch import BLUE, GREEN, GREY, INK, ORANGE, PALE_BLUE, PALE_ORANGE, RED, Panel, Sketch


def check(holds: object, claim: str) -> None:
    if not holds:
        sys.exit(f"the picture would be wrong: it is not true that {claim}")


def circle(points: int) -> Floats:
    angles = np.linspace(0, 2 * np.pi, points, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def draw_start(panel: Panel, start: tuple[float, float], up: int) -> None:
    panel.dot(start, "white", 5, stroke=INK, stroke_width=2)
    panel.label(start, "start", up=up)


def score(program: str) -> Sketch:
    world = BoxWorld(
        size=(9, 6), resolution=0.25, start=(1.1, 4.9), sensor_range=2.5, coverage=0.95,
        walls=[(3.5, -1, 3.75, 2.5), (3.5, 3.5, 3.75, 7), (-1, 1.5, 1.75, 1.75),
               (1.5, -1, 1.75, 1.75), (5.5, 3, 10, 3.25)])
    cells = world.centres()
    closet = inside(cells, [(0, 0, 1.5, 1.5)])
    targets = world.free() & ~closet
    longest = 16  # Metres on the plot's axis.

    sketch = Sketch(780, 350)
    plan = Panel(sketch, (14, 274), (40, 40))
    plot = Panel(sketch, (445, 250), (310 / longest, 216))
    sketch.title(12, 20, "Two paths, each until it has seen 95%")
    sketch.title(410, 20, "Coverage: seen cells / target cells")
    plan.box((-0.1, -0.1, 9.1, 6.1), INK)
    plan.cells(closet, world.resolution, GREY)
    plan.cells(targets, world.resolution, PALE_ORANGE)
    plot.line([(0, world.coverage), (longest, world.coverage)], GREY, 1.5)
    plot.label((0, world.coverage), "target 95%", 50, -10)

    distances = []
    for method, colour in ("frontier", BLUE), ("watchman", GREEN):
        run = world.run(program, method, "--seed", "1")
        eyes = world.viewpoints(run.path)
        seen = np.logical_or.accumulate([world.sees(eye, cells) & targets for eye in eyes])
        coverage = seen.sum((1, 2)) / targets.sum()
        metres = np.append(0, np.linalg.norm(np.diff(eyes, axis=0), axis=1).cumsum())
        last = int(np.argmax(coverage >= world.coverage))
        check(seen[-1].sum() == run.result["seen_cells"], "ippkit sees the same cells")
        check(math.isclose(metres[last], run.result["distance_to_target_m"]),
              "ippkit finds the same distance to target")
        distances.append(metres[last])
        is_reference = method == "watchman"
        if not is_reference:
            plan.cells(seen[last], world.resolution, PALE_BLUE)
        plan.line(eyes[:last + 1], colour, 2.5, dashes=is_reference)
        plot.line(np.column_stack([metres, coverage])[:last + 1], colour, 2.5, dashes=is_reference)
        plot.line([(metres[last], coverage[last]), (metres[last], 0)], colour, 1)
        plot.label((metres[last], 0), f"{metres[last]:.1f} m", up=-12, fill=colour)
    draw_start(plan, world.start, up=16)

    plot.line([(0, 1), (0, 0), (longest, 0)], INK, 1)
    for share in 0, 0.5, 1:
        plot.label((0, share), f"{share:.0%}", -5, text_anchor="end")
    plot.label((longest / 2, 0), "distance driven", up=-30)
    own, best = distances
    sketch.title(470, 319, f"efficiency = {best:.1f} m / {own:.1f} m = {best / own:.2f}")
    sketch.legend(300, [(6, "area", PALE_BLUE, "target cell, seen by the explorer"),
                        (255, "line", BLUE, "explorer")])
    sketch.legend(319, [(6, "area", PALE_ORANGE, "target cell, not seen"),
                        (255, "dashes", GREEN, "reference route")])
    sketch.legend(338, [(6, "area", GREY, "no target cell: it can never be seen")])
    return sketch


def free_arcs(program: str) -> Sketch:
    world = BoxWorld(size=(8, 5.5), resolution=0.1, start=(0.5, 0.5), sensor_range=1.6,
                     walls=[(4.4, -1, 4.9, 2.1)])
    run = world.run(program, "posterior", "--seed", "9", "--set", "reference.placer.count=4",
                    "--set", "reference.retries=0")
    before, after = run.point_layers(world.resolution)
    normals = circle(180)
    arrow_gain = 0.4  # The program's moves, at 0.15, would be too short to see.

    def is_free_arc(points: Floats, index: int) -> Mask:
        rim = points[index] + world.sensor_range * normals
        seen_by = np.array([world.sees(point, rim) for point in points])
        return np.asarray(seen_by[index] & (seen_by.sum(0) == 1))

    sketch = Sketch(780, 325)
    for left, points, title in (14, before, "Placed at random"), (404, after, "After moving"):
        panel = Panel(sketch, (left, 282), (45, 45))
        seen = np.any([world.sees(point, world.centres()) for point in points], 0)
        sketch.title(left - 2, 20, f"{title}, they see {seen.sum() / world.free().sum():.0%}")
        for point in points:
            rim = point + world.sensor_range * normals
            disc = point + (rim - point) * world.clear_share(point, rim)[:, None]
            panel.area(disc, BLUE, fill_opacity=0.16)
        panel.box((0, 0, *world.size), "none", stroke=INK, stroke_width=4)
        panel.box(np.maximum(world.walls[0], 0).tolist(), INK)
        for index, point in enumerate(points):
            free = is_free_arc(points, index)
            closed = np.flatnonzero(np.append(free, free[0]))  # An arc may pass the angle 0.
            for arc in np.split(closed % len(free), np.flatnonzero(np.diff(closed) > 1) + 1):
                panel.line(point + world.sensor_range * normals[arc], RED, 3)
            if points is before:
                vector = normals[free].sum(0) * 2 * np.pi * world.sensor_range / len(normals)
                panel.arrow(point, point + arrow_gain * vector, INK)
            panel.dot(point, BLUE, 5)
    sketch.legend(311, [(4, "dot", BLUE, "way-point"), (115, "area", PALE_BLUE, "what it sees"),
                        (240, "line", RED, "free arc")])
    Panel(sketch, (345, 307), (1, 1)).arrow((0, 0), (20, 0), INK)
    sketch.text(370, 311, "its move: the outward normal, summed over its free arcs")
    return sketch


def lower_bound(program: str) -> Sketch:
    corridor, branch = (0, 0, 18, 1.6), (6.8, 0, 8.4, 7)
    world = BoxWorld(size=(18, 7), resolution=0.2, start=(7.6, 0.8), sensor_range=2,
                     walls=[(-1, 1.6, 6.8, 8), (8.4, 1.6, 19, 8)])
    witnesses = np.array([(0.1, 0.7), (7.5, 6.9), (17.9, 0.7)])
    left, top, right = widths = np.array([4.6, 3.2, 7.4])
    bound = 2 * widths.sum() - widths.max()
    run = world.run(program, "watchman", "--seed", "1")

    floor = np.vstack([world.start, world.centres()[world.free()]])
    within = np.linalg.norm(floor[:, None] - witnesses, axis=-1) < world.sensor_range + widths
    check(within.sum(1).max() == 1 and not within[0].any(), "the moats and the start lie apart")
    check(bound <= run.result["lower_bound_m"], "watchman proves at least as much")

    sketch = Sketch(780, 385)
    panel = Panel(sketch, (30, 296), (40, 40))
    for witness, width, dead_end in zip(witnesses, widths, (corridor, branch, corridor)):
        for radius, colour in ((world.sensor_range + width, PALE_ORANGE),
                               (world.sensor_range, PALE_BLUE)):
            disc = np.clip(witness + radius * circle(180), dead_end[:2], dead_end[2:])
            panel.area(disc, colour)
        panel.box((*(witness - 0.1), *(witness + 0.1)), RED)
    panel.area([(0, 0), (18, 0), (18, 1.6), (8.4, 1.6), (8.4, 7), (6.8, 7), (6.8, 1.6), (0, 1.6)],
               "none", stroke=INK, stroke_width=3)
    panel.line(run.path, GREEN, 2.5, dashes=True)
    draw_start(panel, world.start, up=-16)
    panel.label((4.2, 1.6), f"moat of {left} m, crossed twice", up=14)
    panel.label((8.6, 3.3), f"moat of {top} m, crossed twice", text_anchor="start")
    panel.label((12.3, 1.6), f"moat of {right} m, crossed once at best", up=14)
    sketch.title(30, 323, f"To see every cell, any path needs at least 2 × {left} + 2 × {top} + "
                          f"{right} = {bound:.1f} m.")
    sketch.text(30, 343, f"The full method, in watchman, proves "
                         f"{run.result['lower_bound_m']:.1f} m. Its route takes "
                         f"{run.result['distance_to_target_m']:.1f} m.")
    sketch.legend(371, [(22, "area", RED, "a cell that must be seen"),
                        (205, "area", PALE_BLUE, "where that cell is in sight (range 2 m)"),
                        (480, "area", PALE_ORANGE, "moat"),
                        (565, "dashes", GREEN, "watchman's route")])
    return sketch


def seam() -> Sketch:
    sketch = Sketch(470, 235)
    panel = Panel(sketch, (235, 195), (160, 160))
    panel.box((-1, 0, 0, 1), "#f0f2f5", stroke=GREY)
    panel.box((0, 0, 1, 1), PALE_BLUE, stroke=GREY)
    x, on_far_side, on_flank = (0, 0.4), (-1, 0.75), (0.65, 0)
    for end in (0, 0), (0, 1):
        panel.line([on_far_side, end, on_flank], INK, 1, dashes=True)
    panel.line([(0, 0), (0, 1)], RED, 3)
    panel.line([on_far_side, x, on_flank], BLUE, 2.5)
    for point, name, right, up in ((x, "x", -11, -9), ((0, 0), "A", 0, -14), ((0, 1), "B", 0, 14),
                                   (on_far_side, "q", -13, 0), (on_flank, "q", 0, -14)):
        panel.dot(point, INK)
        panel.label(point, name, right, up, font_style="italic")
    panel.label((0, 0.18), "th", 11, font_style="italic")
    panel.label((0.32, 0), "εh", up=-12, font_style="italic")
    panel.label((-0.5, 0), "g", up=-12, font_style="italic")
    panel.label((1, 0.5), "h", 12, font_style="italic")
    panel.label((-1, 0.35), "far side", -30)
    panel.label((0.88, 0), "flank", up=-13)
    panel.label((0, 0.62), "seam", -20, fill=RED)
    panel.label((-0.55, 1), "tile of higher rank", up=12)
    panel.label((0.55, 1), "tile of lower rank", up=12)
    return sketch


def replay_of(program: str, scenario: dict[str, Any], method: str) -> Any:
    """The replay that a study stores; replay.hpp in framework/src/study describes it."""
    with tempfile.TemporaryDirectory() as name:
        file, out = Path(name, "scenario.yaml"), Path(name, "out")
        file.write_text(json.dumps(scenario))
        subprocess.check_output([program, "compare", file, "--method", method, "--seeds", "1",
                                 "--reference", "none", "--out", out])
        return json.loads(next(out.rglob("*.replay")).read_text(encoding="utf-8"))


def lookahead(program: str) -> Sketch:
    free, wall, above_40, above_70 = 1, 2, 4, 5  # The states of a replay's cells.
    replay = replay_of(program, {"map": {"generate": "building", "seed": 3, "size": "220x130"},
                                 "sensor": {"range": 10}, "distance_budget": 14}, "lookahead")
    frames = replay["frames"]
    truth, belief = np.zeros((2, replay["height"], replay["width"]), int)
    for grid, runs in (truth, [replay["truth"]]), (belief, [frame["cells"] for frame in frames]):
        for row, column, length, state in np.concatenate(runs).astype(int).reshape(-1, 4):
            grid[row, column:column + length] = state
    layers = {layer["name"]: np.reshape(layer["points"], (-1, 2))
              for frame in frames for layer in frame["layers"]}

    sketch = Sketch(700, 455)
    panel = Panel(sketch, (14, 404), (3, 3))
    panel.box((0, 0, replay["width"], replay["height"]), "#eceef1")
    for mask, colour in ((belief == free, "white"), (belief == above_40, PALE_ORANGE),
                         (belief == above_70, ORANGE), (truth == wall, GREY),
                         (belief == wall, INK)):
        panel.cells(mask, 1, colour)
    panel.line(np.reshape(replay["path"], (-1, 2)), BLUE, 2.5)
    panel.line(layers["plan"], GREEN, 2.5, dashes=True)
    for stop in layers["stops"]:
        panel.dot(stop, GREEN)
    panel.dot(replay["path"][-2:], BLUE, 6)
    sketch.legend(426, [(8, "area", "white", "known free"), (120, "area", INK, "known wall"),
                        (225, "area", GREY, "unseen wall"),
                        (352, "area", ORANGE, "predicted free: above 0.7"),
                        (545, "area", PALE_ORANGE, "above 0.4")])
    sketch.legend(446, [(8, "dot", BLUE, "robot"), (120, "line", BLUE, "driven"),
                        (225, "dashes", GREEN, "planned route"),
                        (352, "dot", GREEN, "planned viewpoint")])
    return sketch


def main(program: str, folder: Path) -> None:
    score(program).save(folder / "score.svg")
    free_arcs(program).save(folder / "free-arcs.svg")
    lower_bound(program).save(folder / "lower-bound.svg")
    seam().save(folder / "seam.svg")
    lookahead(program).save(folder / "lookahead.svg")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], Path(sys.argv[2]))
