"""Installs the build in IPPKIT_BUILD, and runs commands as a new user would."""

import csv
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("IPPKIT_BUILD", SOURCE / "build")).resolve()
PROGRAM = BUILD / "bin/ippkit"

needs_python = pytest.mark.skipif(
    not (BUILD / "lib/ippkit/plugins/explorer.python.so").exists(),
    reason="the build has no Python; configure it with -DIPPKIT_PYTHON=ON",
)


def need(*tools):
    for tool in tools:
        if shutil.which(tool) is None:
            pytest.skip(f"{tool} is not installed")


def call(*command, cwd=None, code=0, **variables):
    """Runs a command with none of ippkit's variables but those given."""
    hidden = ("IPPKIT_PLUGIN_PATH", "PYTHONPATH", "LD_LIBRARY_PATH", "VIRTUAL_ENV")
    environment = {key: value for key, value in os.environ.items() if key not in hidden}
    environment.update({key: str(value) for key, value in variables.items()})
    done = subprocess.run(
        [str(word) for word in command], cwd=cwd, env=environment, capture_output=True, text=True
    )
    assert done.returncode == code, done.stdout[-3000:] + done.stderr[-3000:]
    return done


def shell(script, prefix, cwd, **variables):
    """Runs a script with `prefix` on the paths, and this interpreter as python3."""
    folders = [prefix / "bin", Path(sys.executable).parent, os.environ["PATH"]]
    return call(
        "bash", "-o", "pipefail", "-ec", script, cwd=cwd, **variables,
        PATH=":".join(map(str, folders)), PYTHONPATH=prefix / "lib/python3/dist-packages",
    )


def moved_prefix(folder):
    need("cmake")
    call("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved prefix")


def runs_in(folder):
    with open(folder / "runs.csv", newline="") as table:
        return list(csv.DictReader(table))


def outcomes_in(folder):
    """Each method's statuses."""
    rows = runs_in(folder)
    return {
        method: {row["status"] for row in rows if row["method"] == method}
        for method in {row["method"] for row in rows}
    }
