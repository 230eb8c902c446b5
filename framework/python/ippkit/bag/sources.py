"""Where in a bag the robot's poses are, and how each such source is read."""

import math
import re
import shlex
from dataclasses import dataclass
from typing import Any

from .._core import InputError
from .common import frame_name, is_map_frame, topic_name, warn
from .frames import FrameTree, stamp_of
from .poses import Poses, Row, row_of
from .storage import MODELS, PATH, TRANSFORMS, Topic, decode

POSE_KINDS = (
    "nav_msgs/msg/Odometry",
    *(f"geometry_msgs/msg/{name}" for name in (
        "PoseStamped", "PoseWithCovarianceStamped", "Pose", "PoseWithCovariance", "Pose2D",
        "TransformStamped")),
    PATH,
)
TREE_KINDS = (*TRANSFORMS, MODELS)

_GOAL = re.compile(
    r"(^|[/_])(goals?|target|cmd|command|setpoint|desired|way_?points?|plan|initialpose)($|[/_])"
)


@dataclass(frozen=True)
class Source:
    """A topic of poses, or a frame in a topic of transforms."""

    topic: str
    frame: str = ""

    def flags(self) -> str:
        topic = [] if self.topic == "/tf" else ["--topic", self.topic]
        return shlex.join(topic + (["--frame", self.frame] if self.frame else []))


@dataclass(frozen=True)
class Track:
    source: Source
    poses: Poses
    frame: str  #: The one that the poses are in; empty if the messages name none.


def _row_in(message: Any, received: float) -> Row:
    time = stamp_of(message.header, received) if hasattr(message, "header") else received
    if hasattr(message, "transform"):
        return row_of(time, message.transform.translation, message.transform.rotation)
    if hasattr(message, "theta"):
        half = message.theta / 2 if math.isfinite(message.theta) else math.nan
        return time, message.x, message.y, 0, 0, 0, math.sin(half), math.cos(half)
    while hasattr(message, "pose"):
        message = message.pose
    return row_of(time, message.position, message.orientation)


def _frame_in(message: Any) -> str:
    return frame_name(message.header.frame_id) if hasattr(message, "header") else ""


class Bag:
    def __init__(self, topics: dict[str, Topic]) -> None:
        self._topics = topics
        self._trees: dict[str, FrameTree] = {}
        self._pose_topics = [name for name, topic in topics.items() if topic.kind in POSE_KINDS]
        # Robots that each have a /tf of their own use the same frame names, so trees stay apart.
        self._tree_topics = sorted({
            name.removesuffix("_static") for name, topic in topics.items()
            if topic.kind in TREE_KINDS
        })

    def candidates(self) -> list[Source]:
        """What may be the robot's poses. Goals are left out, and Paths unless there is no other."""
        sources = [Source(topic, frame) for topic in self._tree_topics if topic in self._topics
                   for frame in self._robots_in(topic)]
        names = [name for name in self._pose_topics if not _GOAL.search(name)]
        sources += [Source(name) for name in names if self._topics[name].kind != PATH]
        return sources or [Source(name) for name in names]

    def listing(self) -> str:
        """A line for each candidate, and for each other topic of poses."""
        likely = self.candidates()
        others = [Source(name) for name in self._pose_topics if Source(name) not in likely]
        width = max((len(source.flags()) for source in likely + others), default=0)
        return "\n".join(
            f"  {source.flags():{width}}  {self._summary(source)}"
            + ("" if source in likely else "; perhaps a goal or a plan")
            for source in likely + others
        )

    def choose(self, topic: str | None, frame: str | None, needs_frame: bool = False) -> Source:
        """With `needs_frame`, only transforms count unless a topic is named."""
        name = topic_name(topic).removesuffix("_static") if topic else None
        if name in self._pose_topics:
            if frame:
                raise InputError(
                    f"{name} holds poses, so --frame has nothing to choose. To move them into "
                    "another frame, use --map-frame"
                )
            return Source(name)
        if name and name not in self._tree_topics:
            raise self._refusal(f"the bag has no poses on {name}")
        if frame:
            return self._source_of(frame_name(frame), [name] if name else self._tree_topics)
        sources = [one for one in self.candidates() if name in (None, one.topic)]
        sources = [one for one in sources if one.frame or not needs_frame] or sources
        if len(sources) != 1:
            raise self._refusal("the bag has several sources of poses" if sources
                                else "nothing in the bag is clearly the robot's pose")
        return sources[0]

    def read(self, source: Source, map_frame: str | None) -> Track:
        """A topic's poses stay in their own frame unless `map_frame` is given."""
        if source.frame:
            tree = self._tree(source.topic)
            target = map_frame or tree.map_frame_for(source.frame)
            if target == source.frame:
                raise self._refusal(
                    f"--frame names the robot's frame, and '{target}' is the one to give its poses "
                    "in, which is --map-frame"
                )
            return Track(source, tree.track(source.frame, target), target)
        rows, frames = self._rows_of(source.topic)
        if len(frames) > 1:
            raise InputError(
                f"{source.topic} has poses in several frames: {', '.join(sorted(frames))}; "
                "use the robot's --frame instead"
            )
        poses, frame = Poses.of(rows), frames.pop() if frames else ""
        if len(poses) < len(rows):
            warn(f"{source.topic}: {len(rows) - len(poses)} poses are not finite, and are left out")
        if len(poses) == 0:
            raise InputError(f"{source.topic} holds no pose")
        if _GOAL.search(source.topic):
            warn(f"{source.topic} is named like a goal or a plan, not like where the robot was")
        if map_frame and frame and frame != map_frame:
            poses = self._tree(self._tree_beside(source.topic)).into(poses, frame, map_frame)
        return Track(source, poses, map_frame or frame)

    def way_into_map(self, track: Track) -> str | None:
        """The map's frame, if transforms lead there from that of a topic's poses."""
        frame = self._tree(self._tree_beside(track.source.topic)).map_frame_for(track.frame)
        return frame if is_map_frame(frame) and frame != track.frame else None

    def _refusal(self, cause: str) -> InputError:
        listing = self.listing()
        frames = {frame for topic in self._tree_topics for frame in self._frames_in(topic)}
        if listing:
            return InputError(f"{cause}. Choose one:\n{listing}")
        if frames:
            return InputError(f"{cause}. Choose a --frame from: {', '.join(sorted(frames))}")
        return InputError("the bag has no poses, odometry or transforms; record /tf and /tf_static")

    def _source_of(self, frame: str, topics: list[str]) -> Source:
        having = [topic for topic in topics if frame in self._frames_in(topic)]
        if "/tf" in having or len(having) == 1:
            return Source("/tf" if "/tf" in having else having[0], frame)
        if having:
            raise InputError(f"'{frame}' is in {' and '.join(having)}; choose one with --topic")
        frames = sorted({one for topic in topics for one in self._frames_in(topic)})
        if not frames:
            raise self._refusal("the bag has no transforms")
        raise InputError(f"the bag has no frame '{frame}'; it has: {', '.join(frames)}")

    def _frames_in(self, topic: str) -> list[str]:
        if topic in self._topics and self._topics[topic].kind == MODELS:
            return list(decode(self._topics[topic].records[-1]).name)  # All of them take long.
        return self._tree(topic).frames()

    def _robots_in(self, topic: str) -> list[str]:
        if self._topics[topic].kind != MODELS:
            return self._tree(topic).robots()
        records = self._topics[topic].records
        return FrameTree(records[::max(1, len(records) // 20)], []).robots()

    def _tree_beside(self, topic: str) -> str:
        """The /tf of the nearest namespace."""
        near = [one for one in self._tree_topics
                if one.endswith("/tf") and topic.startswith(one.removesuffix("tf"))]
        return max(near, key=len, default="/tf")

    def _tree(self, topic: str) -> FrameTree:
        if topic not in self._trees:
            moving, static = (
                self._topics[name].records if name in self._topics else []
                for name in (topic, f"{topic}_static")
            )
            if not static and topic.endswith("/tf") and "/tf_static" in self._topics:
                static = self._topics["/tf_static"].records
            self._trees[topic] = FrameTree(moving, static)
        return self._trees[topic]

    def _rows_of(self, name: str) -> tuple[list[Row], set[str]]:
        topic = self._topics[name]
        if topic.kind == PATH:
            first, last = decode(topic.records[0]), decode(topic.records[-1])
            rows = [_row_in(pose, topic.records[-1].received) for pose in last.poses]
            starts = [_row_in(path.poses[0], 0)[1:3] for path in (first, last) if path.poses]
            if starts and math.dist(starts[0], starts[-1]) > 1:
                raise InputError(
                    f"the first and the last Path on {name} begin at different places, so they "
                    "look like plans and not like the way driven"
                )
            warn(f"{name}: its last Path is taken for the way driven; check that it is no plan")
            return rows, {_frame_in(last)} - {""}
        rows, frames, children = [], set(), set()
        for record in topic.records:
            message = decode(record)
            rows.append(_row_in(message, record.received))
            frames.add(_frame_in(message))
            children.add(frame_name(getattr(message, "child_frame_id", "")))
        if len(children) > 1:
            raise InputError(f"{name} mixes the poses of {' and '.join(sorted(children))}")
        return rows, frames - {""}

    def _summary(self, source: Source) -> str:
        if source.frame:
            is_models = self._topics[source.topic].kind == MODELS
            target = "world" if is_models else self._tree(source.topic).map_frame_for(source.frame)
            return f"transforms, in frame '{target}'"
        topic = self._topics[source.topic]
        frame = _frame_in(decode(topic.records[-1]))
        where = f"in frame '{frame}'" if frame else "in no named frame"
        return f"{topic.count} {topic.kind.rpartition('/')[2]}, {where}"
