"""Finds the user's own modules that a source file imports, by reading it.

Watching what is really imported would give an answer that depends on what the process ran before,
and would miss imports that happen in the middle of a run.
"""

import ast
import importlib.machinery
import importlib.util
import sysconfig
from collections.abc import Iterable, Iterator
from pathlib import Path

_BY_NAME = ("import_module", "__import__")
_BY_FILE = ("spec_from_file_location", "SourceFileLoader", "run_path")
_PACKAGE_FOLDERS = {"site-packages", "dist-packages"}
_SYSTEM = (Path(sysconfig.get_path("stdlib")).resolve(), Path(__file__).resolve().parent)


def is_users(file: Path, folder: Path) -> bool:
    """Whether a module is part of neither Python, ippkit nor an installed package. The package
    that holds `folder`, where the user's source lies, is the exception."""
    inner = file.relative_to(folder) if file.is_relative_to(folder) else file
    return _PACKAGE_FOLDERS.isdisjoint(inner.parts) and not any(
        file.is_relative_to(system) and not folder.is_relative_to(system) for system in _SYSTEM
    )


def _module_files(stem: Path) -> Iterator[Path]:
    for suffix in importlib.machinery.all_suffixes():
        for file in (stem / f"__init__{suffix}", stem.parent / (stem.name + suffix)):
            if file.is_file():
                yield file


def _modules_in(folder: Path) -> Iterator[Path]:
    """With those of the packages in it."""
    yield from folder.glob("*.py")
    for marker in folder.glob("*/__init__.py"):
        yield from _modules_in(marker.parent)


def _files_below(folders: Iterable[Path], parts: list[str]) -> Iterator[Path]:
    """The files that run when the dotted name `parts` is imported from these packages."""
    for stem in folders:
        for part in parts:
            if part == "*":
                yield from _modules_in(stem)
            else:
                stem = stem / part
                yield from _module_files(stem)


def _files_named(parts: list[str]) -> Iterator[Path]:
    try:
        spec = importlib.util.find_spec(parts[0])  # For a name without dots this runs nothing.
    except (ImportError, ValueError):
        return
    if spec is not None:
        if spec.has_location and spec.origin:
            yield Path(spec.origin)
        yield from _files_below(map(Path, spec.submodule_search_locations or ()), parts[1:])


def _files_of_call(call: ast.Call, file: Path) -> Iterator[Path]:
    function = getattr(call.func, "attr", None) or getattr(call.func, "id", None)
    name = call.args[0].value if call.args and isinstance(call.args[0], ast.Constant) else None
    if function in _BY_NAME and isinstance(name, str) and not name.startswith("."):
        yield from _files_named(name.split("."))
    elif function in _BY_NAME + _BY_FILE:
        yield from _modules_in(file.parent)  # The name is computed, so it may be any of them.


def _direct_imports(file: Path) -> Iterator[Path]:
    try:
        tree = ast.parse(file.read_bytes())
    except (OSError, SyntaxError, ValueError):
        return  # Importing it reports the fault.
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                yield from _files_named(alias.name.split("."))
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                parts = [*(node.module.split(".") if node.module else []), alias.name]
                if node.level == 0:
                    yield from _files_named(parts)
                else:
                    yield from _files_below(file.parents[node.level - 1:node.level], parts)
        elif isinstance(node, ast.Call):
            yield from _files_of_call(node, file)


def imports_of(source: Path) -> list[Path]:
    """The user's files that `source` imports, directly or not, as sys.path stands. Sorted."""
    source = source.parent.resolve() / source.name
    found, unread = {source}, [source]
    while unread:
        for file in _direct_imports(unread.pop()):
            file = file.parent.resolve() / file.name
            if file not in found and file.is_file() and is_users(file, source.parent):
                found.add(file)
                unread += [file] if file.suffix == ".py" else []
    return sorted(found - {source})
