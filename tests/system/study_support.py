"""What the tests of studies and reports share."""

import csv
import json
import os
import subprocess

import pytest

from authoring_support import BUILD, PROGRAM, need

ENVIRONMENT = {**os.environ, "IPPKIT_PLUGIN_PATH": str(BUILD / "tests/plugins-for-tests/study")}

CORRIDOR = {
    "map": "corridor.map",
    "resolution": 1,
    "start": [1.5, 0.5],
    "coverage": 1,
    "robot": {"radius": 0, "max_speed": 1, "sampling_time": 100},
    "sensor": {"type": "ideal", "range": 2.2},
}


def need_namespace(kind):
    need("unshare")
    if subprocess.run(["unshare", f"--{kind}", "true"], capture_output=True).returncode != 0:
        pytest.skip(f"this user cannot make a {kind} namespace")


def wanderer(name, back):
    """A method that wastes up to twice `back` metres in the corridor, by its seed."""
    return {"name": name, "method": "faulty", "explorer": {"back": back}}


def study_command(folder, out, **keys):
    """Writes a study of the corridor, with `keys` on top, and returns the command that runs it."""
    (folder / "corridor.map").write_text("type octile\nheight 1\nwidth 12\nmap\n............\n")
    study = {"scenarios": [CORRIDOR], "methods": [wanderer("a", 1)], "reference": "detour", **keys}
    (folder / "study.yaml").write_text(json.dumps(study, ensure_ascii=False), encoding="utf-8")
    return [PROGRAM, "study", folder / "study.yaml", "--out", out]


def run(command, code=0, **options):
    done = subprocess.run(command, env=ENVIRONMENT, capture_output=True, text=True, **options)
    assert done.returncode == code, done.stderr
    return done


def rows(out):
    """runs.csv without the measured times."""
    with open(out / "runs.csv", newline="", encoding="utf-8") as file:
        return [
            {key: value for key, value in row.items() if not key.endswith("_time_s")}
            for row in csv.DictReader(file)
        ]
