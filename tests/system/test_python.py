"""The Python package: maps, runs, scores and the environment."""

import gc
import json
import pickle
import sys
import threading

import pytest
from authoring_support import BUILD, PROGRAM, call

sys.path.insert(0, str(BUILD / "python"))
np = pytest.importorskip("numpy")
ippkit = pytest.importorskip("ippkit", reason="configure the build with -DIPPKIT_PYTHON=ON")

ROOMS = ippkit.DATA / "maps/paper-rooms.yaml"


@pytest.fixture
def corridor(tmp_path):
    """Ten cells of 1 m in a row. From the first, the robot sees three."""
    ippkit.Map(np.zeros((1, 10), np.uint8), 1.0).save(tmp_path / "corridor.yaml")
    return ippkit.World(tmp_path / "corridor.yaml", start=(0.5, 0.5), range=2, coverage=1)


def test_a_map_has_its_files_cells_with_the_bottom_row_first():
    rows = (ippkit.DATA / "maps/rooms.map").read_text().splitlines()[4:]
    expected = [[int(letter == "@") for letter in row] for row in reversed(rows)]
    grid = ippkit.load_map(ROOMS)
    assert grid.cells.tolist() == expected and grid.resolution == 0.5


def test_a_saved_map_reads_back(tmp_path):
    cells = np.random.default_rng(1).integers(0, 3, (70, 5)).T
    ippkit.Map(cells, 0.25, (-3, 2), 0.5).save(tmp_path / "é.yaml")
    grid = ippkit.load_map(tmp_path / "é.yaml")
    assert (grid.cells == cells).all() and (grid.origin, grid.yaw) == ((-3, 2), 0.5)
    assert ippkit.generate_map("maze", 2, (30, 20)).cells.shape == (20, 30)


def test_a_scored_file_keeps_its_times_and_headings(corridor, tmp_path):
    (tmp_path / "path.csv").write_text("time,x,y,yaw\n5,0.5,0.5,0\n23,9.5,0.5,3.14\n")
    score = ippkit.score(corridor, tmp_path / "path.csv", {"distance_budget": 8})
    assert (score.time_to_target_s, score.coverage_at_budget, score.mapped_share) == (14, 1, 1)
    camera = {"sensor.type": "lidar", "sensor.field_of_view": 1}
    assert ippkit.score(corridor, tmp_path / "path.csv", camera).seen_cells == 6


def test_run_and_score_agree_with_the_program(tmp_path):
    call(PROGRAM, "run", ROOMS, "--method", "frontier", "--seed", 4, "--range", 3,
         "--set", "explorer.min_size=0", "--out", tmp_path)
    saved = json.loads((tmp_path / "result.json").read_text())
    world = pickle.loads(pickle.dumps(ippkit.World(ROOMS)))
    result = ippkit.run(world, "frontier", 4, {"sensor.range": np.int64(3), "explorer.min_size": 0})
    assert result.details["config"] == saved["config"]
    table = np.loadtxt(tmp_path / "path.csv", delimiter=",", skiprows=1)
    assert np.array_equal(result.path, table[:, :2])
    untimed = {**saved, "time_to_target_s": None}
    for path, expected in ((result.path, untimed), (tmp_path / "path.csv", saved)):
        score = ippkit.score(ROOMS, path, {"sensor.range": 3})
        measures = vars(score).keys() - {"path_reading"}
    assert {key: vars(score)[key] for key in measures} == {key: expected[key] for key in measures}


def test_a_bare_map_is_scored_from_the_paths_first_point(tmp_path):
    ippkit.Map(np.array([[0, 1, 0, 0, 0]]), 1.0).save(tmp_path / "two.yaml")
    assert ippkit.score(tmp_path / "two.yaml", [(0.5, 0.5)]).target_cells == 1


def test_an_episode_in_a_corridor(corridor):
    env = ippkit.Env(corridor, distance_cost=0.01)
    observation, info = env.reset(seed=1)
    assert info["coverage"] == 0.3
    assert np.argwhere(observation.belief == ippkit.FREE).tolist() == [
        list(observation.cell_at((x + 0.5, 0.5))) for x in range(3)
    ]
    assert observation.centre(*observation.cell_at((1.2, 0.9))) == (1.5, 0.5)
    assert observation.probability[observation.cell_at((1.5, 0.5))] < 0.5
    steps = [env.step((9.5, 0.5)) for _ in range(14)]
    assert [step[2:4] for step in steps] == [(False, False)] * 13 + [(True, False)]
    assert sum(step[1] for step in steps) == pytest.approx(0.7 - 0.07)
    assert env.result().distance_to_target_m == 7
    with pytest.raises(RuntimeError, match="reset"):
        env.step((0, 0))


def test_episodes_end_in_gymnasiums_terms(corridor):
    env = ippkit.Env(corridor)
    env.reset(options={"mission_time": 1})
    assert env.step([])[2:4] == (False, True)
    env.reset()
    assert env.step(ippkit.Decision(done=True))[2:4] == (True, False)
    env.reset(options={"coverage": 0.1})
    assert env.step([])[1:4] == (0, True, False)
    env.reset()
    assert any(env.step((-5, 0.5))[0].bumped for _ in range(3))


def test_a_seed_fixes_this_episode_and_the_next():
    def two_beliefs(seed):
        env = ippkit.Env(ROOMS, mapper="ray-count")
        return [env.reset(seed=seed)[0].probability.tobytes(), env.reset()[0].probability.tobytes()]

    assert two_beliefs(1) == two_beliefs(1)
    assert len({*two_beliefs(1), *two_beliefs(2)}) == 4


def test_arrays_outlive_the_episode_and_the_navigator_does_not():
    env = ippkit.Env(ROOMS)
    first, _ = env.reset(seed=1)
    before, navigator = pickle.loads(pickle.dumps(first)), env.navigator
    for _ in range(40):
        last = env.step(navigator.carry_on() or navigator.mop_up())[0]
    assert last.belief.size > first.belief.size
    del env
    gc.collect()
    assert (first.belief == before.belief).all() and (first.probability == before.probability).all()
    with pytest.raises(RuntimeError, match="over"):
        navigator.goals()


def test_a_window_is_the_belief_padded_with_unknown():
    observation, _ = ippkit.Env(ROOMS).reset(seed=1)
    padded = np.pad(observation.belief, 80, constant_values=ippkit.UNKNOWN)
    random = np.random.default_rng(1)
    for point, size in zip(random.uniform(-12, 12, (200, 2)), random.integers(1, 40, 200)):
        row, column = np.array(observation.cell_at(point)) + 80 - size // 2
        expected = padded[row:row + size, column:column + size]
        assert np.array_equal(observation.window(size, point), expected)


@pytest.mark.parametrize("call_name", ["run", "step"])
def test_simulating_releases_the_interpreter_lock(call_name):
    world = ippkit.World(ROOMS, settings={"sensor.rays": 20000, "mission_time": 20})
    env = ippkit.Env(world)
    env.reset(seed=1)
    go, woken = threading.Event(), []
    waiter = threading.Thread(target=lambda: woken.append(go.wait()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # The waiter now runs only if this thread gives the lock away.
    try:
        waiter.start()
        go.set()
        for _ in range(15):
            if not woken:
                ippkit.run(world, "frontier") if call_name == "run" else env.step([])
        assert woken
    finally:
        sys.setswitchinterval(interval)
        waiter.join()


@pytest.mark.parametrize("action, message", [
    (lambda: ippkit.load_map("missing.map"), "missing.map"),
    (lambda: ippkit.World(ROOMS, range=-1), "out of range"),
    (lambda: ippkit.World(ROOMS, range=float("nan")), "finite"),
    (lambda: ippkit.World(ROOMS, settings={"coverage": object()}), "cannot hold"),
    (lambda: ippkit.run(ROOMS, "fronteir"), "did you mean 'frontier'"),
    (lambda: ippkit.run(ROOMS, "frontier", seed=-1), "seed"),
    (lambda: ippkit.score(ROOMS, []), "at least one point"),
    (lambda: ippkit.score(ROOMS, [(1, 2, 3)]), r"shape \(1, 3\)"),
    (lambda: ippkit.score(ROOMS, [(1, float("inf"))]), "not finite"),
    (lambda: ippkit.Env(ROOMS, mapper="nope").reset(), "unknown mapper"),
    (lambda: ippkit.Map(np.full((2, 2), 7), 1).save("never.yaml"), "FREE, OCCUPIED"),
])
def test_bad_input_is_refused(action, message):
    with pytest.raises(ippkit.InputError, match=message):
        action()
