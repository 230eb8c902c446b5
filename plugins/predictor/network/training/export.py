"""Writes the network as an ONNX model without padding, in operators that OpenCV 4.6 reads."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import onnx  # type: ignore[import]
from numpy.typing import NDArray

import model

#: Each layer's kernel, with the identity added if it is residual, and its bias.
Weights = Mapping[str, tuple[NDArray[np.float32], NDArray[np.float32]]]

#: OpenCV needs a declared size to read the file, and then takes any other.
DECLARED_SIDE = 128


class GraphBuilder:
    """The Operations that append nodes to a graph. Features are the names of tensors."""

    def __init__(self, weights: Weights) -> None:
        self.weights = weights
        self.nodes: list[Any] = []
        self.constants: list[Any] = []

    def constant(self, values: NDArray[Any]) -> str:
        name = f"constant_{len(self.constants)}"
        self.constants.append(onnx.numpy_helper.from_array(values, name))
        return name

    def node(self, operator: str, *inputs: str, **attributes: Any) -> str:
        name = f"{operator.lower()}_{len(self.nodes)}"
        self.nodes.append(onnx.helper.make_node(operator, inputs, [name], **attributes))
        return name

    def convolve(self, features: str, layer: str) -> str:
        shape = model.LAYERS[layer]
        return self.node(
            "Conv", features, *map(self.constant, self.weights[layer]),
            kernel_shape=[shape.kernel] * 2, strides=[shape.stride] * 2,
        )

    def relu(self, features: str) -> str:
        return self.node("Relu", features)

    def add(self, first: str, second: str) -> str:
        return self.node("Add", first, second)

    def enlarge(self, features: str) -> str:
        scales = self.constant(np.array([1, 1, 2, 2], np.float32))
        return self.node("Upsample", features, scales, mode="nearest")

    def select(self, features: str, channels: range, border: int) -> str:
        return self.node(
            "Slice", features, axes=[1, 2, 3],
            starts=[channels.start, border, border], ends=[channels.stop, -border, -border],
        )

    def unfold(self, features: str) -> str:
        side = model.BLOCK
        places = np.eye(side * side, dtype=np.float32).reshape(-1, 1, side, side)
        return self.node(
            "ConvTranspose", features, self.constant(places),
            kernel_shape=[side] * 2, strides=[side] * 2,
        )


def export(weights: Weights, file: Path) -> None:
    builder = GraphBuilder(weights)
    output = builder.node("Sigmoid", model.logits(builder, "belief"))
    core = DECLARED_SIDE - 2 * model.MARGIN
    tensor = onnx.helper.make_tensor_value_info
    graph = onnx.helper.make_graph(
        builder.nodes,
        "ippkit map predictor",
        [tensor("belief", onnx.TensorProto.FLOAT, [1, 4, DECLARED_SIDE, DECLARED_SIDE])],
        [tensor(output, onnx.TensorProto.FLOAT, [1, 1, core, core])],
        builder.constants,
    )
    result = onnx.helper.make_model(
        graph, opset_imports=[onnx.helper.make_opsetid("", 9)], ir_version=4
    )
    onnx.checker.check_model(result, full_check=True)
    onnx.save(result, str(file))
