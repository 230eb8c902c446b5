"""`python -m ippkit.bag`, and reading recorded paths from Python."""

import json
import os
import random
import shutil
import sqlite3
import sys
from pathlib import Path

import numpy as np
import pytest
from authoring_support import BUILD, PROGRAM
from study_support import run

sys.path.insert(0, str(BUILD / "python"))
ippkit = pytest.importorskip("ippkit", reason="the Python module is not built")
from ippkit.bag.command import main  # noqa: E402

FAULTS = Path(__file__).parents[1] / "fixtures/faults"


@pytest.fixture
def bags():
    pytest.importorskip("rosbags", reason="rosbags is not installed: pip install rosbags")
    import bag_support

    return bag_support


@pytest.fixture
def data(bags):
    if not (Path(os.environ.get("IPPKIT_DATA", "/none")) / "bags").is_dir():
        pytest.skip("IPPKIT_DATA does not name a folder with bags")
    return Path(os.environ["IPPKIT_DATA"])


@pytest.fixture
def convert(tmp_path, capsys):
    """Returns the rows written, and the messages."""

    def call(*arguments, code=0):
        out = tmp_path / "path.csv"
        out.unlink(missing_ok=True)
        ended = main([*map(str, arguments), "--out", str(out)])
        told = capsys.readouterr().err
        assert code in (ended, None), told
        assert out.exists() == (ended == 0)
        rows = np.genfromtxt(out, delimiter=",", skip_header=1) if ended == 0 else np.empty(0)
        return rows.reshape(-1, 4), told

    return call


def length(rows):
    return np.linalg.norm(np.diff(rows[:, 1:3], axis=0), axis=1).sum()


def file_in(bag):
    return bag if bag.is_file() else next(f for f in bag.iterdir() if f.name != "metadata.yaml")


@pytest.mark.parametrize("bag, flags, count, metres, warning", [
    ("nav2_turtlebot.mcap", ["--topic", "/amcl_pose"], 135, 34.45, ""),
    ("nav2_turtlebot.mcap", ["--topic", "odom"], 2639, 34.32, "add --map-frame map"),
    ("nav2_turtlebot.mcap", ["--topic", "odom", "--map-frame", "map"], 2611, 35.05, ""),
    ("nav2_turtlebot.mcap", ["--frame", "map"], 2611, 35.05, ""),
    ("tf_example.bag", [], 517, 4.00, "frame 'odom', which is not the map's"),
    ("tf_example", ["--frame", "base_footprint"], 517, 4.00, "frame 'odom'"),
])
def test_real_bags_give_their_known_lengths(data, convert, bag, flags, count, metres, warning):
    rows, told = convert(data / "bags" / bag, *flags)
    assert (len(rows), length(rows)) == (count, pytest.approx(metres, abs=0.005))
    assert warning in told and bool(told) == bool(warning)


def test_a_real_run_is_scored_on_its_map(data, convert, tmp_path):
    rows, _ = convert(data / "bags/nav2_turtlebot.mcap", "--frame", "base_link")
    assert rows[[0, -1], 1:3] == pytest.approx(np.array([[4.365, 7.579], [7.197, 7.785]]), abs=1e-3)
    score = json.loads(run([
        PROGRAM, "score", data / "ros/nav2_depot/depot.yaml", "--path", tmp_path / "path.csv",
        "--range", "3.5", "--radius", "0.1", "--json",
    ]).stdout)
    assert score["distance_m"] == pytest.approx(35.05, abs=0.005)
    assert (score["coverage"], score["collisions"]) == (pytest.approx(0.373, abs=0.001), 0)


@pytest.mark.parametrize("storage, compression", [
    ("ros1", None), ("ros1", "BZ2"), ("ros1", "LZ4"), ("mcap", None), ("mcap", "STORAGE"),
    ("mcap", "FILE"), ("sqlite3", None), ("sqlite3", "MESSAGE"), ("sqlite3", "FILE"),
])
def test_each_storage_gives_the_chain_of_transforms(bags, convert, tmp_path, storage, compression):
    bag = bags.Recorder(storage).drive().save(tmp_path / "run.bag", compression)
    odd_name = shutil.copy(file_in(bag), tmp_path / "my run #1?")
    for source in (bag, odd_name):
        rows, told = convert(source, "--frame", "/base_link")
        assert rows == pytest.approx(bags.driven(100 + np.arange(41) / 10), abs=1e-6)
        assert not told


@pytest.mark.parametrize("storage, compression", [
    ("ros1", None), ("ros1", "BZ2"), ("ros1", "LZ4"), ("mcap", None), ("sqlite3", None),
])
def test_a_bag_that_is_cut_short_gives_its_start(bags, convert, tmp_path, storage, compression):
    file = file_in(bags.Recorder(storage).drive(range(401)).save(tmp_path / "run", compression))
    os.truncate(file, file.stat().st_size * 6 // 10)
    rows, told = convert(file, "--frame", "base_link")
    assert "cut short" in told and 100 < len(rows) < 401
    assert rows == pytest.approx(bags.driven(100 + np.arange(len(rows)) / 10), abs=1e-5)


def test_what_is_still_in_sqlites_log_is_read(bags, convert, tmp_path):
    file = file_in(bags.Recorder("sqlite3").drive().save(tmp_path / "run"))
    database = sqlite3.connect(file)
    database.executescript("""CREATE TABLE late AS SELECT * FROM messages WHERE id > 20;
        DELETE FROM messages WHERE id > 20; PRAGMA journal_mode=WAL;
        INSERT INTO messages SELECT * FROM late;""")
    assert len(convert(file, "--topic", "/odom")[0]) == 41
    database.close()


def test_the_parts_of_a_split_bag_are_joined_but_two_runs_are_not(bags, convert, tmp_path):
    late = bags.Recorder("ros1").drive(range(21, 41)).save(tmp_path / "run_10.bag")
    early = bags.Recorder("ros1").drive(range(21)).save(tmp_path / "run_9.bag")
    for sources in ([tmp_path], [late, early]):
        rows, _ = convert(*sources, "--frame", "base_link")
        assert rows == pytest.approx(bags.driven(100 + np.arange(41) / 10), abs=1e-6)
    shutil.copy(early, tmp_path / "again.bag")
    assert "not parts of one recording" in convert(tmp_path, "--topic", "/odom", code=2)[1]


def test_several_sources_are_listed_and_a_goal_is_none(bags, convert, tmp_path):
    recorder = bags.Recorder()
    recorder.pose("/goal_pose", 99, "map", 9, 9)
    assert "perhaps a goal" in convert(recorder.save(tmp_path / "goal"), code=2)[1]
    recorder.pose("/pose", 99.5, "map", 1, 2, 3)
    assert convert(recorder.save(tmp_path / "one"))[0].tolist() == [[99.5, 1, 2, 3]]
    told = convert(recorder.drive().save(tmp_path / "all"), code=2)[1]
    assert all(flags in told for flags in ("--frame base_link", "--topic /odom", "--topic /pose"))


def test_robots_with_a_tf_each_stay_apart(bags, convert, tmp_path):
    recorder = bags.Recorder()
    for time in (1, 2):
        recorder.transform("/a/tf", time, "map", "base_link", time, 0)
        recorder.transform("/b/tf", time, "map", "base_link", 0, time)
    bag = recorder.save(tmp_path / "run")
    assert "choose one with --topic" in convert(bag, "--frame", "base_link", code=2)[1]
    assert convert(bag, "--topic", "/b/tf")[0][:, 1:3].tolist() == [[0, 1], [0, 2]]


def test_a_map_beside_the_robots_branch_is_reached(bags, convert, tmp_path):
    recorder = bags.Recorder()
    recorder.transform("/tf_static", 1, "world", "map", 1, 0, np.pi / 2)
    for time in (1, 2):
        recorder.transform("/tf", time, "world", "sensor", 1, time)
    rows, _ = convert(recorder.save(tmp_path / "run"))
    assert rows == pytest.approx(np.array([[1, 1, 0, -np.pi / 2], [2, 2, 0, -np.pi / 2]]), abs=1e-6)


def test_clocks_that_disagree_or_are_reset_are_named(bags, convert, tmp_path):
    recorder = bags.Recorder()
    for time in (1, 2):
        recorder.transform("/tf", time, "odom", "base_link", time, 0)
        recorder.transform("/tf", 1e9 + time, "map", "odom", time, 0)
    assert "one clock" in convert(recorder.save(tmp_path / "two"), code=2)[1]
    recorder = bags.Recorder().drive(range(100)).drive()
    recorder.messages = [(topic, i, one) for i, (topic, _, one) in enumerate(recorder.messages)]
    bag = recorder.save(tmp_path / "reset")
    assert "go back" in convert(bag, "--frame", "base_link", code=2)[1]


@pytest.mark.parametrize("storage", ["ros1", "mcap"])
def test_paths_plain_poses_and_gazebos_models_are_read(bags, convert, tmp_path, storage):
    recorder = bags.Recorder(storage)
    recorder.types.register(bags.get_types_from_msg(
        "string[] name\ngeometry_msgs/Pose[] pose\ngeometry_msgs/Twist[] twist",
        "gazebo_msgs/msg/ModelStates",
    ))
    so_far = []
    for time in (1, 2, 3):
        header, place = recorder.header(time, "map"), recorder.place(time, 5, 1)
        so_far = [*so_far, recorder.make("geometry_msgs/PoseStamped", header, place)]
        recorder.add("/trajectory", time, "nav_msgs/Path", header, so_far)
        recorder.add("/pose2d", time, "geometry_msgs/Pose2D", time, 5, 1)
        recorder.add("/models", time, "gazebo_msgs/ModelStates", ["ground", "burger"],
                     [recorder.place(0, 0), place], [])
    bag = recorder.save(tmp_path / "run")
    for topic in ("/trajectory", "/pose2d", "/models"):
        assert convert(bag, "--topic", topic)[0].tolist() == [[t, t, 5, 1] for t in (1, 2, 3)]


def test_the_last_grid_is_saved_as_a_map(bags, convert, tmp_path):
    recorder = bags.Recorder("ros1").drive()
    recorder.grid("/map", 105, [[-1]], 0, 0)
    recorder.grid("/map", 106, [[0, 100, -1], [20, 50, 70]], -1, 2, 0.5)
    recorder.grid("/global_costmap/costmap", 107, [[99]], 0, 0)
    bag = recorder.save(tmp_path / "run.bag")
    convert(bag, "--frame", "base_link", "--map", tmp_path / "m.yaml")
    saved = ippkit.load_map(tmp_path / "m.yaml")
    free, wall, unknown = ippkit.FREE, ippkit.OCCUPIED, ippkit.UNKNOWN
    assert saved.cells.tolist() == [[free, wall, unknown], [free, unknown, wall]]
    assert (saved.resolution, saved.origin, saved.yaw) == (0.05, (-1, 2), pytest.approx(0.5))


@pytest.mark.parametrize("storage", ["ros1", "mcap", "sqlite3"])
def test_damaged_bags_are_read_or_refused(bags, convert, tmp_path, storage):
    file = file_in(bags.Recorder(storage).drive().save(tmp_path / "run"))
    sound, chance = file.read_bytes(), random.Random(1)
    for _ in range(int(os.environ.get("IPPKIT_BAG_FUZZ_RUNS", 25))):
        damaged = bytearray(sound[:chance.choice([len(sound), chance.randrange(1, len(sound))])])
        for _ in range(chance.randrange(8)):
            damaged[chance.randrange(len(damaged))] = chance.choice([0, 255, chance.randrange(256)])
        file.write_bytes(damaged)
        rows, told = convert(file, "--frame", "base_link", code=None)
        assert np.isfinite(rows[:, :3]).all() and (len(rows) > 0 or "error: " in told)


def test_the_bag_is_never_overwritten(tmp_path, capsys):
    (tmp_path / "run").write_text("#ROSBAG V2.0\n")
    assert main([str(tmp_path / "run"), "--out", str(tmp_path / "run")]) == 2
    assert "overwrite" in capsys.readouterr().err


def test_without_rosbags_it_says_what_to_install(monkeypatch, convert):
    monkeypatch.setitem(sys.modules, "rosbags", None)
    assert "pip install --upgrade rosbags" in convert("run.bag", code=2)[1]


def test_python_scores_with_columns_and_thinning():
    world = ippkit.World(FAULTS / "centred.yaml", radius=0.2, range=2, start=(0, 0))
    score = ippkit.score(world, FAULTS / "camera-frame.txt", columns={"x": 2, "y": 4})
    assert (score.distance_m, score.path_reading["columns"]["y"]) == (9, "4")
    shaky = [(0, 0), (0.04, 0), (0, 0), (0, 2)]
    assert ippkit.score(world, shaky, thin=0.1).distance_m == 2
    with pytest.raises(ippkit.InputError, match="no row places the frame 'arm'"):
        ippkit.score(world, FAULTS / "tf-dump.csv", frame="arm")
