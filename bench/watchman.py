#!/usr/bin/env python3
"""Runs `watchman` on the rows of a building suite with each given program, one run at a time.

Usage: bench/watchman.py SUITE.csv PROGRAM... [--range M] [--resolution M] [--every N]

Prints each program's CPU time, peak memory, mean route and mean bound over route.
"""

import argparse
import csv
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple


class Run(NamedTuple):
    seconds: float
    megabytes: float
    route: float
    bound: float


def run(program: str, scenario: dict[str, object]) -> Run:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "world.yaml").write_text(json.dumps(scenario))
        command = [program, "run", str(folder / "world.yaml"), "--method", "watchman"]
        command += ["--seed", "1", "--out", str(folder / "out")]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as child:
            _, status, usage = os.wait4(child.pid, 0)
        if status != 0:
            sys.exit(f"error: {program} failed on {scenario['map']}")
        result = json.loads((folder / "out/result.json").read_text())
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024,
               result["distance_to_target_m"], result["lower_bound_m"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("suite", type=Path, help="a table with map, start_x and start_y")
    parser.add_argument("programs", nargs="+", help="builds of ippkit to compare")
    parser.add_argument("--range", type=float, default=10)
    parser.add_argument("--resolution", type=float, default=0.2)
    parser.add_argument("--every", type=int, default=1, help="take only every Nth row")
    options = parser.parse_args()
    if not options.suite.is_file() or options.every < 1:
        parser.error("expected a suite's table, and --every of at least 1")
    rows = list(csv.DictReader(options.suite.read_text().splitlines()))[::options.every]
    scenarios: list[dict[str, object]] = [{
        "map": str(options.suite.resolve().parent / row["map"]),
        "start": [float(row["start_x"]), float(row["start_y"])],
        "resolution": options.resolution,
        "free_thresh": 0.196,
        "robot": {"radius": 0},
        "sensor": {"type": "ideal", "range": options.range},
        "coverage": 0.99,
    } for row in rows]
    # The programs take turns, so that a change in the machine's load meets them all.
    table = [[run(program, scenario) for program in options.programs] for scenario in scenarios]
    for program, runs in zip(options.programs, zip(*table)):
        print(f"{program}: {len(runs)} runs, {sum(r.seconds for r in runs):.1f} CPU s,"
              f" {max(r.megabytes for r in runs):.0f} MB,"
              f" route {statistics.mean(r.route for r in runs):.1f} m,"
              f" bound over route {statistics.mean(r.bound / r.route for r in runs):.3f}")


if __name__ == "__main__":
    main()
