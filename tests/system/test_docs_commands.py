"""Follows each page of the manual as a reader would: saves its files, and runs its commands."""

import os
import re
import shutil
from pathlib import Path

import pytest
from authoring_support import (
    BUILD, PROGRAM, SOURCE, call, moved_prefix, need, needs_python, outcomes_in, runs_in, shell,
)
from docs_support import LONG_STUDY, NEEDS_DATA, PAGES, SLOW, UNMARKED, blocks_of

pytestmark = needs_python

DATA = Path(os.environ.get("IPPKIT_DATA") or "no data").resolve()
PUBLIC_FILES = ["bags/nav2_turtlebot.mcap", "ros/nav2_depot/depot.yaml", "ros/nav2_depot/depot.pgm",
                "tsplib/berlin52.tsp"]
REACHED = {"target_reached"}


def pages_with(*marks):
    return [page for page in PAGES
            if any(block.language == "sh" and block.mark in marks for block in blocks_of(page))]


def with_one_run(commands):
    """Each study is still checked whole, but does a single run, which is too few to save."""
    commands = re.sub(r" --save-(scores|routes) \S+", "", commands.replace("\\\n", " "))
    return commands.replace("ippkit study ", "ippkit study --shard 1/1000000 ")


def script_for(page, marks, shorten):
    script = ""
    for block in blocks_of(page):
        if block.file:
            script += f"cat > {block.file} <<'END_OF_FILE'\n{block.text}END_OF_FILE\n"
        elif block.language == "sh" and block.mark in marks:
            is_shortened = shorten and block.mark == LONG_STUDY
            script += with_one_run(block.text) if is_shortened else block.text
    return script


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return moved_prefix(tmp_path_factory.mktemp("install"))


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    """A complete copy of the suites, so that a page's `data get` has nothing to download."""
    folder = tmp_path_factory.mktemp("data")
    if DATA.is_dir():
        for name in ("buildings", "dungeons"):
            call(PROGRAM, "data", "get", name, "--from", DATA, IPPKIT_DATA=folder)
    return folder


@pytest.fixture
def checkout(data, tmp_path):
    """The reader's folder: a built checkout, with stand-ins for the files that pages assume."""
    need("c++", "make")
    folder = tmp_path / "ippkit"
    for name in ("scenarios", "docs"):
        shutil.copytree(SOURCE / name, folder / name)
    for name in ("build", "house", "methods", "colleague"):
        (folder / name).mkdir()
    for name in ("bin", "lib", "share", "python", "tests"):
        (folder / "build" / name).symlink_to(BUILD / name)
    (folder / "methods/my-idea.yaml").write_text("explorer: {type: frontier, min_size: 0.5}")
    shutil.copy(SOURCE / "plugins/predictor/network/weights.onnx", folder / "mine.onnx")
    if DATA.is_dir():
        (folder / "colleague/ippkit-data").symlink_to(data)
        for name in PUBLIC_FILES:
            shutil.copy(DATA / name, folder)
        for name in ("map.yaml", "map.pgm"):
            shutil.copyfile(DATA / "ros/aws_house" / name, folder / "house" / name)
    else:
        call(PROGRAM, "map", "generate", "office", "--size", "50x40", "--out", "house/map.yaml",
             cwd=folder)
    return folder


@pytest.fixture
def follow(prefix, data, checkout):
    def run(page, marks, shorten):
        if "new-plugin explorer my-idea" in (SOURCE / page).read_text():
            (checkout / "methods/my-idea.yaml").unlink()
        return shell(script_for(page, marks, shorten), prefix, checkout, IPPKIT_DATA=data,
                     IPPKIT_PLUGIN_PATH=checkout / "methods").stdout

    return run


def check_quoted_output(page, printed):
    for block in blocks_of(page):
        if block.mark == "output":
            for line in block.text.splitlines():
                assert " ".join(line.split()) in " ".join(printed.split())


def check_results(page, printed, checkout):
    """What a page promises beyond commands that succeed."""
    results = checkout / "results"
    tutorials = {"docs/tutorials/cpp.md": "straight-on", "docs/tutorials/python.md": "curious"}
    if method := tutorials.get(page):
        results = checkout.parent / f"{method}-tutorial/comparison"
        assert "passed\n" in printed
        assert outcomes_in(results) == dict.fromkeys([method, "frontier", "watchman"], REACHED)
        assert method in (results / "report.html").read_text()
    elif page in ("docs/how-to/library.md", "docs/reference/python.md",
                  "docs/reference/gymnasium.md"):
        assert "target_reached" in printed
    elif page == "docs/how-to/draw.md":
        for folder, layers in [("cpp", ["candidates", "way"]), ("python", ["gain"])]:
            report = (results / folder / "report.html").read_text()
            assert all(f'"{layer}"' in report for layer in layers)
    elif page == "README.md":
        assert "is better than frontier" in (results / "house/table.md").read_text()
        mine = [run for run in runs_in(results / "board") if run["method"] == "my-idea"]
        assert len(mine) == 106 and {run["status"] for run in mine} == REACHED
        assert "lookahead" in (results / "board/table.md").read_text()


@pytest.mark.parametrize("page", pages_with(UNMARKED, NEEDS_DATA, LONG_STUDY))
def test_a_pages_commands_work(page, follow, checkout):
    text = (SOURCE / page).read_text()
    for sign, package in [("import gymnasium", "gymnasium"), ("-m ippkit.bag", "rosbags")]:
        if sign in text:
            pytest.importorskip(package)
    if not DATA.is_dir() and page in pages_with(NEEDS_DATA, LONG_STUDY):
        follow(page, {UNMARKED}, shorten=True)
        pytest.skip("IPPKIT_DATA is not set, so only the commands that need no data ran")
    printed = follow(page, {UNMARKED, NEEDS_DATA, LONG_STUDY}, shorten=True)
    check_quoted_output(page, printed)
    check_results(page, printed, checkout)


@pytest.mark.slow
@pytest.mark.skipif(not DATA.is_dir(), reason="IPPKIT_DATA is not set")
@pytest.mark.parametrize("page", pages_with(LONG_STUDY, SLOW))
def test_a_pages_slow_commands_work(page, follow, checkout):
    for name in ("framework", "plugins"):
        shutil.copytree(SOURCE / name, checkout / name)
    for name in ("CMakeLists.txt", "README.md"):
        shutil.copy(SOURCE / name, checkout)
    follow(page, {UNMARKED, NEEDS_DATA, LONG_STUDY, SLOW}, shorten=False)


@pytest.mark.parametrize("command", ["false | true", "ippkit run"])
def test_a_command_that_fails_is_not_hidden_by_the_next(command, prefix, tmp_path):
    with pytest.raises(AssertionError):
        shell(f"{command}\ntrue\n", prefix, tmp_path)
