"""Gathers the maps of a data set from whatever files it is shown, and checks their cells."""

import hashlib
import json
import re
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from conversions import DUNGEON_FREE_THRESH, Cells, rasterised_office, thinned_dungeon
from copies import ARCHIVES, File, file_at, files_in_archive
from problems import BadInput, Failed

MANIFEST_FORMAT = 1
DEEPEST_ARCHIVE = 3  # An archive of a repository's archive, which holds one itself.


@dataclass(frozen=True)
class Source:
    credit: str
    repository: str
    commit: str
    path: str  # A file or a folder of the repository.
    conversion: str  # "none", "office", "dungeon", or "unknown" if only prepared maps will do.
    maps: dict[str, str]  # The SHA-256 of each one's cells, by its place in the data set.

    @property
    def is_downloadable(self) -> bool:
        return self.conversion != "unknown"

    def url(self, site: str) -> str:
        repository = f"{site.rstrip('/')}/{self.repository}"
        if self.conversion == "dungeon":
            return f"{repository}/archive/{self.commit}.tar.gz"
        return f"{repository}/raw/{self.commit}/{self.path}"


def read_manifest(file: Path) -> list[Source]:
    manifest = json.loads(file.read_text(encoding="utf-8"))
    if manifest["format"] > MANIFEST_FORMAT:
        raise BadInput(f"{file}: this ippkit reads manifests up to format {MANIFEST_FORMAT}")
    return [Source(**source) for source in manifest["sources"]]


class Collection:
    def __init__(self, sources: list[Source], program: list[str], scratch: Path) -> None:
        self.sources = sources
        self.missing = {name: pin for source in sources for name, pin in source.maps.items()}
        self.found: dict[str, bytes] = {}
        self.rejected: dict[str, str] = {}  # By map, why the file that should be it is not.
        self.passed_over: list[str] = []  # The same, where another file had the right cells.
        self.unreadable: list[str] = []  # Files that might have held maps.
        self._program = program
        self._scratch = scratch

    def missing_from(self, source: Source) -> list[str]:
        return [name for name in source.maps if name in self.missing]

    def skip_those_in(self, folder: Path) -> None:
        for name in list(self.missing):
            if (folder / name).is_file():
                self.add([file_at(folder / name, str(folder / name))])
        self.found.clear()

    def add(self, files: Iterable[File], depth: int = 0) -> None:
        for file in files:
            if not self.missing:
                return
            try:
                if file.name.lower().endswith(ARCHIVES) and depth < DEEPEST_ARCHIVE:
                    self.add(files_in_archive(file), depth + 1)
                else:
                    self._add_file(file)
            except BadInput as problem:
                self.unreadable.append(str(problem))

    def _add_file(self, file: File) -> None:
        for source in self.sources:
            for name in self.missing_from(source):
                is_walls = source.conversion == "office" and file.ends_with(Path(source.path).name)
                if is_walls or file.ends_with(name):
                    self._add_named_map(name, file, is_walls)
            if source.conversion == "dungeon" and re.search(
                rf"/{source.path}/(easy|medium|complex)/[^/.][^/]*\.png$", file.name
            ):
                self._add_dungeon(file)

    def _add_named_map(self, name: str, file: File, is_walls: bool) -> None:
        try:
            content = rasterised_office(file.read(), file.name).png() if is_walls else file.read()
            digest = hashlib.sha256(self._cells(content, file.name, Path(name).suffix)).hexdigest()
        except BadInput as problem:
            self.rejected[name] = str(problem)
            return
        if digest == self.missing[name]:
            self._accept(name, content)
        else:
            self.rejected[name] = (
                f"{file.name}: wrong hash: its cells have the SHA-256 {digest}, "
                f"but those of {name} have {self.missing[name]}"
            )

    # The suite does not record which image each map came from, so the cells tell.
    def _add_dungeon(self, file: File) -> None:
        image = self._cells(file.read(), file.name, ".png", f"--free-thresh={DUNGEON_FREE_THRESH}")
        content = thinned_dungeon(Cells.from_pgm(image)).moving_ai()
        digest = hashlib.sha256(self._cells(content, file.name, ".map")).hexdigest()
        for name in [name for name, pin in self.missing.items() if pin == digest]:
            self._accept(name, content)

    def _accept(self, name: str, content: bytes) -> None:
        self.found[name] = content
        del self.missing[name]
        if name in self.rejected:
            self.passed_over.append(self.rejected.pop(name))

    def _cells(self, content: bytes, name: str, suffix: str, *flags: str) -> bytes:
        """A PGM image of the cells that ippkit reads in `content`."""
        file = self._scratch / f"map{suffix}"
        file.write_bytes(content)
        done = subprocess.run([*self._program, "data", "cells", file, *flags], capture_output=True)
        if done.returncode == 0:
            return done.stdout
        message = done.stderr.decode(errors="replace").rpartition("ippkit: error: ")[2].strip()
        message = name + message.removeprefix(str(file)) if message else f"{name}: cannot be read"
        raise BadInput(message) if done.returncode == 2 else Failed(message)
