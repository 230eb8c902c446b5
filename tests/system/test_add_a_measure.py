"""docs/how-to/add-a-measure.md, on a library that tests/framework/sim builds with its example."""

import csv
import json
import math
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from authoring_support import BUILD, PROGRAM
from study_support import CORRIDOR, ENVIRONMENT, rows, run, study_command, wanderer

SOURCE = Path(__file__).parents[2]
WITH_EXAMPLE = {**ENVIRONMENT, "LD_LIBRARY_PATH": str(BUILD / "tests/with-example-measure/lib")}


def with_example(command, folder, code=0):
    done = subprocess.run(command, env=WITH_EXAMPLE, cwd=folder, capture_output=True, text=True)
    assert done.returncode == code, done.stderr
    return done.stderr if code else done.stdout


def read_json(file):
    return json.loads(file.read_text())


def turning_of(points):
    bearings = [math.atan2(b[1] - a[1], b[0] - a[0]) for a, b in zip(points, points[1:])]
    return sum(abs(math.remainder(b - a, math.tau)) for a, b in zip(bearings, bearings[1:]))


def test_the_pages_commands_show_the_measure_in_every_file(tmp_path):
    page = (SOURCE / "docs/how-to/add-a-measure.md").read_text()
    for line in re.findall(r"^ippkit (.*)", page, re.MULTILINE):
        said = with_example([PROGRAM, *shlex.split(line)], tmp_path)

    with open(tmp_path / "one/path.csv") as file:
        points = [(float(row["x"]), float(row["y"])) for row in csv.DictReader(file)]
    turning = read_json(tmp_path / "one/result.json")["turning_rad"]
    assert turning > 1 and turning == pytest.approx(turning_of(points))

    out = tmp_path / "results"
    runs = rows(out)
    assert len(runs) == 12 and list(runs[0])[-1] == "turning_rad"
    for row in runs:
        stored = read_json(out / row["file"])
        assert float(row["turning_rad"]) == stored["turning_rad"]
        assert stored["turning_rad"] == pytest.approx(turning_of(stored["path_in_grid_frame"]))
    summary = read_json(out / "summary.json")
    means = [method["turning_rad"]["mean"] for method in summary["methods"]]
    best = [float(r["turning_rad"]) for r in runs if r["method"] == summary["methods"][0]["method"]]
    assert summary["rank_by"] == "turning_rad" and means[0] < means[1]
    assert means[0] == pytest.approx(sum(best) / len(best))
    assert f"{means[0]:.2f} radians of turning" in said
    for name in ("table.md", "table.tex", "report.html", "figures/box-turning_rad.svg"):
        assert "Turning (rad)" in (out / name).read_text(), name


def test_score_and_python_give_it(tmp_path):
    (tmp_path / "bend.csv").write_text("x,y\n2,5\n3,5\n3,6\n")
    score = [PROGRAM, "score", "paper-open", "--path", "bend.csv"]
    assert "turning_rad         1.5708" in with_example(score, tmp_path)
    assert json.loads(with_example([*score, "--json"], tmp_path))["turning_rad"] == math.pi / 2
    if not (BUILD / "python/ippkit").is_dir():
        pytest.skip("configure the build with -DIPPKIT_PYTHON=ON")
    script = f"""
import math, sys
sys.path.insert(0, {str(BUILD / "python")!r})
import ippkit
assert ippkit.score("paper-open", "bend.csv").turning_rad == math.pi / 2
[row] = ippkit.compare("paper-rooms", "frontier", seeds=1, reference="none")
assert ippkit.run("paper-rooms", "frontier", seed=1).turning_rad == row["turning_rad"] > 1
"""
    with_example([sys.executable, "-c", script], tmp_path)


def test_results_from_before_it_open_without_a_value(tmp_path):
    released = SOURCE / "tests/fixtures/release-0.1/results"
    with_example([PROGRAM, "report", released, "--out", "out"], tmp_path)
    assert {row["turning_rad"] for row in rows(tmp_path / "out")} == {""}


@pytest.mark.parametrize("saved_with_it", [False, True])
def test_stored_scores_keep_it_and_need_not_have_it(tmp_path, saved_with_it):
    keys = {"scenarios": [CORRIDOR], "methods": [wanderer("a", 1)], "reference": "none"}
    save = [*study_command(tmp_path, "first", **keys), "--save-scores", "scores.csv"]
    if saved_with_it:
        with_example(save, tmp_path)
    else:
        run(save, cwd=tmp_path)
    use = study_command(tmp_path, "out", **keys, stored={"scores": "scores.csv"})
    with_example([*use, "--method", "faulty"], tmp_path)
    assert {row["method"]: row["turning_rad"] for row in rows(tmp_path / "out")} == {
        "a": str(math.pi) if saved_with_it else "", "faulty": "0"
    }
    keys.update(stored={"scores": "scores.csv"}, rank_by="turning_rad")
    rank = [*study_command(tmp_path, "out", **keys), "--method", "faulty"]
    if saved_with_it:
        assert "faulty has the best mean, 0.00 radians of turning" in with_example(rank, tmp_path)
    else:
        assert "has no values of turning_rad to rank by" in with_example(rank, tmp_path, code=2)
