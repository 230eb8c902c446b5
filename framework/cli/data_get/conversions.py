"""Turns the sources' files into maps. docs/reference/suites.md states each rule."""

import math
import struct
import zlib
from dataclasses import dataclass

from problems import BadInput

OCCUPIED, UNKNOWN, FREE = 0, 205, 254

OFFICE_RESOLUTION = 0.125
OFFICE_MARGIN = 10.0
OFFICE_WIDTH, OFFICE_HEIGHT = 1216, 512
OFFICE_INSIDE = (671, 251)  # The cell of the first start.
SAMPLES_PER_CELL = 8

DUNGEON_FREE_THRESH = 1 - 150 / 255
DUNGEON_STRIDE = 4


@dataclass(frozen=True)
class Cells:
    """A map in a ROS map saver's greys, from the top row down."""

    rows: list[bytes]

    @staticmethod
    def from_pgm(content: bytes) -> "Cells":
        _, size, _, greys = content.split(b"\n", 3)
        width = int(size.split()[0])
        return Cells([greys[begin:begin + width] for begin in range(0, len(greys), width)])

    def png(self) -> bytes:
        def chunk(body: bytes) -> bytes:
            return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))

        header = struct.pack(">IIB4x", len(self.rows[0]), len(self.rows), 8)
        pixels = zlib.compress(b"".join(b"\0" + row for row in self.rows))
        chunks = (b"IHDR" + header, b"IDAT" + pixels, b"IEND")
        return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks))

    def moving_ai(self) -> bytes:
        letters = bytes(ord("." if grey == FREE else "@") for grey in range(256))
        header = f"type octile\nheight {len(self.rows)}\nwidth {len(self.rows[0])}\nmap\n"
        return header.encode() + b"".join(row.translate(letters) + b"\n" for row in self.rows)


def read_walls(table: bytes, name: str) -> list[list[float]]:
    walls = []
    for number, line in enumerate(table.decode("utf-8-sig", "replace").splitlines(), 1):
        if not line.strip():
            continue
        try:
            wall = [float(field) for field in line.split(",")]
        except ValueError:
            wall = []
        if len(wall) != 4 or not all(map(math.isfinite, wall)):
            raise BadInput(f"{name}:{number}: expected a wall as four numbers: x0,y0,x1,y1")
        walls.append(wall)
    if not walls:
        raise BadInput(f"{name}: holds no walls")
    return walls


def rasterised_office(table: bytes, name: str) -> Cells:
    walls = read_walls(table, name)
    origin = [min(min(wall[axis::2]) for wall in walls) - OFFICE_MARGIN for axis in (0, 1)]
    rows = [bytearray([UNKNOWN]) * OFFICE_WIDTH for _ in range(OFFICE_HEIGHT)]
    for wall in walls:
        x0, y0, x1, y1 = ((wall[i] - origin[i % 2]) / OFFICE_RESOLUTION for i in range(4))
        if max(x0, x1) >= OFFICE_WIDTH - 1 or max(y0, y1) >= OFFICE_HEIGHT - 1:
            raise BadInput(f"{name}: the walls span more than the office's map")
        steps = max(1, math.ceil(math.hypot(x1 - x0, y1 - y0) * SAMPLES_PER_CELL))
        for share in (step / steps for step in range(steps + 1)):
            rows[int(y0 + share * (y1 - y0))][int(x0 + share * (x1 - x0))] = OCCUPIED
    pending = [OFFICE_INSIDE]
    while pending:
        x, y = pending.pop()
        if 0 <= x < OFFICE_WIDTH and 0 <= y < OFFICE_HEIGHT and rows[y][x] == UNKNOWN:
            rows[y][x] = FREE
            pending += [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
    return Cells([bytes(row) for row in reversed(rows)])


def thinned_dungeon(image: Cells) -> Cells:
    return Cells([row[::DUNGEON_STRIDE] for row in image.rows[::DUNGEON_STRIDE]])
