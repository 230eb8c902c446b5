"""Runs clang-tidy on every given source: tidy.py BUILD_FOLDER FILE...

Most of clang-tidy's time goes into system headers, so files that are compiled alike and share no
top-level name are checked as one unit. If a unit fails, the files that it blames are checked
alone, and only that verdict counts.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

FILES_PER_UNIT = 14
CONFIG = Path(__file__).resolve().parent.parent / ".clang-tidy"
TOP_LEVEL_NAME = re.compile(
    r"^(?:class|struct|enum class) (\w+)"
    r"|^(?!TEST|RC_|IPPKIT_|namespace)[\w\[][^(={;\n]*? [*&]?(\w+) ?[(={]",
    re.MULTILINE)


@dataclass
class Unit:
    flags: list[str]
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def sources_in(file: Path) -> list[Path]:
    """The file itself, or those that it includes if CMake wrote it for a unity build."""
    if file.parent.name != "Unity":
        return [file]
    return [Path(name) for name in re.findall(r'#include "(.*)"', file.read_text(encoding="utf-8"))]


def flags_by_file(build: Path) -> dict[Path, list[str]]:
    """What decides how each source is parsed: its include folders, definitions and standard."""
    found = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        words = shlex.split(entry["command"])
        flags = []
        for word, following in zip(words, words[1:]):
            if word == "-isystem":
                flags += [word, following]
            elif word.startswith(("-I", "-D", "-std=")) and not word.endswith("_EXPORTS"):
                flags.append(word)
        for source in sources_in(Path(entry["file"])):
            found[source.resolve()] = flags
    return found


def pack(files: list[Path], flags: dict[Path, list[str]]) -> list[Unit]:
    units: list[Unit] = []
    for file in files:
        text = file.read_text(encoding="utf-8")
        names = {first or second for first, second in TOP_LEVEL_NAME.findall(text)} - {"fs"}
        unit = next((u for u in units if u.flags == flags[file] and not u.names & names
                     and len(u.files) < FILES_PER_UNIT), None)
        if unit is None:
            unit = Unit(flags[file])
            units.append(unit)
        unit.files.append(file)
        unit.names |= names
    return sorted(units, key=lambda u: -len(u.files))


def tidy(source: Path, flags: list[str]) -> str:
    """The findings; empty if there are none."""
    run = subprocess.run(
        ["clang-tidy-16", "--quiet", f"--config-file={CONFIG}", str(source), "--", *flags],
        capture_output=True, text=True, check=False)
    return "" if run.returncode == 0 else run.stdout + run.stderr or f"{source}: clang-tidy failed"


def check(files: list[Path], flags: list[str]) -> str:
    if len(files) <= 1:
        return "".join(tidy(file, flags) for file in files)
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", encoding="utf-8") as joined:
        for index, file in enumerate(files):
            joined.write(f"#define ippkit_plugin ippkit_plugin_{index}\n"
                         f'#include "{file}"  // NOLINT(bugprone-suspicious-include)\n'
                         "#undef ippkit_plugin\n")
        joined.flush()
        findings = tidy(Path(joined.name), flags)
    if not findings:
        return ""
    blamed = [f for f in files if re.search(re.escape(str(f)) + r":\d+:\d+: error", findings)]
    alone = blamed or files
    print("checking alone:", *(file.name for file in alone), flush=True)
    rest = [file for file in files if file not in alone]
    return "".join(tidy(file, flags) for file in alone) + check(rest, flags)


def main(build: str, *names: str) -> int:
    flags = flags_by_file(Path(build))
    files = [Path(name).resolve() for name in names]
    unbuilt = [str(file) for file in files if file not in flags]
    if unbuilt:
        print("no target compiles:", *unbuilt, file=sys.stderr)
        return 1
    units = pack(files, flags)
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = "".join(pool.map(lambda unit: check(unit.files, unit.flags), units))
    print(findings or f"clang-tidy passed {len(files)} files in {len(units)} units")
    return 1 if findings else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
