"""Runs users' source files, and keeps the modules that they import current and apart."""

import contextlib
import importlib
import importlib.util
import itertools
import sys
import threading
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from ._imports import imports_of, is_users

_lock = threading.RLock()
_numbers = itertools.count()
_sources: dict[Path, "Source"] = {}
#: Each source and imported file, as it was when it was loaded.
_contents: dict[Path, bytes | None] = {}
#: The sources' folders, with the last one used first.
_folders: list[Path] = []
_added_to_path: list[str] = []
#: By folder, the modules that had to make way for another folder's of the same name.
_shelved: dict[Path, dict[str, ModuleType]] = {}
_warned_of: set[Path] = set()


def _content_of(file: Path) -> bytes | None:
    with contextlib.suppress(OSError):
        return file.read_bytes()
    return None


def _file_of(module: object) -> Path | None:
    # vars(), since some modules answer for any attribute by importing something.
    name = vars(module).get("__file__") if isinstance(module, ModuleType) else None
    return Path(name).parent.resolve() / Path(name).name if isinstance(name, str) else None


@dataclass(frozen=True)
class Source:
    module: ModuleType
    #: The user's other files that it imports.
    imports: list[Path]


class ImportWatch:
    """Warns of the user's modules that get imported, but that reading the source did not find."""

    def __init__(self, source: Path) -> None:
        self._source = source
        self._names = set(sys.modules)

    def check(self) -> None:
        if len(sys.modules) == len(self._names):
            return
        earlier, self._names = self._names, set(sys.modules)
        for name in sorted(self._names - earlier):
            file = _file_of(sys.modules.get(name))
            if file is None or file in _contents or file in _warned_of or not file.is_file():
                continue
            if is_users(file, self._source.parent):
                _warned_of.add(file)
                print(
                    f"warning: {self._source} loads {file} without an import statement, so a study "
                    f"does not repeat its runs when that changes; add `import {name}`",
                    file=sys.stderr,
                )


def _forget_all() -> None:
    names = {file.parent.name if file.stem == "__init__" else file.stem for file in _contents}
    for name, module in sys.modules.copy().items():
        parent, _, last = name.rpartition(".")
        if last in names and (file := _file_of(module)) in _contents and file.suffix == ".py":
            del sys.modules[name]
            with contextlib.suppress(KeyError, AttributeError):
                delattr(sys.modules[parent], last)  # Or `from parent import last` would find it.
    _shelved.clear()
    _contents.clear()
    _sources.clear()


def _home_of(module: object) -> Path | None:
    """The folder on sys.path in which a top-level module or package was found."""
    if not isinstance(module, ModuleType) or module is sys.modules.get("__main__"):
        return None
    place = next(iter(vars(module).get("__path__") or ()), vars(module).get("__file__"))
    return Path(place).parent.resolve() if isinstance(place, str) else None


def _enter(folder: Path) -> None:
    """Makes imports find the modules in `folder` before those beside any other source."""
    if _folders[:1] == [folder]:
        return
    _folders[:] = [folder, *(other for other in _folders if other != folder)]
    for top in {entry.name.partition(".")[0] for entry in folder.glob("*")} & sys.modules.keys():
        if (home := _home_of(sys.modules[top])) is not None and home in _folders[1:]:
            for name in [name for name in sys.modules.copy() if name.partition(".")[0] == top]:
                _shelved.setdefault(home, {})[name] = sys.modules.pop(name)
    sys.modules.update(_shelved.pop(folder, {}))
    sys.path[:] = [entry for entry in sys.path if entry not in _added_to_path]
    _added_to_path[:] = [str(entry) for entry in _folders if str(entry) not in sys.path]
    sys.path.extend(_added_to_path)


def _drop_stale_bytecode(file: Path) -> bool:
    """Python misses an edit that keeps a file's size and falls within a second of the last."""
    with contextlib.suppress(OSError):
        cached = Path(importlib.util.cache_from_source(str(file)))
        if cached.stat().st_mtime_ns < file.stat().st_mtime_ns:
            cached.unlink()
            return True
    return False


def _run(file: Path) -> Source:
    content = file.read_bytes()
    importlib.invalidate_caches()
    module = ModuleType(f"ippkit_user_{next(_numbers)}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module
    watch = ImportWatch(file)
    try:
        exec(compile(content, str(file), "exec", dont_inherit=True), vars(module))
    finally:
        imports = imports_of(file)  # Only now, as the file may have added to sys.path.
        _contents.update({imported: _content_of(imported) for imported in imports})
        _contents[file] = content
    watch.check()
    return Source(module, imports)


def load_source(file: Path) -> Source:
    """Runs a file once, so heavy imports are not repeated, and again after any edit."""
    file = file.parent.resolve() / file.name
    with _lock:
        if any(_content_of(known) != content for known, content in _contents.items()):
            _forget_all()
        _enter(file.parent)
        if file not in _sources:
            source = _run(file)
            if sum(map(_drop_stale_bytecode, source.imports)) > 0:
                _forget_all()
                source = _run(file)
            _sources[file] = source
        return _sources[file]
