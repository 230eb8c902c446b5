"""The main job from the Debian package, and from a git URL through CMake and through pip."""

import json
import os
import re
import shutil
import sys

import pytest
from authoring_support import BUILD, SOURCE, call, need, outcomes_in

pytestmark = pytest.mark.packaging

PARENT = """
cmake_minimum_required(VERSION 3.25)
project(parent LANGUAGES CXX)
enable_testing()
include(FetchContent)
FetchContent_Declare(ippkit GIT_REPOSITORY "${URL}" GIT_TAG main SOURCE_DIR "${CLONE}")
FetchContent_MakeAvailable(ippkit)
ippkit_add_plugin(mine "${ippkit_SOURCE_DIR}/framework/templates/explorer.cpp")
set_target_properties(mine PROPERTIES EXPORT_COMPILE_COMMANDS ON LIBRARY_OUTPUT_DIRECTORY mine)
file(GENERATE OUTPUT program.txt CONTENT "$<TARGET_FILE:ippkit::cli>")
"""


def cached(build, name):
    return re.search(rf"^{name}:\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.M)[1]


def run_main_job(program, folder, *more, **variables):
    """Compares the paper's methods with the reference, on a map that the program makes."""
    call(program, "map", "generate", "office", "--seed", 1, "--size", "40x30", "--out", "map.yaml",
         cwd=folder)
    call(program, "compare", "map.yaml", "--method", "hipp", "--method", "posterior", *more,
         "--seeds", 1, "--out", "results", cwd=folder, **variables)
    assert (folder / "results/report.html").exists()
    outcomes = outcomes_in(folder / "results")
    assert {"hipp", "posterior", "watchman"} <= outcomes.keys()
    assert all(statuses <= {"target_reached", "done"} for statuses in outcomes.values())
    return outcomes


def packages_needed_by(root):
    """The packages that own the libraries which the binaries below `root` name."""
    names = set()
    for binary in [root / "usr/bin/ippkit", *root.rglob("*.so")]:
        names.update(re.findall(r"NEEDED +(\S+)", call("objdump", "-p", binary).stdout))
    names.remove("libippkit.so")
    owners = call("dpkg-query", "-S", *(f"*-linux-gnu/{name}" for name in names)).stdout
    return {line.split(":")[0] for line in owners.splitlines()}


def test_the_debian_package(tmp_path):
    need("cpack", "dpkg-deb", "dpkg-shlibdeps", "file", "objdump")
    call("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("ippkit_*.deb")
    root = tmp_path / "root"
    call("dpkg-deb", "-x", package, root)
    depends = call("dpkg-deb", "-f", package, "Depends").stdout
    declared = {entry.split()[0] for entry in depends.split(",")}

    assert packages_needed_by(root) <= declared
    assert not [name for name in declared if name.endswith("-dev")]
    run_main_job(root / "usr/bin/ippkit", tmp_path)
    if cached(BUILD, "IPPKIT_PYTHON") == "ON":
        assert {"python3", "python3-numpy"} <= declared
        site = root / "usr/lib/python3/dist-packages"
        assert (site / "ippkit/_core.pyi").exists() and (site / "ippkit/py.typed").exists()
        script = "import ippkit; print(ippkit.run('map.yaml', 'python').status)"
        done = call(sys.executable, "-c", script, cwd=tmp_path, PYTHONPATH=site)
        assert done.stdout == "target_reached\n"


@pytest.fixture
def origin(tmp_path):
    """A git repository of this source, as it is now."""
    need("cmake", "git", "ninja")
    origin = tmp_path / "origin"
    for folder in ("framework", "plugins", "scenarios", "docs"):
        shutil.copytree(SOURCE / folder, origin / folder)
    for file in ("CMakeLists.txt", "README.md"):
        shutil.copy(SOURCE / file, origin)
    call("git", "init", "-q", "-b", "main", cwd=origin)
    call("git", "add", ".", cwd=origin)
    call("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm",
         "Snapshot", cwd=origin)
    return origin


@pytest.fixture
def parent(origin, tmp_path):
    """A project that fetches the source from a git URL into tmp_path/clone."""
    (tmp_path / "parent").mkdir()
    (tmp_path / "parent/CMakeLists.txt").write_text(PARENT)
    return ["cmake", "-S", tmp_path / "parent", "-G", "Ninja", f"-DURL=file://{origin}",
            f"-DCLONE={tmp_path / 'clone'}"]


def test_fetch_content(parent, tmp_path):
    bare = call(*parent, "-B", tmp_path / "bare", "-DCMAKE_DISABLE_FIND_PACKAGE_CGAL=ON",
                "-DOMPL_LIBRARY=OFF")
    assert sorted(re.findall(r"leaving out the (.*?),", bare.stderr)) == [
        "avoider rrt-star", "placer free-arc"
    ]

    # Built inside the clone, the sources have the relative paths that ccache has seen before.
    clone = tmp_path / "clone"
    build = clone / "build"
    call(*parent, "-B", build, f"-DFETCHCONTENT_SOURCE_DIR_IPPKIT={clone}",
         f"-DIPPKIT_WERROR={cached(BUILD, 'IPPKIT_WERROR')}")
    (own,) = json.loads((build / "compile_commands.json").read_text())
    assert not re.search(r" -(W|O|ffp|DNDEBUG)", own["command"])
    assert cached(build, "CMAKE_BUILD_TYPE") == ""
    assert "Total Tests: 0" in call("ctest", "-N", cwd=build).stdout
    assert not (build / "CPackConfig.cmake").exists()
    assert " -O3 " in call("ninja", "-t", "commands", "ippkit", cwd=build).stdout

    call("cmake", "--build", build, "--parallel", len(os.sched_getaffinity(0)),
         CCACHE_BASEDIR=clone, CCACHE_NOHASHDIR=1)
    outcomes = run_main_job((build / "program.txt").read_text(), tmp_path, "--method", "my-plugin",
                            IPPKIT_PLUGIN_PATH=build / "mine")
    assert outcomes["my-plugin"] == {"target_reached"}


def test_pip_from_a_git_url(origin, tmp_path):
    """IPPKIT_PIP_PYTHON and IPPKIT_PIP_NUMPY try another interpreter, and another NumPy."""
    venv = tmp_path / "my venv"
    call(os.environ.get("IPPKIT_PIP_PYTHON", sys.executable), "-m", "venv", venv)
    # Pip clones below TMPDIR. Built one folder deep in the clone, and with the same flags, the
    # sources look to ccache like those that it has seen before.
    numpy = os.environ.get("IPPKIT_PIP_NUMPY", "numpy>=2")
    call(venv / "bin/pip", "install", "--no-compile", numpy,
         f"ippkit[gym] @ git+file://localhost{origin}#subdirectory=framework/python",
         TMPDIR=tmp_path, CCACHE_BASEDIR=tmp_path, CCACHE_NOHASHDIR=1, CXX="c++",
         SKBUILD_BUILD_DIR="../../build",
         CMAKE_ARGS=f"-DIPPKIT_WERROR={cached(BUILD, 'IPPKIT_WERROR')}")
    shutil.rmtree(origin)
    (package,) = venv.glob("lib/python*/site-packages/ippkit")
    assert {file.name for file in package.glob("_prefix/lib/ippkit/plugins/*")} == {
        file.name for file in BUILD.glob("lib/ippkit/plugins/*")
    }
    for binary in package.rglob("*.so"):
        assert "libpython" not in call("objdump", "-p", binary).stdout

    (tmp_path / "mine.yaml").write_text("explorer: {type: python, file: mine.py}")
    (tmp_path / "mine.py").write_text(
        f"import sys, ippkit.gym\nassert sys.prefix == {str(venv)!r}\n"
        "class Nearest(ippkit.gym.PolicyExplorer):\n def act(self, observation): return 0\n"
    )
    program = venv / "bin/ippkit"
    assert run_main_job(program, tmp_path, "--method", "mine.yaml")["mine"] == {"target_reached"}
    call(program, "study", "paper", "--shard", "1/1000", "--out", "paper", cwd=tmp_path)
    call(venv / "bin/python", "-W", "error", "-c", """if True:
        import gymnasium, ippkit.gym
        from gymnasium.utils.env_checker import check_env
        check_env(gymnasium.make("ippkit/Explore-v0", world="map.yaml").unwrapped)
        (run,) = ippkit.compare("map.yaml", "mine.yaml", seeds=1, reference="none")
        assert run["distance_m"] == ippkit.run("map.yaml", "mine.yaml").distance_m > 0
    """, cwd=tmp_path)
