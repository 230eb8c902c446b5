"""The network: a small U-Net that keeps nearly all its weights at a quarter and an eighth of the
resolution. It is written once, in terms of Operations, which training and export each supply.

Training pads every convolution. The exported model pads none and crops instead, so it spends no
work on the margin, and gives the same answer however a map is cut into windows.
"""

from typing import Any, NamedTuple, Protocol

Features = Any

#: The input's channels.
FREE, OCCUPIED, FRONTIER, NEARNESS = range(4)
#: How much smaller than its input the exported model's output is, in cells on each side.
MARGIN = 32
#: The last layer predicts a square of this many cells across from each of its features.
BLOCK = 4


class Layer(NamedTuple):
    inputs: int
    outputs: int
    kernel: int
    stride: int = 1
    #: The layer's input is added to its output.
    residual: bool = False


HALF, QUARTER, EIGHTH, HEAD = 12, 32, 56, 64
LAYERS = {
    "to_half": Layer(3, HALF, 4, 2),
    "to_quarter": Layer(HALF, QUARTER, 4, 2),
    "to_eighth": Layer(QUARTER, EIGHTH, 2, 2),
    "wide_1": Layer(EIGHTH, EIGHTH, 3, residual=True),
    "wide_2": Layer(EIGHTH, EIGHTH, 3, residual=True),
    "wide_3": Layer(EIGHTH, EIGHTH, 3, residual=True),
    "from_eighth": Layer(EIGHTH, QUARTER, 1),
    "fine_1": Layer(QUARTER, QUARTER, 3, residual=True),
    "fine_2": Layer(QUARTER, QUARTER, 3, residual=True),
    "nearness": Layer(1, QUARTER, 4, 4),
    "merge": Layer(QUARTER, QUARTER, 3, residual=True),
    "head": Layer(QUARTER, HEAD, 1),
    "logits": Layer(HEAD, BLOCK * BLOCK, 1),
}


class Operations(Protocol):
    def convolve(self, features: Features, layer: str) -> Features: ...

    def relu(self, features: Features) -> Features: ...

    def add(self, first: Features, second: Features) -> Features: ...

    def enlarge(self, features: Features) -> Features:
        """Repeats each value two by two times."""

    def select(self, features: Features, channels: range, border: int) -> Features:
        """Some channels. Where convolutions do not pad, `border` values are cut off each side."""

    def unfold(self, features: Features) -> Features:
        """Lays each place's channels out as a square of BLOCK by BLOCK cells."""


def logits(ops: Operations, belief: Features) -> Features:
    def through(features: Features, *layers: str) -> Features:
        for layer in layers:
            features = ops.relu(ops.convolve(features, layer))
        return features

    # A frontier depends on the cells beside it, which takes up one cell of the margin.
    quarter = through(ops.select(belief, range(NEARNESS), 1), "to_half", "to_quarter")
    wide = through(quarter, "to_eighth", "wide_1", "wide_2", "wide_3")
    fine = through(ops.select(quarter, range(QUARTER), 4), "fine_1", "fine_2")
    # Nearness depends on the belief 25 cells away, so it joins late, to stay within the margin.
    near = ops.select(belief, range(NEARNESS, NEARNESS + 1), MARGIN - BLOCK)
    joined = ops.add(ops.enlarge(ops.convolve(wide, "from_eighth")), fine)
    joined = ops.relu(ops.add(joined, ops.convolve(near, "nearness")))
    return ops.unfold(ops.convolve(through(joined, "merge", "head"), "logits"))
