"""The manual: its commands work, its generated pages are current, and its links are checked."""

import ast
import functools
import os
import re
import shutil
import sys
from pathlib import Path

import pytest
from authoring_support import (
    BUILD, PROGRAM, SOURCE, call, moved_prefix, need, needs_python, outcomes_in, shell,
)
from docs_support import (
    BLOCK, PAGES, Block, blocks_in, blocks_of, commands_in, script_for, words_missing_from_runner,
)

DATA = Path(os.environ["IPPKIT_DATA"]).resolve() if os.environ.get("IPPKIT_DATA") else None
PUBLIC_FILES = ["bags/nav2_turtlebot.mcap", "ros/nav2_depot/depot.yaml", "ros/nav2_depot/depot.pgm",
                "tsplib/berlin52.tsp"]


def pages_with(*marks):
    return [page for page in PAGES
            if any(block.language == "sh" and block.mark in marks for block in blocks_of(page))]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return moved_prefix(tmp_path_factory.mktemp("install"))


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    """A complete copy of the suites, so that a page's `data get` has nothing to download."""
    if DATA is None or not DATA.is_dir():
        return None
    folder = tmp_path_factory.mktemp("data")
    for name in ("buildings", "dungeons"):
        call(PROGRAM, "data", "get", name, "--from", DATA, IPPKIT_DATA=folder)
    for name in ("ros", "tsplib"):
        (folder / name).symlink_to(DATA / name)
    return folder


@pytest.fixture
def follow(prefix, data, tmp_path):
    """Runs blocks in tmp_path, among stand-ins for the reader's checkout and files."""
    need("c++", "make")
    for name in ("scenarios", "docs"):
        shutil.copytree(SOURCE / name, tmp_path / name)
    for name in ("build", "house", "methods", "colleague"):
        (tmp_path / name).mkdir()
    for name in ("bin", "tests", "python"):
        (tmp_path / "build" / name).symlink_to(BUILD / name)
    call(PROGRAM, "map", "generate", "office", "--size", "50x40", "--out", "house/map.yaml",
         cwd=tmp_path)
    (tmp_path / "methods/my-idea.yaml").write_text("explorer: {type: frontier, min_size: 0.5}")
    shutil.copy(SOURCE / "plugins/predictor/network/weights.onnx", tmp_path / "mine.onnx")
    if data:
        (tmp_path / "colleague/ippkit-data").symlink_to(data)
        for name in PUBLIC_FILES:
            shutil.copy(DATA / name, tmp_path)

    def run(blocks, *marks):
        script = script_for(blocks, {"", *marks, *(["needs: data"] if data else [])})
        return shell(script, prefix, tmp_path, HOME=tmp_path, IPPKIT_DATA=data or "",
                     IPPKIT_PLUGIN_PATH=tmp_path / "methods").stdout

    return run


def check_outcome(page, printed, folder):
    """What a page promises beyond commands that succeed."""
    tutorials = {"docs/tutorials/cpp.md": "straight-on", "docs/tutorials/python.md": "curious"}
    if method := tutorials.get(page):
        assert "passed\n" in printed
        assert outcomes_in(folder / "results") == dict.fromkeys(
            [method, "frontier", "watchman"], {"target_reached"}
        )
        assert method in (folder / "results/report.html").read_text()
    elif page in ("docs/how-to/library.md", "docs/reference/python.md",
                  "docs/reference/gymnasium.md"):
        assert "target_reached" in printed
    elif page == "docs/tutorials/first-comparison.md":
        (headline,) = [block.text for block in blocks_of(page) if block.language == "text"]
        assert " ".join(headline.split()) in " ".join(printed.split())
    elif page == "docs/how-to/draw.md":
        for results, layers in [("cpp", ["candidates", "way"]), ("python", ["gain"])]:
            report = (folder / "results" / results / "report.html").read_text()
            assert all(f'"{layer}"' in report for layer in layers)


@needs_python
@pytest.mark.parametrize("page", pages_with("", "needs: data"))
def test_a_pages_commands_work(page, follow, data, tmp_path):
    text = (SOURCE / page).read_text()
    if "import gymnasium" in text:
        pytest.importorskip("gymnasium")
    if "-m ippkit.bag" in text:
        pytest.importorskip("rosbags")
    check_outcome(page, follow(blocks_of(page)), tmp_path)
    if not data and page in pages_with("needs: data"):
        pytest.skip("IPPKIT_DATA is not set, so only the page's other commands ran")


@pytest.mark.slow
@pytest.mark.parametrize("page", pages_with("slow"))
def test_a_pages_slow_commands_work(page, follow, data, tmp_path):
    if not data:
        pytest.skip("IPPKIT_DATA is not set")
    for name in ("framework", "plugins", "bench", "tests"):
        shutil.copytree(SOURCE / name, tmp_path / name)
    for name in ("CMakeLists.txt", "README.md"):
        shutil.copy(SOURCE / name, tmp_path)
    # A script may build here, and must not write into the real build through the links.
    shutil.rmtree(tmp_path / "build")
    for name in ("bin", "lib", "share", "python"):
        shutil.copytree(BUILD / name, tmp_path / "build" / name)
    follow(blocks_of(page), "slow")


@functools.cache
def help_of(*words):
    return call(PROGRAM, *words, "--help").stdout


def unknown_words(command):
    """The subcommands and flags of an `ippkit` command that --help does not list."""
    path = []
    for word in command[1:]:
        if "Subcommands:" not in help_of(*path) or word.startswith("-"):
            break
        if not re.search(rf"^  {re.escape(word)} ", help_of(*path), re.MULTILINE):
            return [word]
        path.append(word)
    known = re.findall(r"--[\w-]+", help_of(*path))
    return [word for word in command if word.startswith("--") and word.split("=")[0] not in known]


def faults_in(markdown):
    """What would let a wrong command or example stand in a page without failing a test."""
    blocks = blocks_in(markdown)
    prose = BLOCK.sub("", markdown)
    faults = ["a block that is indented or not closed"] if "```" in prose else []
    faults += [f"a mark apart from its block: {mark}"
               for mark in re.findall(r"<!-- ((?:run by|needs|slow).*?) -->", prose)]
    commands = [span.split() for span in re.findall(r"`(ippkit\s[^`]*)`", prose)]
    for block in blocks:
        if block.language == "sh":
            commands += commands_in(block.text)
            if block.runner:
                faults += [f"{block.runner} lacks {word}"
                           for word in words_missing_from_runner(block)]
            elif block.mark not in ("", "needs: data", "slow"):
                faults.append(f"an unknown mark: {block.mark}")
            elif not block.mark and re.search(r"data get|pip install", block.text):
                faults.append("a download without a mark")
        elif block.language in ("", "console", "bash", "shell") or re.search(
            r"^(\$|ippkit) ", block.text, re.MULTILINE
        ):
            faults.append("a block that is not `sh` has commands, or no language")
        elif block.language == "python":
            ast.parse(block.text)
        elif not block.file and re.search(r"int main\(|^IPPKIT_PLUGIN", block.text, re.MULTILINE):
            faults.append("a whole program that is not saved")
    for command in commands:
        if Path(command[0]).name == "ippkit":
            faults += [f"ippkit has no {word}" for word in unknown_words(command)]
    return faults


@pytest.mark.parametrize("page", PAGES)
def test_no_command_escapes_the_tests(page):
    assert faults_in((SOURCE / page).read_text()) == []


@pytest.mark.parametrize("markdown, fault", [
    ("```console\n$ make\n```", "not `sh`"),
    ("```text\nippkit run\n```", "not `sh`"),
    ("- item\n  ```sh\n  make\n  ```", "indented"),
    ("<!-- skip -->\n```sh\nmake\n```", "unknown mark"),
    ("<!-- slow -->\n\n```sh\nmake\n```", "apart from its block"),
    ("```sh\nippkit data get buildings\n```", "download"),
    ("```cpp\nint main() {}\n```", "not saved"),
    ("<!-- run by: bench/leaderboard -->\n```sh\nippkit study paper --out x\n```", "lacks paper"),
    ("<!-- run by: .ci/run -->\n```sh\nframework/run\n```", "lacks framework/run"),
    ("<!-- run by: tests/system/test_packaging.py::test_the_debian_package -->\n"
     "```sh\ncpack --verbose\n```", "lacks --verbose"),
    ("<!-- slow -->\n```sh\nippkit map info x --fast\n```", "no --fast"),
    ("Try `ippkit map draw`.", "no draw"),
])
def test_a_command_that_would_escape_is_found(markdown, fault):
    (found,) = faults_in(markdown)
    assert fault in found


@pytest.mark.parametrize("text", ["false | true\n", "true  # exit code 2\n", "ippkit run\n"])
def test_a_command_that_goes_wrong_fails_its_page(text, prefix, tmp_path):
    with pytest.raises(AssertionError):
        shell(script_for([Block("", "", "sh", text + "true\n")], {""}), prefix, tmp_path)


def test_the_generated_pages_are_current(tmp_path):
    call(sys.executable, SOURCE / "docs/write_reference.py", PROGRAM, tmp_path)
    for name in ("commands.md", "components.md"):
        assert (tmp_path / name).read_text() == (SOURCE / "docs/reference" / name).read_text(), (
            "run: python3 docs/write_reference.py build/bin/ippkit docs/reference"
        )


def test_the_command_reference_has_every_flag():
    sections = re.split(r"\n## `ippkit (.*)`\n", (SOURCE / "docs/reference/commands.md").read_text())
    assert {"run", "map info", "check"} <= set(sections[1::2])
    for command, section in zip(sections[1::2], sections[2::2]):
        flags = set(re.findall(r"^  (--[\w-]+)", help_of(*command.split()), re.MULTILINE))
        assert set(re.findall(r"^\| `(--[\w-]+)", section, re.MULTILINE)) == flags


def test_pages_that_the_source_names_exist():
    files = [file for folder in ("framework", "plugins", "scenarios", "bench", "tests")
             for file in (SOURCE / folder).rglob("*")
             if file.suffix in (".cpp", ".hpp", ".py", ".yaml") and "fixtures" not in file.parts]
    named = {(page, file.name) for file in files
             for page in re.findall(r"docs/[\w/-]+\.md", file.read_text(errors="replace"))}
    assert named and not [pair for pair in named if pair[0] not in PAGES]


def test_a_broken_link_or_anchor_fails_the_site(tmp_path):
    pytest.importorskip("material")
    shutil.copytree(SOURCE / "docs", tmp_path / "docs")
    shutil.copy(SOURCE / ".mkdocs.yml", tmp_path)
    (tmp_path / "README.md").write_text("[a](docs/install.md#lost-from-readme)")
    (tmp_path / "docs/index.md").write_text("[a](lost-page.md) [b](install.md#lost-anchor)")
    done = call(sys.executable, "-m", "mkdocs", "build", "--config-file", ".mkdocs.yml",
                cwd=tmp_path, code=1)
    for name in ("lost-from-readme", "lost-page", "lost-anchor"):
        assert re.search(f"WARNING.*{name}", done.stderr)
