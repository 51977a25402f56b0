"""Trains the network that names chords.

It folds the octaves into channels and then convolves around the circle of pitch classes, so what it
learns about one root it knows about all twelve. It first learns from synthesised music alone,
and then also from recordings that it has labelled itself.
"""

import argparse
from pathlib import Path

import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional

from features import Example, colour, load, stretch
from layers import Convolution, Edge, Fold, Residual, Sequence, fit, linear
from model_labels import label
from theory import QUALITIES, transpose_chords

WIDTH = 32
CROP_FRAMES = 80
BATCH = 8
RECORDED_PER_BATCH = 3
CHECKED = 60  # pieces that are not learned from


def chord_network() -> Sequence:
    def over_time(dilation: int) -> Residual:
        return Residual(Convolution(WIDTH, WIDTH, 5, dilation), linear(WIDTH, WIDTH))

    def over_pitch() -> Residual:
        return Residual(Convolution(WIDTH, 16, bands=12, edge=Edge.WRAP), linear(16, WIDTH))

    return Sequence(
        Convolution(3, 8, frames=3, bands=3, edge=Edge.ZEROS, normalised=False),
        Fold(12),
        Convolution(8 * 7, 16),
        Convolution(16, WIDTH, bands=12, edge=Edge.WRAP),
        over_time(1),
        over_time(3),
        over_pitch(),
        over_time(6),
        over_pitch(),
        linear(WIDTH, len(QUALITIES) + 1),
    )


def chord_logits(model: nn.Module, pitch: np.ndarray) -> Tensor:
    """From batch by band by frame, to batch by class by frame."""
    semitones = torch.from_numpy(pitch.astype(np.float32)).unflatten(1, (-1, 3))
    out = model(semitones.transpose(1, 2)).float()
    return torch.cat([out[:, :-1].flatten(1, 2), out[:, -1].mean(1, keepdim=True)], 1)


def crop(random: np.random.Generator, example: Example) -> tuple[np.ndarray, np.ndarray]:
    assert example.chords is not None
    speed = random.uniform(0.85, 1.15)
    start = random.integers(max(1, len(example.chords) - CROP_FRAMES * speed))
    frames = np.minimum(start + speed * np.arange(CROP_FRAMES), len(example.chords) - 1)
    pitch, chords = stretch(example.pitch, frames), example.chords[np.rint(frames).astype(int)]
    semitones = random.integers(-3, 4)
    bands = np.arange(len(pitch)) - 3 * semitones + random.normal(0, 0.15)
    return colour(random, stretch(pitch.T, bands).T), transpose_chords(chords, semitones)


def chord_odds(model: nn.Module, example: Example) -> Tensor:
    """Probabilities by class and frame."""
    with torch.no_grad():
        return chord_logits(model, example.pitch[None])[0].softmax(0)


def train(model: nn.Module, pools: list[list[Example]], checked: list[Example], steps: int) -> None:
    """Learns from batches that hold one crop from each of the pools."""
    random = np.random.default_rng(steps)

    def loss() -> Tensor:
        rows = [crop(random, pool[random.integers(len(pool))]) for pool in pools]
        pitch, chords = map(np.array, zip(*rows))
        logits = chord_logits(model, pitch)
        return functional.cross_entropy(logits, torch.from_numpy(chords), label_smoothing=0.02)

    def report() -> str:
        right = [chord_odds(model, piece).argmax(0).numpy() == piece.chords for piece in checked]
        return f"frames right on unseen pieces {np.mean(right):.3f}"

    fit(model, loss, steps, report, rate=6e-3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("weights", type=Path)
    parser.add_argument("--synthetic-steps", type=int, default=4000)
    parser.add_argument("--mixed-steps", type=int, default=12_000)
    args = parser.parse_args()

    torch.manual_seed(0)
    synthetic, recorded = load(args.work, "synthetic"), load(args.work, "recorded")
    synthetic = [example for example in synthetic if example.chords is not None]
    kept_back = min(CHECKED, len(synthetic) // 2)  # A trial has only a few pieces.
    checked, learned = synthetic[:kept_back], synthetic[kept_back:]
    model = chord_network()
    train(model, [learned] * BATCH, checked, args.synthetic_steps)
    label(recorded, lambda example: chord_odds(model, example).numpy())
    pools = [recorded] * RECORDED_PER_BATCH + [learned] * (BATCH - RECORDED_PER_BATCH)
    train(model, pools, checked, args.mixed_steps)
    torch.save(model.state_dict(), args.work / "chords.pt")
    model.save(args.weights / "chords.weights")


if __name__ == "__main__":
    main()
