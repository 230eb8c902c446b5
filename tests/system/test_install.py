"""An installed and moved prefix, used from empty folders."""

import json

import pytest
from authoring_support import (
    BUILD, SOURCE, call, moved_prefix, need, needs_python, outcomes_in, shell,
)

ROLES = (
    "sensor mapper predictor gain selector path_solver avoider explorer placer reference".split()
)
REACHED = {"target_reached"}


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    return moved_prefix(tmp_path_factory.mktemp("install"))


def test_the_prefix_uses_only_its_own_files(prefix, tmp_path):
    listed = json.loads(shell("ippkit plugins --json", prefix, tmp_path).stdout)
    assert len(listed) == len(list((BUILD / "lib/ippkit/plugins").glob("*.so")))
    assert all(plugin["library"].startswith(str(prefix)) for plugin in listed)
    for binary in [prefix / "bin/ippkit", *prefix.glob("lib/*/**/*.so")]:
        for line in call("ldd", binary).stdout.splitlines():
            assert "not found" not in line and ("libippkit" not in line or str(prefix) in line)
    for file in prefix.glob("lib/cmake/ippkit/*"):
        assert str(SOURCE) not in file.read_text() and str(BUILD) not in file.read_text()
    assert not [path for path in prefix.rglob("*") if path.is_symlink()]


def test_shipped_studies_and_methods_are_found_by_name(prefix, tmp_path):
    shell("ippkit study paper --shard 1/1000 --out results", prefix, tmp_path)
    (stored,) = [path for path in tmp_path.glob("results/store/??/*.json")]
    assert str(prefix) in stored.read_text()


def test_the_public_headers_need_only_the_standard_library(prefix):
    for header in prefix.glob("include/ippkit/**/*.hpp"):
        for line in header.read_text().splitlines():
            if line.startswith('#include "'):
                assert (prefix / "include" / line.split('"')[1]).exists(), header
            elif line.startswith("#include"):
                assert "/" not in line and "." not in line, header


@pytest.mark.parametrize("role", ROLES)
def test_a_new_plugin_builds_and_is_compared_by_its_three_commands(role, prefix, tmp_path):
    need("c++", "make")
    commands = shell(f"ippkit new-plugin {role} mine --out 'it is $new'", prefix, tmp_path).stdout
    assert len(commands.splitlines()) == 3
    shell(commands.rstrip() + " --seeds 1 --reference none", prefix, tmp_path)
    results = tmp_path / "it is $new/results"
    assert outcomes_in(results)["frontier" if role == "sensor" else "mine"] == REACHED
    configs = [path.read_text().replace(" ", "") for path in results.glob("store/??/*.json")]
    assert any(f'"{role}":{{"type":"mine"' in text.replace("\n", "") for text in configs)


@needs_python
@pytest.mark.parametrize("role", ["explorer", "gain"])
def test_a_new_python_class_follows_its_readme(role, prefix, tmp_path):
    shell(f"ippkit new-plugin {role} mine --python --out .", prefix, tmp_path)
    compare, check = (tmp_path / "README.md").read_text().replace("```sh", "```").split("```")[1::2]
    shell(compare.strip() + " --seeds 1 --reference none", prefix, tmp_path)
    assert outcomes_in(tmp_path / "results")["mine"] == REACHED
    assert shell(check, prefix, tmp_path).stdout.endswith("passed\n")
