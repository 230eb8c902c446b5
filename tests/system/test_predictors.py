"""Predictors from the command line: their score, their mark, their replay, and Python classes."""

import json
import re
import textwrap

import pytest
import study_support
from authoring_support import PROGRAM, SOURCE, call, needs_python, outcomes_in, runs_in, shell

ROOMS = SOURCE / "scenarios/maps/rooms.map"
MARK = " (given the true map)"


def score(*predictors, world=ROOMS, more=(), code=0):
    flags = [word for predictor in predictors for word in ("--predictor", predictor)]
    return call(PROGRAM, "score-predictor", world, "--range", 3, *flags, *more, code=code)


def scores(*predictors, world=ROOMS, more=()):
    found = json.loads(score(*predictors, world=world, more=["--json", *more]).stdout)
    assert found["format"] == 1
    return found["predictors"]


def python_predictor(folder, body):
    source = "import numpy as np\nclass Mine:\n    def predict(self, observation):\n"
    (folder / "mine.py").write_text(source + textwrap.indent(textwrap.dedent(body), 8 * " "))
    (folder / "mine.yaml").write_text("{type: python, file: mine.py}")
    return folder / "mine.yaml"


def test_each_oracle_is_perfect_in_its_own_reading_and_none_scores_the_base_rate():
    near, whole, shallow, none = scores(
        "{type: oracle, depth: 5}", "oracle", "{type: oracle, depth: 2}", "none"
    )
    for perfect in near["connected"], whole["free"]:
        assert (perfect["iou"], perfect["brier"], perfect["calibration_error"]) == (1, 0, 0)
    connected, free = none["connected"]["share"], none["free"]["share"]
    assert 0 < connected < free < 1
    assert whole["connected"]["iou"] == near["free"]["iou"] == pytest.approx(connected / free)
    assert [band["connected"]["iou"] for band in shallow["by_depth"][2:]] == [0, 0, 0]
    assert shallow["by_depth"][0]["connected"]["iou"] == 1
    assert (none["connected"]["iou"], none["connected"]["brier"]) == (0, connected)
    assert [one["given_truth"] for one in (near, none)] == [True, False]
    table = score("oracle", "walls").stdout
    assert table.count("oracle" + MARK) == table.count(MARK) == 2


def test_a_suite_pools_its_scenarios_on_any_number_of_threads(tmp_path):
    suite = tmp_path / "suite.csv"
    suite.write_text(f"map,start_x,start_y\n{ROOMS},9.5,7.5\n{ROOMS},1.5,1.5\n")
    one, two = (scores("walls", world=suite, more=["--jobs", jobs])[0] for jobs in (1, 2))
    assert {**one, "time_per_call_s": 0} == {**two, "time_per_call_s": 0}
    (alone,) = scores("walls", more=["--start", "1.5,1.5"])
    assert one["by_scenario"][1]["connected"]["iou"] == alone["connected"]["iou"]
    assert one["cells"] == sum(part["cells"] for part in one["by_scenario"]) > alone["cells"]


@pytest.mark.parametrize("predictor, more, message", [
    ("wals", [], "did you mean 'walls'"),
    ("{type: oracle, depth: -1}", [], "predictor.depth: -1 is out of range"),
    ("missing.yaml", [], "missing.yaml"),
    (SOURCE / "scenarios/methods/frontier.yaml", [], "has no predictor"),
    ("walls", ["--method", "watchman"], "is a reference"),
    ("walls", ["--depth", "0.5"], "--depth: on"),
    ("walls", ["--threshold", "nan"], "--threshold: expected a number"),
])
def test_bad_input_is_refused(predictor, more, message):
    assert message in score(predictor, more=more, code=2).stderr


def test_a_run_and_the_list_of_plugins_say_who_is_given_the_truth(tmp_path):
    for method, given in ("distance-advantage-oracle", True), ("distance-advantage", False):
        done = call(PROGRAM, "run", ROOMS, "--range", 3, "--method", method, "--out", tmp_path)
        assert ("given the true map" in done.stdout) == given
        assert (MARK in (tmp_path / "run.svg").read_text()) == given
        assert json.loads((tmp_path / "result.json").read_text())["given_truth"] == given
    marked = [line for line in call(PROGRAM, "plugins").stdout.splitlines() if MARK in line]
    assert [line.split()[0] for line in marked] == ["oracle"]


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """A corridor in which only a robot that knows the map clears the short end first."""
    folder = tmp_path_factory.mktemp("marked")
    (folder / "long.map").write_text("type octile\nheight 1\nwidth 30\nmap\n" + 30 * "." + "\n")
    explorer = {"type": "distance-advantage", "window": 40}
    study = {
        "scenarios": [
            {"name": f"at {x}", "map": "long.map", "resolution": 1, "sensor": {"range": 2},
             "start": [x, 0.5]} for x in (6.5, 23.5)
        ],
        "methods": [
            {"name": "blind", "explorer": explorer},
            {"name": "seer", "explorer": {**explorer, "predictor": "oracle"}},
        ],
        "seeds": 2,
    }
    (folder / "study.yaml").write_text(json.dumps(study))
    out = folder / "out"
    done = call(PROGRAM, "study", folder / "study.yaml", "--out", out,
                "--save-scores", folder / "scores.csv")
    (out / "console.txt").write_text(done.stdout)
    return out


def test_every_output_of_a_study_marks_the_oracle_and_no_other(report):
    shown = [file for file in report.rglob("*")
             if file.suffix in (".txt", ".md", ".tex", ".svg", ".html", ".log")]
    naming = [file.name for file in shown if "seer" in file.read_text()]
    assert {"console.txt", "table.md", "table.tex", "report.html", "ompl.log"} <= set(naming)
    for file in shown:
        assert not re.search(r"seer(?! \(given the true map| is given the true)", file.read_text())
        assert "blind (given" not in file.read_text()
    assert [(row["given_truth"], row["role"]) for row in runs_in(report)
            if row["method"] == "seer"] == 4 * [("true", "method")]
    for line in (report.parent / "scores.csv").read_text().splitlines()[1:]:
        assert line.endswith(",true" if ",seer," in line else ",false")
    summary = json.loads((report / "summary.json").read_text())
    assert {of["method"]: (of["knows_map"], of["given_truth"]) for of in summary["methods"]} == {
        "seer": (True, True), "blind": (False, False), "watchman": (True, False)
    }
    assert "seer" + MARK + " has the best mean" in summary["headline"][0]
    assert "not given the true map, blind has" in summary["headline"][0]
    assert "efficiency_vs_seer" not in runs_in(report)[0]


def test_a_replay_shows_the_prediction_where_the_map_is_free_and_unknown(report):
    replays = re.findall(r'class="replay" data-label="([^"]*)"[^>]*>(.*?)</script>',
                         (report / "report.html").read_text())
    assert {"seer" in label for label, _ in replays} == {True, False}
    for label, text in replays:
        replay = json.loads(text)

        def pixels(runs, states):
            return {(x, y) for y, begin, length, state in zip(*[iter(runs)] * 4)
                    for x in range(begin, begin + length) if state in states}

        first = replay["frames"][0]["cells"]
        unseen = pixels(replay["truth"], {1}) - pixels(first, {1})
        assert len(unseen) > 20
        assert pixels(first, {3, 4, 5}) == (unseen if "seer" in label else set())


def test_a_study_warns_once_of_a_retired_key(tmp_path):
    method = {"name": "old", "method": "faulty", "explorer": {"forth": 3}}
    command = study_support.study_command(tmp_path, tmp_path / "out", methods=[method], seeds=4)
    errors = study_support.run([*command, "--jobs", "2"]).stderr
    assert errors.count("is ignored") == 1
    assert "study.yaml:1: explorer.forth is ignored: it only drives back" in errors


@needs_python
def test_a_constant_class_with_a_margin_has_its_closed_form(tmp_path):
    mine = python_predictor(tmp_path, "return np.full(np.add(observation.belief.shape, 12), 0.75)")
    found = scores(mine)[0]["connected"]
    share = found["share"]
    assert found["iou"] == pytest.approx(share)
    assert found["brier"] == pytest.approx(share / 16 + (1 - share) * 9 / 16)
    assert found["calibration_error"] == pytest.approx(abs(0.75 - share))


@needs_python
def test_a_class_that_reads_the_map_is_the_oracle(tmp_path):
    mine = python_predictor(tmp_path, f"""
        rows = open({str(ROOMS)!r}).read().split()[7:][::-1]
        truth = np.pad([[letter == "." for letter in row] for row in rows], 100)
        x, y = (round(edge) + 100 - 30 for edge in observation.origin)
        height, width = np.add(observation.belief.shape, 60)
        return truth[y:y + height, x:x + width]
    """)
    assert scores(mine)[0]["free"]["iou"] == 1
    for name, predictor in ("a", f"{{type: python, file: {tmp_path}/mine.py}}"), ("b", "oracle"):
        call(PROGRAM, "run", ROOMS, "--range", 3, "--method", "distance-advantage",
             "--set", f"explorer.predictor={predictor}", "--out", tmp_path / name)
    assert (tmp_path / "a/path.csv").read_text() == (tmp_path / "b/path.csv").read_text()


@needs_python
@pytest.mark.parametrize("body, message", [
    ("pass", "must return an array"),
    ("return np.zeros(3)", "the belief's shape"),
    ("return np.zeros(np.add(observation.belief.shape, 1))", "the belief's shape"),
    ("return np.full(observation.belief.shape, np.nan)", "the probability nan"),
    ("return 1 / 0", "ZeroDivisionError"),
    ("import os; os.abort()", "the predictor 'python'"),
])
def test_a_faulty_class_is_named_with_its_fault(body, message, tmp_path):
    assert message in score(python_predictor(tmp_path, body), code=1).stderr


@needs_python
def test_a_new_python_predictor_runs_passes_its_check_and_is_scored(tmp_path):
    prefix = PROGRAM.parents[1]
    commands = shell("ippkit new-plugin predictor mine --python --out new", prefix, tmp_path).stdout
    shell(commands + "ippkit check new/mine.yaml --timeout 300", prefix, tmp_path)
    assert outcomes_in(tmp_path / "new/results")["mine"] == {"target_reached"}
    assert scores(tmp_path / "new/mine.yaml")[0]["connected"]["iou"] > 0.1
