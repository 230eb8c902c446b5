"""Writes small bags of a drive whose poses are known in closed form."""

import math

import numpy as np
from rosbags import rosbag1, rosbag2
from rosbags.typesys import Stores, get_types_from_msg, get_typestore

TF = "tf2_msgs/msg/TFMessage"


class Recorder:
    """Collects messages, and saves them as a ROS 1 bag or in one of ROS 2's storages."""

    def __init__(self, storage="mcap"):
        self.storage = storage
        self.types = get_typestore(Stores.ROS1_NOETIC if storage == "ros1" else Stores.ROS2_HUMBLE)
        if storage == "ros1":
            definition = "geometry_msgs/TransformStamped[] transforms"
            self.types.register(get_types_from_msg(definition, TF))
        self.messages = []

    def make(self, kind, *fields):
        return self.types.types[kind.replace("/", "/msg/")](*fields)

    def add(self, topic, time, kind, *fields):
        self.messages.append((topic, round(time * 1e9), self.make(kind, *fields)))

    def stamp(self, time):
        return self.make("builtin_interfaces/Time", *divmod(round(time * 1e9), 10**9))

    def header(self, time, frame):
        sequence = [0] if self.storage == "ros1" else []
        return self.make("std_msgs/Header", *sequence, self.stamp(time), frame)

    def turn(self, yaw):
        return self.make("geometry_msgs/Quaternion", 0, 0, math.sin(yaw / 2), math.cos(yaw / 2))

    def place(self, x, y, yaw=0):
        point = self.make("geometry_msgs/Point", x, y, 0)
        return self.make("geometry_msgs/Pose", point, self.turn(yaw))

    def pose(self, topic, time, frame, *place):
        header = self.header(time, frame)
        self.add(topic, time, "geometry_msgs/PoseStamped", header, self.place(*place))

    def transform(self, topic, time, parent, child, x, y, yaw=0):
        shift = self.make("geometry_msgs/Vector3", x, y, 0)
        stamped = self.make(
            "geometry_msgs/TransformStamped", self.header(time, parent), child,
            self.make("geometry_msgs/Transform", shift, self.turn(yaw)),
        )
        self.add(topic, time, "tf2_msgs/TFMessage", [stamped])

    def grid(self, topic, time, rows, *origin):
        info = self.make("nav_msgs/MapMetaData", self.stamp(time), 0.05, len(rows[0]), len(rows),
                         self.place(*origin))
        cells = np.array(rows, dtype=np.int8).ravel()
        self.add(topic, time, "nav_msgs/OccupancyGrid", self.header(time, "map"), info, cells)

    def drive(self, steps=range(41)):
        """In odom the robot drives along x at 1 m/s, while odom turns about 1,2 at 0.1 rad/s."""
        self.transform("/tf_static", 100, "base_footprint", "/base_link", 0.5, 0)
        for step in steps:
            time = step / 10
            self.transform("/tf", 100 + time, "/odom", "base_footprint", time, 0)
            self.pose("/odom", 100 + time, "odom", time + 0.5, 0)
            if step % 10 == 0:
                self.transform("/tf", 100 + time, "/map", "odom", 1, 2, time / 10)
        return self

    def save(self, path, compression=None):
        if self.storage == "ros1":
            writer, serialize = rosbag1.Writer(path), self.types.serialize_ros1
            writer.chunk_threshold = 2000
            if compression:
                writer.set_compression(writer.CompressionFormat[compression])
        else:
            plugin = rosbag2.StoragePlugin[self.storage.upper()]
            writer = rosbag2.Writer(path, version=8, storage_plugin=plugin)
            serialize = self.types.serialize_cdr
            if compression:
                writer.set_compression(
                    rosbag2.CompressionMode[compression], rosbag2.CompressionFormat.ZSTD
                )
        connections = {}
        with writer:
            for topic, time, message in self.messages:
                kind = message.__msgtype__
                if topic not in connections:
                    connections[topic] = writer.add_connection(topic, kind, typestore=self.types)
                writer.write(connections[topic], time, serialize(message, kind))
        return path


def driven(times):
    """The rows of `drive` for base_link in the map: time, x, y and heading."""
    reach, yaw = times - 100 + 0.5, (times - 100) / 10
    return np.column_stack([times, 1 + reach * np.cos(yaw), 2 + reach * np.sin(yaw), yaw])
