"""Studies from Python, pictures for notebooks, and what makes a study repeat a class's runs."""

import json
import os
import signal
import struct
import subprocess
import sys
import zlib

import pytest
from authoring_support import BUILD, PROGRAM, call, runs_in

sys.path.insert(0, str(BUILD / "python"))
np = pytest.importorskip("numpy")
ippkit = pytest.importorskip("ippkit", reason="configure the build with -DIPPKIT_PYTHON=ON")

ROOMS = ippkit.DATA / "maps/paper-rooms.yaml"
FAST = {"reference": "none", "seeds": 1, "jobs": 1}


def test_compare_gives_the_rows_of_the_command(tmp_path):
    call(PROGRAM, "compare", ROOMS, "--method", "frontier", "--starts", 2, "--range", 3, "--set",
         "explorer.min_size=0", "--reference", "none", "--jobs", 1, "--out", tmp_path)
    runs = ippkit.compare(ippkit.World(ROOMS), "frontier", starts=2, range=3,
                          settings={"explorer.min_size": 0}, **FAST)
    expected = runs_in(tmp_path)
    assert [(r["distance_m"], r["steps"], r["path_id"], r["efficiency"]) for r in runs] == [
        (float(row["distance_m"]), int(row["steps"]), row["path_id"], None) for row in expected
    ]
    assert list(runs[0]) == list(expected[0]) and runs.folder is None
    assert runs.summary["methods"][0]["method"] == "frontier" and "frontier" in runs.table
    pandas = pytest.importorskip("pandas", reason="run: pip install -r tests/requirements.txt")
    table = pandas.DataFrame(runs)
    assert (len(table), table["distance_m"].dtype, table["seed"].dtype) == (2, float, int)


def test_a_study_takes_dicts_with_paths_from_the_working_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ippkit.generate_map("office", 1, (40, 30)).save("my map.yaml")
    (tmp_path / "mine.py").write_text(
        "import sys\nclass A:\n def decide(self, seen, navigator): raise OSError(sys.executable)\n"
    )
    name = "=<b>1"
    runs = ippkit.study(
        {"scenarios": ["my map.yaml"], "methods": [{"name": "007", "method": "frontier"}],
         "reference": "none"},
        {"name": name, "explorer": {"type": "python", "file": "mine.py"}}, out="-out", jobs=1,
    )
    by_name = {run["method"]: run for run in runs}
    assert by_name["007"]["status"] == "target_reached"
    assert by_name[name]["reason"].startswith(f"OSError: {sys.executable}")
    assert ippkit.Runs("-out") == runs and (runs.folder / "report.html").exists()
    page = runs._repr_html_()
    assert "&lt;b&gt;" in page and "<b>" not in page and page.count("data:image/svg+xml") >= 2
    assert not list(tmp_path.glob(".study*"))


@pytest.mark.parametrize("action, message", [
    (lambda: ippkit.study("no-such-study"), "no-such-study"),
    (lambda: ippkit.compare(ROOMS, "fronteir"), "^--method.*did you mean 'frontier'"),
    (lambda: ippkit.compare(ROOMS, [{"explorer": "frontier"}]), "needs a 'name'"),
    (lambda: ippkit.compare(ROOMS, [{"name": "a", "explorer": "frontier"}] * 2), "two are called"),
    (lambda: ippkit.compare(ROOMS, "frontier", jobs=0), "--jobs"),
])
def test_bad_input_is_refused(action, message):
    with pytest.raises(ippkit.InputError, match=message):
        action()


def test_ctrl_c_stops_the_command_inside_an_interpreter(tmp_path):
    (tmp_path / "a.py").write_text(
        "import os\nclass A:\n def decide(self, *_): print('chatter'); os.kill(os.getpid(), 2)\n"
    )
    (tmp_path / "a.yaml").write_text("explorer: {type: python, file: a.py}")
    done = subprocess.run(
        [sys.executable, "-m", "ippkit", "run", ROOMS, "--method", "a.yaml", "--out", "out"],
        cwd=tmp_path, capture_output=True, env={**os.environ, "PYTHONPATH": BUILD / "python"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert (done.returncode, done.stdout) == (-signal.SIGINT, b"") and b"chatter" in done.stderr


def pixels_of(thing):
    png = thing._repr_png_()
    width, height = struct.unpack(">II", png[16:24])
    rows = np.frombuffer(zlib.decompress(png[41:-16]), np.uint8).reshape(height, -1)
    return rows[:, 1:].reshape(height, width, 3)


def test_a_maps_picture_is_read_back_as_that_map(tmp_path):
    cells = np.random.default_rng(1).integers(0, 3, (16, 32))
    (tmp_path / "shown.png").write_bytes(ippkit.Map(cells, 1)._repr_png_())
    assert np.array_equal(ippkit.load_map(tmp_path / "shown.png", 1).cells[::16, ::16], cells)
    thin_wall = np.zeros((2048, 2048), np.uint8)
    thin_wall[:, 1001] = ippkit.OCCUPIED
    assert np.flatnonzero(pixels_of(ippkit.Map(thin_wall, 1))[0, :, 0] < 99).tolist() == [250]


def test_pictures_mark_the_start_and_the_robot(tmp_path):
    ippkit.Map(np.zeros((4, 16), np.uint8), 1.0).save(tmp_path / "hall.yaml")
    world = ippkit.World(tmp_path / "hall.yaml", start=(1.5, 0.5), range=3)
    result = ippkit.run(world, "frontier")
    (tmp_path / "hall.yaml").unlink()

    def metres_of(colour, thing):
        row, column = np.argwhere((pixels_of(thing) == colour).all(2)).mean(0)
        return pytest.approx((column / 32, 4 - row / 32), abs=0.1)

    assert metres_of((0, 158, 115), world) == (1.5, 0.5)
    assert metres_of((0, 158, 115), result) == (1.5, 0.5)
    assert metres_of((213, 94, 0), result) == tuple(result.path[-1])
    assert (pixels_of(ippkit.Env(world).reset()[0]) == (213, 94, 0)).all(2).any()


def write_files(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def teller(top="", inside="pass"):
    """A method whose runs fail with `helper.WORD` as their reason."""
    return {
        "mine.py": f"{top}\nclass A:\n def decide(self, *_):\n  {inside}\n"
                   "  raise OSError(helper.WORD)",
        "mine.yaml": "explorer: {type: python, file: mine.py}",
    }


def compare(folder, *methods):
    flags = [f"--method={method}" for method in methods or ["mine.yaml"]]
    done = call(PROGRAM, "compare", ROOMS, *flags, "--seeds", 2, "--jobs", 1, "--reference", "none",
                "--out", "out", cwd=folder)
    return done.stderr, [row["reason"].split()[1][:3] for row in runs_in(folder / "out")]


@pytest.mark.parametrize("files, edited", [
    (teller("import helper"), "helper.py"),
    (teller(inside="import helper"), "helper.py"),
    ({**teller("from pack import helper"), "pack/__init__.py": "",
      "pack/helper.py": "from .deep.words import WORD"}, "pack/deep/words.py"),
    (teller("import sys; sys.path.insert(0, __file__[:-7] + 'lib'); import helper"),
     "lib/helper.py"),
    (teller("import importlib", "helper = importlib.import_module('help' + 'er')"), "helper.py"),
], ids=["plain", "late", "package", "own path", "computed"])
def test_an_edit_of_an_imported_module_repeats_the_runs(files, edited, tmp_path):
    write_files(tmp_path, {**files, edited: "WORD = 'one'"})
    second = (tmp_path / edited).stat().st_mtime_ns // 10**9 * 10**9
    os.utime(tmp_path / edited, ns=(second - 10**9,) * 2)
    assert compare(tmp_path)[1] == ["one"] * 2
    # Python's bytecode cache misses this edit, which keeps the size and the second.
    write_files(tmp_path, {edited: "WORD = 'two'"})
    for cached in tmp_path.rglob("*.pyc"):
        os.utime(cached, ns=(second - 10**9 + 1,) * 2)
    os.utime(tmp_path / edited, ns=(second - 10**9 + 2,) * 2)
    messages, words = compare(tmp_path)
    assert words == ["two"] * 2 and "warning: " + str(tmp_path) not in messages


def test_only_imported_files_count_and_they_are_part_of_the_methods_version(tmp_path):
    def version():
        plan = json.loads((tmp_path / "out/store/plan.json").read_text())
        return [setup["version"] for setup in plan["method_setups"]]

    write_files(tmp_path, {**teller("import helper"), "helper.py": "WORD = 'one'", "plot.py": ""})
    compare(tmp_path)
    first = version()
    write_files(tmp_path, {"plot.py": "import helper"})
    assert ", 0 to do" in compare(tmp_path)[0] and version() == first
    write_files(tmp_path, {"helper.py": "WORD = 'three'"})
    assert ", 2 to do" in compare(tmp_path)[0] and version() != first


def test_a_module_that_reading_cannot_find_gets_a_warning(tmp_path):
    files = teller("import pickle; helper = pickle.loads(b'chelper\\nModel\\n.')")
    write_files(tmp_path, {**files, "helper.py": "class Model: WORD = 'one'"})
    assert "add `import helper`" in compare(tmp_path)[0]


@pytest.mark.parametrize("files", [teller("import helper"), teller(inside="import helper")])
def test_two_methods_keep_their_own_modules_of_one_name(files, tmp_path):
    for word in ("one", "two"):
        write_files(tmp_path / word, {**files, "helper.py": f"WORD = '{word}'"})
    assert compare(tmp_path, "one/mine.yaml", "two/mine.yaml")[1] == ["one", "one", "two", "two"]


def test_a_running_interpreter_follows_an_edit(tmp_path):
    write_files(tmp_path, {**teller("from shelf import helper"), "shelf/__init__.py": ""})
    for word in ("one", "three"):
        write_files(tmp_path, {"shelf/helper.py": f"WORD = '{word}'"})
        assert ippkit.run(ROOMS, tmp_path / "mine.yaml").reason.startswith(f"OSError: {word}")
