"""Finds a bag's files, and reads the messages that can hold a pose or a map."""

import re
import tempfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from .._core import InputError
from .common import Record, Records, library, topic_name, warn, zstd
from .salvage import read_sqlite_copy, salvage

GRID = "nav_msgs/msg/OccupancyGrid"
PATH = "nav_msgs/msg/Path"
MODELS = "gazebo_msgs/msg/ModelStates"
TRANSFORMS = ("tf2_msgs/msg/TFMessage", "tf/msg/tfMessage")

_ZSTD_MARK = b"\x28\xb5\x2f\xfd"
_MARKS = {b"#ROSBAG V2.0": "ros1", b"\x89MCAP": "mcap", b"SQLite format 3": "sqlite",
          _ZSTD_MARK: "zstd"}
_FILE_NAME = re.compile(r".*\.(bag|bag\.active|(mcap|db3)(\.zstd)?)")


@cache
def _types(is_ros1: bool) -> Any:
    """These types are the same in every release, so a bag need not define them."""
    typesys = library("rosbags.typesys")
    store = typesys.get_typestore(typesys.Stores["ROS1_NOETIC" if is_ros1 else "ROS2_HUMBLE"])
    definitions = dict.fromkeys(TRANSFORMS, "geometry_msgs/TransformStamped[] transforms")
    definitions[MODELS] = "string[] name\ngeometry_msgs/Pose[] pose\ngeometry_msgs/Twist[] twist"
    for kind, text in definitions.items():
        if kind not in store.types:
            store.register(typesys.get_types_from_msg(text, kind))
    return store


def decode(record: Record) -> Any:
    types = _types(record.is_ros1)
    try:
        if record.is_ros1:
            return types.deserialize_ros1(record.data, record.kind)
        is_packed = record.data[:4] == _ZSTD_MARK
        data = zstd().decompress(record.data) if is_packed else record.data
        return types.deserialize_cdr(data, record.kind)
    except Exception as error:  # Damaged bytes raise all kinds.
        raise InputError(
            f"{record.topic}: the message at {record.received:.3f} s is no valid {record.kind} "
            f"({error})"
        ) from None


@dataclass
class Topic:
    kind: str
    count: int = 0
    #: In the order recorded. Of maps and of Paths, which are large, only the first and the last.
    records: list[Record] = field(default_factory=list)

    def add(self, record: Record) -> None:
        self.count += 1
        if self.kind in (GRID, PATH):
            del self.records[1:]
        self.records.append(record)


def _storage_of(file: Path) -> str:
    with file.open("rb") as stream:
        start = stream.read(16)
    for mark, storage in _MARKS.items():
        if start.startswith(mark):
            return storage
    if start.startswith(b"version https://"):
        raise InputError(f"{file}: this is a Git LFS pointer, not the bag; run 'git lfs pull'")
    raise InputError(
        f"{file}: this is no ROS 1 bag of version 2.0, and no ROS 2 bag in MCAP or SQLite"
        if start else f"{file}: the file is empty"
    )


def _in_counting_order(file: Path) -> list[tuple[str, int]]:
    return [(text, int(digits or 0)) for text, digits in re.findall(r"(\D*)(\d*)", file.name)]


def _files_of(bag: Path) -> list[Path]:
    if not bag.exists():
        raise InputError(f"{bag}: there is no such file or folder")
    folder = bag.parent if bag.name == "metadata.yaml" else bag
    if not folder.is_dir():
        return [bag]
    names = {file.name for file in folder.iterdir() if _FILE_NAME.fullmatch(file.name)}
    names -= {f"{name}.zstd" for name in names}  # Playing a bag leaves an unpacked twin.
    if not names:
        raise InputError(f"{folder}: the folder holds no .bag, .mcap or .db3 file")
    if (folder / "metadata.yaml").is_file():
        text = (folder / "metadata.yaml").read_text(errors="replace")
        listed = set(re.findall(r"([^\s/\"']+\.(?:db3|mcap))\b", text))
        for name in sorted(listed):
            if not any(here.removesuffix(".zstd").endswith(name) for here in names):
                warn(f"{folder}: {name} is missing, so the path may have a gap")
    files = sorted((folder / name for name in names), key=_in_counting_order)
    for file in files[1:]:
        if file.stat().st_size == 0:
            warn(f"{file}: the file is empty")
    return files[:1] + [file for file in files[1:] if file.stat().st_size > 0]


@contextmanager
def _prepared(file: Path) -> Iterator[tuple[Path, str]]:
    """The file unpacked, under a plain name with the ending that rosbags goes by."""
    with tempfile.TemporaryDirectory() as folder:
        content = file.resolve()
        if _storage_of(file) == "zstd":
            content = Path(folder, "unpacked")
            with zstd().open(file) as packed, content.open("wb") as unpacked:
                try:
                    while block := packed.read1(1 << 16):
                        unpacked.write(block)
                except (EOFError, zstd().ZstdError) as error:
                    warn(f"{file}: only its start can be unpacked ({error})")
        try:
            storage = _storage_of(content)
        except InputError:
            raise InputError(f"{file}: it does not unpack to a bag") from None
        link = Path(folder, "bag." + {"ros1": "bag", "mcap": "mcap", "sqlite": "db3"}[storage])
        link.symlink_to(content)
        yield link, storage


def _read_indexed(file: Path, storage: str, kinds: Collection[str]) -> Records:
    log = Path(f"{file.resolve()}-wal")
    if storage == "sqlite" and log.exists() and log.stat().st_size > 0:
        yield from read_sqlite_copy(file.resolve())  # rosbags would leave out what the log holds.
        return
    with library("rosbags.rosbag1" if storage == "ros1" else "rosbags.rosbag2").Reader(file) as bag:
        wanted = [connection for connection in bag.connections if connection.msgtype in kinds]
        for connection, received, data in bag.messages(wanted) if wanted else ():
            yield Record(
                connection.topic, connection.msgtype, received * 1e-9, data, storage == "ros1"
            )


def _collect(records: Records, kinds: Collection[str], topics: dict[str, Topic]) -> str:
    """Returns what ended the reading early, if anything did."""
    try:
        for record in records:
            if record.kind in kinds:
                topics.setdefault(topic_name(record.topic), Topic(record.kind)).add(record)
    except InputError:
        raise
    except Exception as error:  # Damaged bytes raise all kinds.
        return str(error).rstrip(".") or type(error).__name__
    return ""


def _read_file(file: Path, kinds: Collection[str]) -> dict[str, Topic]:
    topics: dict[str, Topic] = {}
    with _prepared(file) as (link, storage):
        fault = _collect(_read_indexed(link, storage, kinds), kinds, topics)
        if not fault:
            return topics
        fault = fault.replace(str(link), file.name)
        topics = {}
        _collect(salvage(link.resolve(), storage), kinds, topics)
    times = [record.received for topic in topics.values() for record in topic.records]
    warn(
        f"{file}: it is cut short, damaged or has no index ({fault}). "
        + (f"It is read from the start as far as it goes, which is {max(times) - min(times):.1f} s"
           if times else "No pose can be saved from it")
    )
    return topics


def read_topics(bags: Sequence[Path], kinds: Collection[str]) -> dict[str, Topic]:
    """The topics of these types that have messages, from all the files of one recording."""
    library("rosbags")
    files = {file.resolve(): file for bag in bags for file in _files_of(bag)}
    parts: dict[str, list[Topic]] = {}
    for file in files.values():
        for name, topic in _read_file(file, kinds).items():
            parts.setdefault(name, []).append(topic)
    topics = {}
    for name, pieces in sorted(parts.items()):
        pieces.sort(key=lambda piece: piece.records[0].received)
        for before, after in zip(pieces, pieces[1:]):
            overlap = before.records[-1].received - after.records[0].received
            if overlap > 1 and pieces[0].kind != GRID and not name.endswith("_static"):
                raise InputError(
                    f"two files hold {name} for the same time, so they are not parts of one "
                    "recording; convert each by itself"
                )
        records = [record for piece in pieces for record in piece.records]
        topics[name] = Topic(pieces[0].kind, sum(piece.count for piece in pieces), records)
    return topics
