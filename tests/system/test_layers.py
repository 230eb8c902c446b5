"""The folders from a study file to its report include each other one way only."""

import re
from pathlib import Path

import pytest

SOURCE = Path(__file__).parents[2] / "framework/src"
MAY_INCLUDE = {
    "score": [],
    "sim": ["score"],
    "statistics": [],
    "study/spec": ["sim"],
    "study/store": ["sim", "study/spec"],
    "study/execute": ["score", "sim", "study/spec", "study/store"],
    "study/analysis": ["score", "sim", "statistics", "study/spec", "study/store"],
    "report": ["sim", "statistics", "study/spec", "study/store", "study/analysis"],
}


@pytest.mark.parametrize("folder", MAY_INCLUDE)
def test_a_folder_includes_only_those_before_it(folder):
    forbidden = MAY_INCLUDE.keys() - {folder, *MAY_INCLUDE[folder]}
    pattern = re.compile(rf'#include "(?:{"|".join(forbidden)})/.*')
    files = sorted((SOURCE / folder).rglob("*.[ch]pp"))
    assert files
    assert [(f.name, line) for f in files for line in pattern.findall(f.read_text())] == []
