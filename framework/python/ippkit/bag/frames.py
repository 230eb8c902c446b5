"""The tree of frames that /tf and /tf_static describe."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._core import InputError
from .common import Record, frame_name, is_map_frame, last_part, warn
from .poses import Floats, Poses, Row, row_of
from .storage import MODELS, decode

_BASES = ("base_link", "base_footprint", "base")
#: Seconds by which stamps may be out of order before the clock counts as set back.
_DISORDER = 5.0


def stamp_of(header: Any, received: float) -> float:
    """Some nodes leave the stamp at 0."""
    return float(header.stamp.sec + header.stamp.nanosec * 1e-9) or received


def _transforms_in(record: Record) -> Iterable[tuple[str, str, Row]]:
    message = decode(record)
    if record.kind == MODELS:
        for name, pose in zip(message.name, message.pose):
            yield "world", name, row_of(record.received, pose.position, pose.orientation)
        return
    for one in message.transforms:
        time = stamp_of(one.header, record.received)
        row = row_of(time, one.transform.translation, one.transform.rotation)
        # Gazebo's bridge gives the poses of models no parent.
        yield frame_name(one.header.frame_id) or "world", frame_name(one.child_frame_id), row


class FrameTree:
    def __init__(self, moving: Iterable[Record], static: Iterable[Record]) -> None:
        rows: dict[str, dict[str, list[Row]]] = {}
        for record in static:
            for parent, child, row in _transforms_in(record):
                rows[child] = {parent: [row]}
        for record in moving:
            for parent, child, row in _transforms_in(record):
                rows.setdefault(child, {}).setdefault(parent, []).append(row)
        self._parents: dict[str, str] = {}
        self._rivals: dict[str, list[str]] = {}
        self._links: dict[str, Poses] = {}
        for child, by_parent in rows.items():
            parent, *self._rivals[child] = sorted(by_parent, key=lambda one: -len(by_parent[one]))
            link = Poses.of(by_parent[parent])
            link = link[np.isfinite(link.turns).all(axis=1)]
            if child and len(link) > 0:
                self._parents[child] = parent
                self._links[child] = link if link.changes() else link[:1]

    def frames(self) -> list[str]:
        return sorted({*self._parents, *self._parents.values()})

    def ancestors(self, frame: str) -> list[str]:
        """From the frame itself up to the top of its tree."""
        chain = [frame]
        while chain[-1] in self._parents:
            if self._parents[chain[-1]] in chain:
                raise InputError(f"the frames {', '.join(chain)} form a loop")
            chain.append(self._parents[chain[-1]])
        return chain

    def robots(self) -> list[str]:
        """One base for each namespace; without any, the frames that move."""
        bases: dict[str, str] = {}
        for name in _BASES:
            for frame in self._links:
                if last_part(frame) == name:
                    bases.setdefault(frame.removesuffix(name), frame)
        return sorted(bases.values()) or sorted(
            frame for frame, link in self._links.items()
            if link.moves() and "odom" not in last_part(frame) and not is_map_frame(frame)
        )

    def map_frame_for(self, frame: str) -> str:
        """The frame in its tree that is called map, else world, else the top one."""
        chain = self.ancestors(frame)
        beside = [one for one in self.frames()
                  if one == "map" and self.ancestors(one)[-1] == chain[-1]]
        for name in ("map", "world"):
            for candidate in chain[1:] + beside:
                if last_part(candidate) == name and candidate != frame:
                    return candidate
        return chain[-1]

    def track(self, frame: str, target: str) -> Poses:
        """The frame's poses in `target`, at the stamps of the nearest link that moves."""
        up, down = self._way(frame, target)
        links = [self._links[child] for child in up + down]
        paces = [link for link in links if link.moves()] or [max(links, key=len)]
        return self.into(Poses.identity(np.unique(paces[0].times)), frame, target)

    def into(self, poses: Poses, frame: str, target: str) -> Poses:
        """Poses in `frame` as poses in `target`, at those times that every link spans."""
        up, down = self._way(frame, target)
        links = [self._in_order(child) for child in up + down]
        for child, link in zip(up + down, links):
            poses = self._spanned(poses, child, link.times)
        for link in links[:len(up)]:
            poses = link.at(poses.times) @ poses
        for link in links[len(up):]:
            poses = link.at(poses.times).inverse() @ poses
        return poses

    def _way(self, frame: str, target: str) -> tuple[list[str], list[str]]:
        """The children of the links that lead up from `frame`, and then down to `target`."""
        up, down = self.ancestors(frame), self.ancestors(target)
        if up[-1] != down[-1]:
            raise InputError(
                f"no transforms lead from '{frame}' to '{target}'; the frames are: "
                + (", ".join(self.frames()) or "none")
            )
        return [one for one in up if one not in down], [one for one in down[::-1] if one not in up]

    def _name(self, child: str) -> str:
        return f"the transform from '{self._parents[child]}' to '{child}'"

    def _in_order(self, child: str) -> Poses:
        link = self._links[child]
        if self._rivals[child]:
            warn(f"'{child}' also has the parent '{self._rivals[child][0]}'; only "
                 f"{self._name(child)} is used")
        if (np.diff(link.times) < -_DISORDER).any():
            raise InputError(
                f"the stamps of {self._name(child)} go back by {-np.diff(link.times).min():.1f} s: "
                "a simulation was reset, or two nodes publish it. Cut the bag to one run, or use "
                "a pose's --topic"
            )
        return link[np.unique(link.times, return_index=True)[1]]

    def _spanned(self, poses: Poses, child: str, times: Floats) -> Poses:
        if len(times) == 1:
            return poses
        kept = poses[(poses.times >= times[0]) & (poses.times <= times[-1])]
        span = f"{self._name(child)} is known only from {times[0]:.1f} s to {times[-1]:.1f} s"
        if len(kept) == 0:
            raise InputError(f"{span}, and no pose is from that time. Do all nodes use one clock?")
        lost = poses.steps().sum() - kept.steps().sum()
        if lost > 0.05:
            warn(f"{span}; {len(poses) - len(kept)} poses outside that are left out, in which the "
                 "robot moves")
        return kept
