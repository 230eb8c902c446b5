"""Trains the network on collect.py's windows and writes it as ONNX. Needs torch and onnx."""

import argparse
import math
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import torch  # type: ignore[import]

import export
import model
import windows
from windows import Bytes

Tensor = Any

BATCH = 16
#: The side of a training sample, and the rim of it that sees too little context to be scored.
SAMPLE, RIM = 96, 8
MUON_RATE, ADAM_RATE, MOMENTUM, WEIGHT_DECAY = 0.008, 0.003, 0.9, 0.03
#: Their inputs or outputs are cells and not features, which does not suit Muon.
OUTER_LAYERS = ("to_half", "nearness", "logits")


class Network:
    """The weights, and the Operations that run them with padding."""

    def __init__(self) -> None:
        self.kernels: dict[str, Tensor] = {}
        self.biases: dict[str, Tensor] = {}
        for name, layer in model.LAYERS.items():
            kernel = torch.randn(layer.outputs, layer.inputs, layer.kernel, layer.kernel)
            gain = 0.3 if layer.residual or name == "logits" else 1.2
            self.kernels[name] = (kernel * gain / math.sqrt(kernel[0].numel())).requires_grad_()
            self.biases[name] = torch.zeros(layer.outputs, requires_grad=True)

    def kernel(self, layer: str) -> Tensor:
        """A residual connection is part of the kernel, so it costs nothing to run."""
        kernel = self.kernels[layer]
        if model.LAYERS[layer].residual:
            identity = torch.eye(len(kernel))[..., None, None]
            return kernel + torch.nn.functional.pad(identity, [1] * 4)
        return kernel

    def convolve(self, features: Tensor, layer: str) -> Tensor:
        shape = model.LAYERS[layer]
        padding = (shape.kernel - shape.stride) // 2
        return torch.conv2d(features, self.kernel(layer), self.biases[layer], shape.stride, padding)

    def relu(self, features: Tensor) -> Tensor:
        return features.relu_()

    def add(self, first: Tensor, second: Tensor) -> Tensor:
        return first + second

    def enlarge(self, features: Tensor) -> Tensor:
        return torch.nn.functional.interpolate(features, scale_factor=2)

    def select(self, features: Tensor, channels: range, border: int) -> Tensor:
        if len(channels) == features.shape[1]:
            return features
        part = features[:, channels.start:channels.stop]
        return part.contiguous(memory_format=torch.channels_last)

    def unfold(self, features: Tensor) -> Tensor:
        return torch.pixel_shuffle(features, model.BLOCK)

    def weights(self) -> export.Weights:
        return {
            name: (self.kernel(name).detach().numpy(), self.biases[name].detach().numpy())
            for name in model.LAYERS
        }


def unpack(batch: Bytes) -> tuple[Tensor, Tensor, Tensor]:
    """The network's input, the labels and the depths."""
    state, depth = batch & windows.STATE_BITS, batch >> windows.DEPTH_SHIFT & windows.DEPTH_BITS
    belief = np.empty((4, *batch.shape), np.float32)
    belief[model.FREE] = state == windows.FREE
    belief[model.OCCUPIED] = state == windows.OCCUPIED
    belief[model.FRONTIER] = depth == 1
    belief[model.NEARNESS] = (windows.DEPTH + 1 - depth) * (depth > 0) / np.float32(windows.DEPTH)
    label = torch.from_numpy(batch >> windows.LABEL_SHIFT).float()
    return torch.from_numpy(belief).transpose(0, 1), label, torch.from_numpy(depth)


def batches(rng: np.random.Generator, samples: Bytes) -> Iterator[Bytes]:
    """Endless. Each window is cut at a random place, and mirrored in one of the eight ways."""
    def varied(window: Bytes) -> Bytes:
        row, column = rng.integers(windows.SIDE - SAMPLE + 1, size=2)
        part = np.rot90(window[row:row + SAMPLE, column:column + SAMPLE], int(rng.integers(4)))
        return part.T if rng.random() < 0.5 else part

    while True:
        order = rng.permutation(len(samples))
        for indices in order[:len(order) // BATCH * BATCH].reshape(-1, BATCH):
            yield np.stack([varied(samples[index]) for index in indices])


def loss_of(network: Network, batch: Bytes) -> Tensor:
    """Cross entropy, with cells at a frontier counting four times as much as the deepest.

    The weight depends only on the input, so the best answer is still the true probability.
    """
    belief, label, depth = unpack(batch)
    inner = (..., slice(RIM, -RIM), slice(RIM, -RIM))
    weight = (depth[inner] > 0) * (1 + 3 * belief[:, model.NEARNESS][inner] ** 2)
    return torch.nn.functional.binary_cross_entropy_with_logits(
        model.logits(network, belief)[:, 0][inner], label[inner], weight
    )


def orthogonalised(matrix: Tensor) -> Tensor:
    """Moves all singular values near 1, by the Newton-Schulz steps of the Muon optimiser."""
    matrix = matrix / (matrix.norm() + 1e-12)
    for _ in range(5):
        gram = matrix @ matrix.T
        matrix = 3.4445 * matrix + (2.0315 * gram @ gram - 4.775 * gram) @ matrix
    return matrix


def rate_share(step: int, steps: int) -> float:
    """The learning rates warm up, hold for half of the steps, and then fall to nothing."""
    return min(step / 50, 1, 2 * (steps + 1 - step) / steps)


def train(network: Network, samples: Bytes, steps: int, rng: np.random.Generator) -> None:
    inner = [kernel for name, kernel in network.kernels.items() if name not in OUTER_LAYERS]
    outer = [network.kernels[name] for name in OUTER_LAYERS] + list(network.biases.values())
    velocities = [torch.zeros_like(kernel) for kernel in inner]
    adam = torch.optim.Adam(outer, betas=(MOMENTUM, 0.99))
    losses = []
    for step, batch in zip(range(1, steps + 1), batches(rng, samples)):
        loss = loss_of(network, batch)
        loss.backward()
        torch.nn.utils.clip_grad_norm_(inner + outer, 1.0)
        rate = rate_share(step, steps)
        adam.param_groups[0]["lr"] = rate * ADAM_RATE
        adam.step()
        adam.zero_grad()
        with torch.no_grad():
            for kernel, velocity in zip(inner, velocities):
                velocity.mul_(MOMENTUM).add_(kernel.grad)
                direction = orthogonalised((kernel.grad + MOMENTUM * velocity).flatten(1))
                kernel -= rate * MUON_RATE * (direction.view_as(kernel) + WEIGHT_DECAY * kernel)
                kernel.grad = None
        losses.append(loss.item())
        if step % 500 == 0 or step == steps:
            seconds = time.process_time()
            print(f"step {step}: loss {np.mean(losses[-500:]):.4f}, {seconds:.0f} s", flush=True)


def measures(network: Network, samples: Bytes) -> str:
    """Over the cells with a depth, in the part of each window that has a whole margin."""
    core = (..., slice(model.MARGIN, -model.MARGIN), slice(model.MARGIN, -model.MARGIN))
    guesses, truths = [], []
    for first in range(0, len(samples), BATCH):
        belief, label, depth = unpack(samples[first:first + BATCH])
        with torch.no_grad():
            guesses.append(model.logits(network, belief)[:, 0][core].sigmoid()[depth[core] > 0])
        truths.append(label[core][depth[core] > 0])
    guess, truth = torch.cat(guesses), torch.cat(truths)
    entropy = torch.nn.functional.binary_cross_entropy(guess, truth)
    iou = ((guess > 0.5) & (truth > 0)).sum() / ((guess > 0.5) | (truth > 0)).sum()
    gaps = torch.bincount((guess * 10).long().clamp(max=9), (guess - truth).double())
    return (
        f"cross entropy {entropy:.3f}, IoU {iou:.3f}, "
        f"calibration error {gaps.abs().sum() / len(guess):.3f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("windows", type=Path, help="the folder that collect.py filled")
    parser.add_argument("out", type=Path, help="the ONNX file to write")
    parser.add_argument("--steps", type=int, default=7000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    try:
        samples = np.concatenate(list(np.load(arguments.windows / "train.npz").values()))
        validation = dict(np.load(arguments.windows / "validation.npz"))
    except OSError as error:
        parser.exit(2, f"{error}; collect.py writes that file\n")
    if len(samples) < BATCH:
        parser.exit(2, f"{arguments.windows}: it holds fewer than {BATCH} training windows\n")
    arguments.out.parent.mkdir(parents=True, exist_ok=True)

    torch.set_num_threads(1)  # The order of sums, and so the weights, depend on the thread count.
    torch.set_flush_denormal(True)
    torch.manual_seed(arguments.seed)
    network = Network()
    train(network, samples, arguments.steps, np.random.default_rng(arguments.seed))
    export.export(network.weights(), arguments.out)
    for source, held_out in sorted(validation.items()):
        print(f"{source}: {measures(network, held_out)}")


if __name__ == "__main__":
    main()
