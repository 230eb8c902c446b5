"""Reads from the start of a bag that rosbags refuses, as it does one whose recorder was killed.

Each reader yields the messages in the order stored, and ends or raises where the file breaks off.
"""

import bz2
import mmap
import shutil
import sqlite3
import struct
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from .common import Record, Records, library, zstd

Buffer = bytes | mmap.mmap


def _unpacked(compression: bytes, data: bytes) -> bytes:
    """As much as there is of a chunk."""
    if compression in (b"", b"none"):
        return data
    if compression == b"bz2":
        return bz2.BZ2Decompressor().decompress(data)
    if compression == b"lz4":
        return bytes(library("lz4.frame").LZ4FrameDecompressor().decompress(data))
    if compression == b"zstd":
        return bytes(zstd().ZstdDecompressor().decompress(data))
    raise ValueError(f"unknown compression {compression!r}")


def _sized(buffer: Buffer, at: int, size_format: str = "<I") -> tuple[bytes, int]:
    """What follows a size, and where it ends. That is past the buffer if it is cut short."""
    (size,) = struct.unpack_from(size_format, buffer, at)
    at += struct.calcsize(size_format)
    return buffer[at:at + size], at + size


def _ros2_spelling(kind: bytes) -> str:
    parts = kind.decode().split("/")
    return f"{parts[0]}/msg/{parts[-1]}"


def _ros1_fields(header: bytes) -> dict[bytes, bytes]:
    fields, at = {}, 0
    while at < len(header):
        field, at = _sized(header, at)
        name, _, value = field.partition(b"=")
        fields[name] = value
    return fields


def _ros1_records(buffer: Buffer, at: int) -> Iterator[tuple[dict[bytes, bytes], bytes]]:
    while at < len(buffer):
        header, at = _sized(buffer, at)
        data, at = _sized(buffer, at)
        fields = _ros1_fields(header)
        if fields[b"op"] == b"\x05":
            # The chunk that was being written has the size 0, and its content follows.
            if not data and fields[b"compression"] != b"none":
                data, at = buffer[at:], len(buffer)
            yield from _ros1_records(_unpacked(fields[b"compression"], data), 0)
        elif at <= len(buffer):
            yield fields, data


def _ros1(buffer: Buffer) -> Records:
    connections = {}
    for fields, data in _ros1_records(buffer, len(b"#ROSBAG V2.0\n")):
        if fields[b"op"] == b"\x07":
            kind = _ros2_spelling(_ros1_fields(data)[b"type"])
            connections[fields[b"conn"]] = fields[b"topic"].decode(), kind
        elif fields[b"op"] == b"\x02":
            seconds, nanoseconds = struct.unpack("<II", fields[b"time"])
            yield Record(*connections[fields[b"conn"]], seconds + nanoseconds * 1e-9, data, True)


def _mcap_records(buffer: Buffer, at: int) -> Iterator[tuple[int, bytes]]:
    chunk, end_of_data = 0x06, 0x0F
    while at < len(buffer) and (code := buffer[at]) not in (0, end_of_data):
        body, at = _sized(buffer, at + 1, "<Q")
        if code == chunk:
            (checksum,) = struct.unpack_from("<I", body, 24)
            compression, start = _sized(body, 28)
            content = _unpacked(compression, _sized(body, start, "<Q")[0])
            if checksum and at <= len(buffer) and zlib.crc32(content) != checksum:
                raise ValueError("a chunk does not match its checksum")
            yield from _mcap_records(content, 0)
        elif at <= len(buffer):
            yield code, body


def _mcap(buffer: Buffer) -> Records:
    schema, channel, message = 0x03, 0x04, 0x05
    kinds, channels = {}, {}
    for code, body in _mcap_records(buffer, len(b"\x89MCAP0\r\n")):
        if code == schema:
            kinds[body[:2]] = _ros2_spelling(_sized(body, 2)[0])
        elif code == channel:
            name, at = _sized(body, 4)
            channels[body[:2]] = name.decode(), kinds.get(body[2:4], ""), _sized(body, at)[0]
        elif code == message:
            topic, kind, encoding = channels[body[:2]]
            (received,) = struct.unpack_from("<Q", body, 6)
            if encoding in (b"cdr", b"ros1"):
                yield Record(topic, kind, received * 1e-9, body[22:], encoding == b"ros1")


def read_sqlite_copy(file: Path) -> Records:
    """From a copy, so that SQLite can apply its log and the bag stays as it is."""
    with tempfile.TemporaryDirectory() as folder:
        for ending in ("", "-wal"):
            if Path(f"{file}{ending}").exists():
                shutil.copyfile(f"{file}{ending}", f"{folder}/bag{ending}")
        with closing(sqlite3.connect(f"{folder}/bag")) as database:
            database.execute("PRAGMA writable_schema=ON")  # Opens a file that is cut short.
            rows = database.execute("SELECT id, name, type FROM topics")
            topics = {row[0]: row[1:] for row in rows}
            rows = database.execute("SELECT topic_id, timestamp, data FROM messages ORDER BY id")
            for topic, received, data in rows:
                yield Record(topics[topic][0], topics[topic][1], received * 1e-9, data, False)


def salvage(file: Path, storage: str) -> Records:
    if storage == "sqlite":
        yield from read_sqlite_copy(file)
        return
    with file.open("rb") as stream, mmap.mmap(stream.fileno(), 0, prot=mmap.PROT_READ) as buffer:
        yield from _ros1(buffer) if storage == "ros1" else _mcap(buffer)
