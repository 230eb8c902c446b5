"""A bag's last OccupancyGrid as a map."""

import numpy as np

from .._core import InputError
from ..maps import FREE, OCCUPIED, UNKNOWN, Map
from .common import frame_name, last_part, topic_name, warn
from .poses import Poses, row_of
from .storage import GRID, Topic, decode

# The percentages of ROS 2's map saver.
_MOST_FREE = 25
_LEAST_OCCUPIED = 65


def _chosen(topics: dict[str, Topic], wanted: str | None) -> str:
    grids = [name for name, topic in topics.items() if topic.kind == GRID]
    if not grids:
        raise InputError("--map: the bag has no OccupancyGrid; record /map")
    if wanted:
        fitting = [name for name in grids if name == topic_name(wanted)]
    else:
        fitting = [name for name in grids if last_part(name) == "map"] or grids
    if len(fitting) != 1:
        raise InputError(f"choose the map with --map-topic, from: {', '.join(grids)}")
    return fitting[0]


def last_map(topics: dict[str, Topic], wanted: str | None) -> tuple[Map, str, str]:
    """The map, its topic and its frame."""
    name = _chosen(topics, wanted)
    if "costmap" in name:
        warn(f"{name} is a costmap, whose walls are inflated")
    message = decode(topics[name].records[-1])
    info, values = message.info, np.asarray(message.data)
    if values.size == 0 or values.size != info.width * info.height:
        raise InputError(
            f"{name}: the last map is {info.width} x {info.height}, and has {values.size} cells"
        )
    cells = np.full(values.shape, UNKNOWN, dtype=np.uint8)
    cells[(values >= 0) & (values <= _MOST_FREE)] = FREE
    cells[values >= _LEAST_OCCUPIED] = OCCUPIED
    origin = info.origin
    # Some mappers leave the quaternion at 0, which has no heading.
    yaw = np.nansum(Poses.of([row_of(0, origin.position, origin.orientation)]).headings())
    grid = Map(
        cells.reshape(info.height, info.width),
        float(str(np.float32(info.resolution))),  # 0.05, not 0.05000000074505806.
        (origin.position.x, origin.position.y),
        float(yaw),
    )
    return grid, name, frame_name(message.header.frame_id)
