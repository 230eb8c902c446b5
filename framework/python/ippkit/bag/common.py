"""What the parts of the bag reader share."""

import importlib
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

from .._core import InputError


class Record(NamedTuple):
    """A message as it is stored."""

    topic: str
    kind: str  #: Its type, as ROS 2 spells it.
    received: float  #: Seconds.
    data: bytes
    is_ros1: bool


Records = Iterator[Record]


def library(name: str) -> Any:
    """A module of rosbags or of a package that it brings."""
    try:
        return importlib.import_module(name)
    except ImportError as error:
        raise InputError(
            f"reading bags needs the package rosbags ({error}). Install it with: "
            f"{sys.executable} -m pip install --upgrade rosbags. It is ippkit's extra 'bags'; "
            "Debian's own Python needs a virtual environment for it"
        ) from None


def zstd() -> Any:
    return library("compression.zstd" if sys.version_info >= (3, 14) else "backports.zstd")


def printable(text: str) -> str:
    """Keeps a bag's names from steering the terminal."""
    return "".join(
        letter if letter.isprintable() or letter == "\n" else ascii(letter)[1:-1] for letter in text
    )


def warn(text: str) -> None:
    print(printable(f"warning: {text}"), file=sys.stderr)


def frame_name(text: str) -> str:
    """ROS 1 allows a slash in front."""
    return text.lstrip("/")


def topic_name(text: str) -> str:
    return "/" + text.lstrip("/")


def last_part(name: str) -> str:
    return name.rpartition("/")[2]


def is_map_frame(frame: str) -> bool:
    return last_part(frame) in ("map", "world")
