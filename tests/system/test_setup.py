"""The setup scripts, and builds that lack their optional parts."""

import fcntl
import os
import shutil
import subprocess
import sys

import pytest
from authoring_support import SOURCE, call, moved_prefix, need

SETUP = SOURCE / "framework/cmake/setup.sh"


@pytest.fixture
def update(tmp_path):
    """An `apt-get update` with no sources and its own folders, and the lock that it takes."""
    need("apt-get")
    for folder in ("lists/partial", "etc/apt.conf.d", "etc/sources.list.d", "etc/preferences.d"):
        (tmp_path / folder).mkdir(parents=True)
    (tmp_path / "apt.conf").write_text(
        f'Dir::Etc "{tmp_path}/etc"; Dir::State::lists "{tmp_path}/lists"; Dir::Cache "{tmp_path}";'
    )
    command = ["bash", "-ec", 'source "$0"; when_apt_is_free apt-get update -qq "$@"', SETUP]
    with open(tmp_path / "lists/lock", "w") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX)
        yield command, {"APT_CONFIG": str(tmp_path / "apt.conf"), "LC_ALL": "C"}, lock


def test_apt_is_waited_for_while_its_lock_is_held(update):
    command, variables, lock = update
    with subprocess.Popen(command, env={**os.environ, **variables}, stderr=subprocess.PIPE,
                          text=True) as waiting:
        assert waiting.stderr.readline().startswith("Waiting")
        lock.close()
        assert waiting.wait() == 0


def test_the_wait_has_an_end_and_other_faults_get_none(update):
    command, variables, _ = update
    assert "Could not get lock" in call(*command, code=100, IPPKIT_APT_WAIT=0, **variables).stderr
    assert "Waiting" not in call(*command, "--no-such-flag", code=100, **variables).stderr


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    """A build folder configured with no optional library, and the program as it would build it."""
    need("cmake", "c++")
    folder = tmp_path_factory.mktemp("bare")
    call("cmake", "-S", SOURCE, "-B", folder / "build", "-DIPPKIT_PYTHON=AUTO",
         "-DOMPL_LIBRARY=OFF", "-DOPENCV_DNN_LIBRARY=OFF",
         *(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("CGAL", "pybind11")))
    prefix = moved_prefix(folder)
    for note in folder.glob("build/lib/ippkit/plugins/*.missing"):
        shutil.copy(note, prefix / "lib/ippkit/plugins")
        (prefix / "lib/ippkit/plugins" / note.name).with_suffix(".so").unlink(missing_ok=True)
    return folder / "build", prefix / "bin/ippkit"


@pytest.mark.parametrize("words, plugin, remedy", [
    ("run paper-rooms --method python --out x", "explorer 'python'", "pip install"),
    ("run paper-rooms --method hipp --set explorer.gain=python --out x", "gain 'python'", "pip"),
    ("new-plugin predictor mine --python --out x", "predictor 'python'", "-DIPPKIT_PYTHON=ON"),
    ("compare paper-rooms --method hipp --out x", "avoider 'rrt-star'", "libompl-dev"),
    ("check free-arc", "placer 'free-arc'", "libcgal-dev"),
    ("plugins network", "predictor 'network'", "libopencv-dnn-dev"),
])
def test_a_missing_part_says_how_to_get_it(words, plugin, remedy, bare, tmp_path):
    errors = call(bare[1], *words.split(), cwd=tmp_path, code=2).stderr
    assert f"this build of ippkit lacks the {plugin}" in errors and remedy in errors
    assert f"lacks the {plugin}" in call(bare[1], "plugins").stdout
    assert not (tmp_path / "x").exists()


def test_a_missing_module_says_how_to_get_it(bare):
    done = call(sys.executable, "-c", "import ippkit", code=1, PYTHONPATH=bare[0] / "python")
    assert "pip install ./framework/python" in done.stderr


def test_a_type_in_the_wrong_case_is_suggested_rightly(bare, tmp_path):
    done = call(bare[1], "run", "paper-rooms", "--method", "frontier", "--set", "sensor.type=LIDAR",
                "--out", tmp_path, code=2)
    assert "did you mean 'lidar'" in done.stderr
