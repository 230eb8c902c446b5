"""Lists the files in folders, archives and downloads. Nothing is unpacked under its own name."""

import http.client
import io
import lzma
import os
import tarfile
import urllib.request
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import IO

from problems import BadInput, Failed

LARGEST_FILE = 256 << 20
LARGEST_DOWNLOAD = 2 << 30
TIMEOUT_SECONDS = 60
ARCHIVES = (".zip", ".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tar.xz")
# zipfile raises RuntimeError for an encrypted member, or an unknown compression.
UNREADABLE = (
    OSError, EOFError, RuntimeError, ValueError, zipfile.BadZipFile, tarfile.TarError, zlib.error,
    lzma.LZMAError,
)


def cause_of(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or getattr(error, "reason", None) or error)


@dataclass(frozen=True)
class File:
    """Can be read until the next file is listed. An archive is a folder in `name`."""

    name: str
    open: Callable[[], IO[bytes] | None]

    def ends_with(self, path: str) -> bool:
        return self.name.endswith("/" + path)

    def read(self) -> bytes:
        try:
            with self.open() or io.BytesIO() as stream:
                content = stream.read(LARGEST_FILE + 1)
        except UNREADABLE as error:
            raise BadInput(f"{self.name}: cannot be read: {cause_of(error)}") from error
        if len(content) > LARGEST_FILE:
            raise BadInput(f"{self.name}: is larger than {LARGEST_FILE >> 20} MB")
        return content


def files_in_archive(archive: File) -> Iterator[File]:
    try:
        with archive.open() or io.BytesIO() as stream:
            is_zip = stream.read(2) == b"PK" and zipfile.is_zipfile(stream)
            stream.seek(0)
            if is_zip:
                with zipfile.ZipFile(stream) as zipped:
                    for name in zipped.namelist():
                        yield File(f"{archive.name}/{name}", partial(zipped.open, name))
            else:
                with tarfile.open(fileobj=stream) as tar:
                    for member in filter(tarfile.TarInfo.isfile, tar):
                        name = f"{archive.name}/{member.name}"
                        yield File(name, partial(tar.extractfile, member))
    except UNREADABLE as error:
        cause = cause_of(error) if getattr(error, "errno", None) else "no whole zip or tar archive"
        raise BadInput(f"{archive.name}: cannot be read: {cause}") from error


def file_at(path: Path, name: str) -> File:
    return File(name, lambda: path.open("rb"))


def files_in_folder(folder: Path) -> Iterator[File]:
    visited = set()
    for parent, folders, names in os.walk(folder, followlinks=True):
        visited.add(os.path.realpath(parent))
        folders[:] = sorted(
            name for name in folders
            if name != ".git" and os.path.realpath(os.path.join(parent, name)) not in visited
        )
        for path in (Path(parent, name) for name in sorted(names)):
            if os.path.isfile(path):
                yield file_at(path, str(path))


def files_in_copy(copy: str) -> Iterator[File]:
    """The files below a folder, or the one file that `copy` names."""
    path = Path(os.path.abspath(os.path.expanduser(copy)))
    if not copy or not (os.path.isdir(path) or os.path.isfile(path)):
        raise BadInput(f"--from: there is no folder or file '{copy}'")
    return files_in_folder(path) if path.is_dir() else iter([file_at(path, str(path))])


def download(url: str, target: Path) -> File:
    try:
        with urllib.request.urlopen(url, timeout=TIMEOUT_SECONDS) as reply:
            with target.open("wb") as stream:
                while block := reply.read(1 << 20):
                    stream.write(block)
                    if stream.tell() > LARGEST_DOWNLOAD:
                        raise OSError(f"it is larger than {LARGEST_DOWNLOAD >> 30} GB")
                if stream.tell() < int(reply.headers.get("Content-Length", 0)):
                    raise OSError("the connection ended early")
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise Failed(
            f"cannot download {url}: {cause_of(error)}; try again, or use --from with a local copy"
        ) from error
    return file_at(target, url)
