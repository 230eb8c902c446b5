"""The Gymnasium environment, and its policies as methods."""

import math
import sys
import warnings

import pytest
from authoring_support import BUILD, call

sys.path.insert(0, str(BUILD / "python"))
np = pytest.importorskip("numpy")
ippkit = pytest.importorskip("ippkit", reason="configure the build with -DIPPKIT_PYTHON=ON")
gymnasium = pytest.importorskip("gymnasium", reason="run: pip install -r tests/requirements.txt")
gym = pytest.importorskip("ippkit.gym")
checker = pytest.importorskip("gymnasium.utils.env_checker")

ID = "ippkit/Explore-v0"
SMALL = {"map": {"generate": "office", "size": "50x40"}}


def saved(file, cells, origin=(0, 0)):
    ippkit.Map(np.array(cells, np.uint8), 0.25, origin).save(file)
    return file


def feature(observation, name):
    return observation["goals"][observation["goal_mask"] == 1, gym.GOAL_FEATURES.index(name)]


@pytest.mark.parametrize("action", ["goal", "waypoint"])
def test_gymnasiums_checker_finds_nothing(action):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        env = gymnasium.make(ID, world=SMALL, action=action, render_mode="rgb_array")
        checker.check_env(env.unwrapped)


@pytest.mark.parametrize("action", ["goal", "waypoint"])
def test_vector_environments_agree_and_go_on_past_an_episodes_end(action):
    def trace(mode):
        envs = gymnasium.make_vec(ID, 2, mode, world=SMALL, action=action,
                                  settings={"mission_time": 12})
        envs.reset(seed=3)
        envs.action_space.seed(1)
        steps = [envs.step(envs.action_space.sample()) for _ in range(30)]
        envs.close()
        assert all(step[0] in envs.observation_space for step in steps)
        assert sum(step[3].sum() for step in steps) >= 4
        return [(step[0]["window"].tobytes(), step[1].tolist()) for step in steps]

    assert trace("sync") == trace("async")


def draws(env, count):
    found = []
    for seed in range(count):
        name = env.reset(seed=seed)[1]["map"]
        found.append((name, tuple(env.world.config["start"])))
    return found


def test_a_seed_draws_a_generated_map_and_a_start():
    first = draws(gym.ExploreEnv("dungeon"), 6)
    assert first == draws(gym.ExploreEnv("dungeon"), 6)
    assert len({name for name, _ in first}) == 6
    assert all(int(name.removeprefix("dungeon-")) >= 1_000_000 for name, _ in first)
    few = draws(gym.ExploreEnv({"map": {**SMALL["map"], "seed": ["3-4", 9]}}), 30)
    assert {name for name, _ in few} == {"office-3", "office-4", "office-9"}
    assert len({start for _, start in few}) > 25


def test_a_suite_gives_its_rows_and_their_starts(tmp_path):
    for name in "ab":
        saved(tmp_path / f"{name}.yaml", np.zeros((20, 20)))
    (tmp_path / "suite.csv").write_text("map,start_x,start_y\na.yaml,1,2\na.yaml,3,1\nb.yaml,,\n")
    found = draws(gym.ExploreEnv(tmp_path / "suite.csv"), 30)
    assert {start for name, start in found if name.endswith("a.yaml")} == {(1, 2), (3, 1)}
    assert len({start for name, start in found if name.endswith("b.yaml")}) > 3
    env = gym.ExploreEnv(tmp_path / "suite.csv", sample_starts=True)
    assert not {(1, 2), (3, 1)} & {start for _, start in draws(env, 10)}
    env.reset(options={"start": (2, 2)})
    assert env.world.config["start"] == [2, 2]


def test_a_shipped_suite_brings_its_settings_or_says_how_to_get_its_maps(tmp_path, monkeypatch):
    try:
        env = gym.ExploreEnv("buildings/train-kth", settings={"coverage": 0.9})
    except ippkit.InputError:
        env = None
    monkeypatch.setenv("IPPKIT_DATA", str(tmp_path))
    with pytest.raises(ippkit.InputError, match="ippkit data get buildings"):
        gym.ExploreEnv("buildings/train-kth")
    if env is None:
        pytest.skip("IPPKIT_DATA has no buildings")
    env.reset(seed=1)
    assert (env.world.config["sensor"]["range"], env.world.config["coverage"]) == (10, 0.9)


@pytest.mark.parametrize("action", ["goal", "waypoint"])
def test_observations_are_equal_on_maps_that_differ_only_out_of_sight(action, tmp_path):
    random = np.random.default_rng(1)
    near = random.random((80, 80)) < 0.03
    near[38:42, 38:42] = False
    wide = random.random((200, 150)) < 0.1
    wide[64:144, 32:112] = near
    worlds = [saved(tmp_path / "near.yaml", near), saved(tmp_path / "wide.yaml", wide, (-8, -16))]
    envs = [gym.ExploreEnv(world, action=action, settings={"start": (10.125, 10.125),
                                                           "sensor.range": 2}) for world in worlds]
    pairs = [[env.reset(seed=1)[0] for env in envs]]
    envs[0].action_space.seed(1)
    for choice in [envs[0].action_space.sample() for _ in range(6)]:
        pairs.append([env.step(choice)[0] for env in envs])
    assert envs[0].result().distance_m > 2
    assert envs[0].result().coverage != envs[1].result().coverage
    for one, other in pairs:
        assert all(np.allclose(one[key], other[key], atol=1e-6) for key in one)


def test_the_pictures_hold_the_belief():
    env = gym.ExploreEnv(SMALL, action="waypoint", window=21, overview=9)
    env.reset(seed=2)
    plain = ippkit.Env(env.world)
    seen, _ = plain.reset(seed=1)
    visited = [seen.position]
    for angle in np.random.default_rng(1).uniform(-1, 1, 40):
        move = 0.1 * np.array([math.cos(angle), math.sin(angle)])
        observation = env.step(move)[0]
        seen = plain.step(seen.position + move)[0]
        visited.append(seen.position)
    assert env.result().path[-1].tolist() == list(seen.position)
    for layer, state in enumerate([ippkit.FREE, ippkit.OCCUPIED]):
        assert np.array_equal(observation["window"][layer], 255 * (seen.window(21) == state))
    offsets = {tuple(np.subtract(seen.cell_at(point), seen.cell_at(seen.position)) + 10)
               for point in visited}
    assert set(map(tuple, np.argwhere(observation["window"][3]))) == {
        offset for offset in offsets if 0 <= min(offset) and max(offset) < 21
    }

    known = np.argwhere(seen.belief != ippkit.UNKNOWN)
    low, size = known.min(0), np.ptp(known, axis=0) + 1
    scale = math.ceil(size.max() / 9)
    corner = low - (9 * scale - size) // 2
    for layer, state in enumerate([ippkit.FREE, ippkit.OCCUPIED]):
        counts = np.zeros((9, 9))
        np.add.at(counts, tuple(((np.argwhere(seen.belief == state) - corner) // scale).T), 1)
        assert np.array_equal(observation["overview"][layer], np.ceil(255 * counts / scale**2))
    robot = (np.array(seen.cell_at(seen.position)) - corner) // scale
    assert np.argwhere(observation["overview"][4]).tolist() == [robot.tolist()]
    assert ((observation["robot"][1::-1] + 1) / 2 * 9).astype(int).tolist() == robot.tolist()


def test_goals_and_rewards_in_a_corridor(tmp_path):
    """The robot is 1 m from the west end, and sees 2 m. Only the east has a frontier."""
    world = saved(tmp_path / "corridor.yaml", np.zeros((1, 40)))
    env = gym.ExploreEnv(world, distance_cost=0.1, goals=3,
                         settings={"start": (1.125, 0.125), "sensor.range": 2, "coverage": 1})
    observation, info = env.reset(seed=1)
    assert observation["goal_mask"].tolist() == env.action_masks().tolist() == [1, 0, 0]
    assert not observation["goals"][1:].any()
    metres = 2 * feature(observation, "distance")[0] / (1 - feature(observation, "distance")[0])
    assert 1.5 <= metres <= 2.01
    expected = {"x": metres / (metres + 2), "y": 0, "detour": 0, "ahead": 1, "crowding": 0}
    assert {name: feature(observation, name)[0] for name in expected} == pytest.approx(expected)
    first, total, terminated = info["coverage"], 0, False
    while not terminated:
        _, reward, terminated, truncated, info = env.step(2)  # Masked, so it means the nearest.
        total += reward
        assert not truncated
    assert info["distance_to_target_m"] == pytest.approx(9.875 - 2 - 1.125)
    assert total == pytest.approx(1 - first - 0.1 * info["distance_m"])
    with pytest.raises(gymnasium.error.ResetNeeded):
        env.step(0)


def test_on_open_ground_a_goal_promises_the_disc_less_its_overlap(tmp_path):
    world = saved(tmp_path / "open.yaml", np.zeros((200, 200)))
    env = gym.ExploreEnv(world, settings={"start": (25.125, 25.125), "sensor.range": 8})
    observation, _ = env.reset(seed=1)
    two_discs_a_radius_apart = 1 - (2 * math.pi / 3 - math.sqrt(3) / 2) / math.pi
    assert feature(observation, "unknown_area") == pytest.approx(two_discs_a_radius_apart, abs=0.05)
    assert (feature(observation, "enclosure") < 0.15).all()
    assert (feature(observation, "outward") > 0.85).all()
    assert observation["goal_mask"].all() and (np.diff(feature(observation, "distance")) >= 0).all()


def test_the_horizon_leaves_out_far_goals_but_never_the_nearest(tmp_path):
    world = saved(tmp_path / "corridor.yaml", np.zeros((1, 400)))

    def sides(**keywords):
        env = gym.ExploreEnv(world, action="waypoint", **keywords,
                             settings={"start": (50.125, 0.125), "sensor.range": 2})
        env.reset(seed=1)
        return np.sign(feature([env.step([1, 0]) for _ in range(8)][-1][0], "x")).tolist()

    assert (sides(horizon=math.inf), sides(horizon=5.5)) == ([1, -1], [1, -1])
    assert (sides(horizon=4.5), sides(), sides(horizon=0.1)) == ([1], [1], [1])


def test_a_way_point_is_reached_unless_a_wall_is_in_the_way(tmp_path):
    world = saved(tmp_path / "room.yaml", np.zeros((80, 80)))
    env = gym.ExploreEnv(world, action="waypoint", reach=2, settings={"start": (3, 3)})
    env.reset(seed=1)
    assert env.step([0.5, 7])[0]["robot"][-1] == 0
    assert env.result().path[-1] == pytest.approx((4, 5))
    bumped = [env.step([-0.9, 0])[0]["robot"][-1] for _ in range(3)]
    assert bumped == [0, 0, 1] and env.result().path[-1] == pytest.approx((0, 5), abs=0.01)


def test_an_episode_that_is_over_at_its_first_scan_terminates(tmp_path):
    env = gym.ExploreEnv(saved(tmp_path / "closet.yaml", np.zeros((3, 3))))
    assert env.reset(seed=1)[0]["goal_mask"].sum() == 1
    assert env.step(0)[1:4] == (0, True, False)


@pytest.mark.parametrize("action, rule", [
    ("goal", "int(np.argmax(seen['goals'][:, 6] - seen['goals'][:, 2] + 9 * seen['goal_mask']))"),
    ("waypoint", "np.sin(seen['window'].sum() * np.array([1, 2]) + seen['overview'].sum())"),
])
def test_a_policy_drives_the_same_path_as_a_method(action, rule, tmp_path):
    (tmp_path / "mine.py").write_text(
        "import ippkit, numpy as np\n"
        "class Mine(ippkit.PolicyExplorer):\n"
        f"    interface = ippkit.Interface(action={action!r}, goals=5)\n"
        f"    def act(self, seen): return {rule}\n"
    )
    env = gym.ExploreEnv(SMALL, action=action, goals=5, settings={"mission_time": 150})
    seen, _ = env.reset(seed=4)
    ended = False
    while not ended:
        seen, _, *ends, _ = env.step(eval(rule))
        ended = any(ends)
    result = ippkit.run(env.world, {"explorer": {"type": "python", "file": tmp_path / "mine.py"}})
    assert result.distance_m > 3 and result.status == env.result().status
    assert np.array_equal(result.path, env.result().path)


def test_a_frame_shows_the_robot_where_it_is_on_a_turned_map(tmp_path):
    ippkit.Map(np.zeros((32, 64), np.uint8), 0.25, (5, 5), math.pi / 2).save(tmp_path / "m.yaml")
    env = gym.ExploreEnv(tmp_path / "m.yaml", settings={"start": (3, 9)}, render_mode="rgb_array")
    env.reset(seed=1)
    frame = env.render()
    assert (frame.shape, frame.dtype) == ((512, 512, 3), np.uint8)
    # On the grid the robot is 4 m along and 2 m up, at 32 pixels a metre, above a margin of 128.
    robot = np.argwhere((frame == (213, 94, 0)).all(2)).mean(0)
    assert robot == pytest.approx((511 - 128 - 64, 128), abs=1)
    assert frame[319, 160].tolist() == [255] * 3 and frame[319, 400].tolist() != [255] * 3


@pytest.mark.parametrize("keywords, message", [
    ({"world": "dungoen"}, "generator .*dungeon"),
    ({"world": []}, "expected a name"),
    ({"world": {"suite": "dungeon"}}, "did you mean 'dungeons'"),
    ({"world": {"map": {"generate": "maze", "seed": "9-3"}}}, "map.seed"),
    ({"settings": {"sensor.range": -1}}, "out of range"),
    ({"action": "fly"}, "'goal' or 'waypoint'"),
    ({"window": 0}, "window"),
    ({"reach": math.nan}, "reach"),
    ({"horizon": 0}, "horizon"),
    ({"mapper": "nope"}, "unknown mapper"),
    ({"render_mode": "human"}, "render_mode"),
])
def test_bad_settings_are_refused_at_once(keywords, message):
    with pytest.raises(ippkit.InputError, match=message):
        gym.ExploreEnv(**keywords)


@pytest.mark.parametrize("action, bad", [
    ("goal", [-1, 16, 0.5, None]), ("waypoint", [[math.nan, 0], [1], 3, "ab", [[1, 2], [3, 4]]]),
])
def test_a_bad_action_is_refused_and_changes_nothing(action, bad):
    env = gym.ExploreEnv(SMALL, action=action)
    env.reset(seed=1)
    for choice in bad:
        with pytest.raises(ippkit.InputError, match="action: expected"):
            env.step(choice)
    assert env.result().steps == 0


def test_without_gymnasium_the_import_says_how_to_get_it():
    script = "import sys; sys.modules['gymnasium'] = None; import ippkit.gym"
    done = call(sys.executable, "-c", script, code=1, PYTHONPATH=BUILD / "python")
    assert "pip install gymnasium" in done.stderr.splitlines()[-1]
