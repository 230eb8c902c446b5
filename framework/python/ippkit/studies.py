"""`ippkit study` and `ippkit compare` as functions. Their runs use this interpreter."""

import base64
import contextlib
import csv
import html
import json
import os
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from numpy.typing import ArrayLike

from . import _core
from ._convert import FileName, Settings, checked_point, settings_text
from ._core import InputError
from .world import World, WorldLike

#: The words that start the `ippkit` command.
COMMAND = [sys.executable, str(Path(__file__).parent.parent / "_ippkit_command.py")]

_BAD_INPUT = 2
_ERROR = "ippkit: error: "
_TEXT_COLUMNS = {
    "scenario", "method", "status", "reason", "role", "map_id", "file", "family", "path_id",
}
_COUNT_COLUMNS = {
    "seed", "steps", "collisions", "contacts",
    *(name for name, is_count in _core.measures().items() if is_count),
}
_FORMULA_GUARD = re.compile(r"^'(?=[\t\r]|\s*[-=+@])")
_Method = FileName | Settings


def _value(column: str, text: str) -> str | bool | int | float | None:
    if column in _TEXT_COLUMNS:
        return _FORMULA_GUARD.sub("", text)
    if not text:
        return None
    if text in ("true", "false"):
        return text == "true"
    return int(text) if column in _COUNT_COLUMNS and text.isdigit() else float(text)


class Runs(list[dict[str, Any]]):
    """The rows of runs.csv, a dict each, so `pandas.DataFrame(runs)` is the table.

    A notebook shows the ranking and the paths.
    """

    def __init__(self, folder: FileName, table: str = "") -> None:
        path = Path(folder)
        with open(path / "runs.csv", newline="", encoding="utf-8", errors="replace") as file:
            super().__init__(
                {column: _value(column, text) for column, text in row.items()}
                for row in csv.DictReader(file)
            )
        #: The results and the report; None if they were not kept.
        self.folder: Path | None = path.absolute()
        #: What the command printed: the ranking and its verdicts.
        self.table = table
        #: All of summary.json.
        self.summary: dict[str, Any] = json.loads((path / "summary.json").read_bytes())
        figures = [*path.glob("figures/ranking.svg"), *sorted(path.glob("figures/paths.*.svg"))[:2]]
        self._figures = {figure.stem: figure.read_bytes() for figure in figures}

    def _repr_html_(self) -> str:
        return f'<pre style="white-space:pre-wrap">{html.escape(self.table)}</pre>' + "".join(
            f'<img alt="{html.escape(name)}" style="max-width:100%;background:#fff;display:block" '
            f'src="data:image/svg+xml;base64,{base64.b64encode(figure).decode()}">'
            for name, figure in self._figures.items()
        )


def _call(words: Sequence[str], quiet: bool) -> str:
    """Runs the command, passes its messages on, and returns its standard output."""
    failure = ""
    with tempfile.TemporaryFile("w+", errors="replace") as output, subprocess.Popen(
        [*COMMAND, *words], stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE,
        text=True, errors="replace",
    ) as process:
        try:
            for line in process.stderr or ():
                if failure or line.startswith(_ERROR):
                    failure += line.removeprefix(_ERROR)
                elif not quiet or line.startswith("warning: "):
                    print(line, end="", file=sys.stderr)
        except BaseException:
            process.terminate()  # Finished runs are stored already.
            raise
        if process.wait() != 0:
            kind = InputError if process.returncode == _BAD_INPUT else RuntimeError
            raise kind(failure.strip() or f"ippkit ended with the code {process.returncode}")
        output.seek(0)
        return output.read()


def _flags(**values: object) -> list[str]:
    """A keyword's flag has its name. True is a bare flag; None and False are none."""
    return [
        "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
        for name, value in values.items()
        if value is not None and value is not False
    ]


def _write(file: Path, config: Settings) -> Path:
    file.parent.mkdir(exist_ok=True)
    file.write_bytes(settings_text(config))
    return file


def _method_flags(methods: _Method | Sequence[_Method], scratch: Path) -> list[str]:
    """A dict goes into a file of its name, resolved so that its paths hold from there."""
    flags = []
    for method in [methods] if isinstance(methods, (str, os.PathLike, Mapping)) else methods:
        if isinstance(method, Mapping):
            config = dict(method)
            name = config.pop("name", None)
            if not isinstance(name, str) or not name.isprintable() or not name or "/" in name:
                raise InputError(f"methods: a dict needs a 'name' without '/', got {name!r}")
            file = scratch / "methods" / f"{name}.yaml"
            if file.exists():
                raise InputError(f"methods: two are called {name!r}")
            resolved = json.loads(os.fsdecode(_core.resolve_method([settings_text(config)])))
            notes = {key: config[key] for key in config.keys() & {"tuned_on"}}
            method = _write(file, {**resolved, **notes})
        flags.append(f"--method={os.fspath(method)}")
    return flags


def _carry_out(
    command: str, subject: FileName, flags: list[str], out: FileName | None, scratch: Path,
    quiet: bool,
) -> Runs:
    folder = scratch / "results" if out is None else Path(out).expanduser()
    table = _call([command, *flags, f"--out={folder}", "--", os.fspath(subject)], quiet)
    if out is None:
        table = "".join(line for line in table.splitlines(True) if str(scratch) not in line)
    runs = Runs(folder, table)
    if out is None:
        runs.folder = None
    return runs


@contextlib.contextmanager
def _study_file(study: FileName | Settings) -> Iterator[FileName]:
    if not isinstance(study, Mapping):
        yield study
        return
    # A study's relative paths start from its file, which therefore lies in the working folder.
    with tempfile.NamedTemporaryFile(prefix=".study-", suffix=".yaml", dir=".") as file:
        yield _write(Path(file.name), {"title": "Study", **study})


def study(
    study: FileName | Settings,
    methods: _Method | Sequence[_Method] = (),
    *,
    out: FileName | None = None,
    jobs: int | None = None,
    rerun: bool = False,
    retry_failed: bool = False,
    quiet: bool = False,
) -> Runs:
    """Runs a study: a file, a shipped study's name, or a dict with a study file's keys.

    `methods` are added to the study's: names, files, or dicts with a `name`. Without `out`, only
    the rows are kept. `quiet` hides the progress, but no warning.
    """
    with tempfile.TemporaryDirectory(prefix="ippkit-") as scratch, _study_file(study) as file:
        flags = _flags(jobs=jobs, rerun=rerun, retry_failed=retry_failed)
        flags += _method_flags(methods, Path(scratch))
        return _carry_out("study", file, flags, out, Path(scratch), quiet)


def compare(
    world: WorldLike,
    methods: _Method | Sequence[_Method] = (),
    *,
    out: FileName | None = None,
    seeds: int | str | None = None,
    starts: int | None = None,
    starts_seed: int | None = None,
    reference: FileName | None = None,
    rank_by: str | None = None,
    start: ArrayLike | None = None,
    range: float | None = None,
    radius: float | None = None,
    resolution: float | None = None,
    coverage: float | None = None,
    sensor: str | None = None,
    settings: Settings | None = None,
    time_limit: float | None = None,
    memory_limit: float | None = None,
    jobs: int | None = None,
    retry_failed: bool = False,
    quiet: bool = False,
) -> Runs:
    """Compares methods on one world. The keywords are the command's flags, and those of study()."""
    keywords = dict(locals())
    for name in ("world", "methods", "out", "settings", "quiet"):  # These are no plain flags.
        del keywords[name]
    if start is not None:
        keywords["start"] = "{},{}".format(*checked_point(start, "start"))
    flags = _flags(**keywords)
    for key, value in json.loads(os.fsdecode(settings_text(settings))).items():
        flags.append(f"--set={key}={json.dumps(value, ensure_ascii=False)}")
    with tempfile.TemporaryDirectory(prefix="ippkit-") as scratch:
        if isinstance(world, Mapping):
            world = World(world)
        if isinstance(world, World):
            world = _write(Path(scratch) / "world.yaml", world.config)
        flags += _method_flags(methods, Path(scratch))
        return _carry_out("compare", world, flags, out, Path(scratch), quiet)
