"""The command and component references say what the program says."""

import re
import sys

from authoring_support import PROGRAM, SOURCE, call

REFERENCE = SOURCE / "docs/reference"


def test_the_generated_pages_are_current(tmp_path):
    call(sys.executable, SOURCE / "docs/write_reference.py", PROGRAM, tmp_path)
    for name in ("commands.md", "components.md"):
        assert (tmp_path / name).read_text() == (REFERENCE / name).read_text(), (
            "run: python3 docs/write_reference.py build/bin/ippkit docs/reference"
        )


def test_the_command_reference_has_every_flag():
    sections = re.split(r"\n## `ippkit (.*)`\n", (REFERENCE / "commands.md").read_text())
    assert {"run", "map info", "check"} <= set(sections[1::2])
    for command, section in zip(sections[1::2], sections[2::2]):
        flags = re.findall(r"(?m)^  (--[\w-]+)", call(PROGRAM, *command.split(), "--help").stdout)
        assert re.findall(r"(?m)^\| `(--[\w-]+)", section) == flags
