"""Trains the network that names keys, from the notes and from what the chord network hears."""

import argparse
from pathlib import Path
from typing import NamedTuple

import numpy as np
import torch
from mir_eval.key import weighted_score
from torch import Tensor, nn
from torch.nn import functional

from features import Example, load
from layers import Convolution, Edge, Mean, Residual, Sequence, fit, linear
from theory import NO_CHORD, QUALITIES, key_name
from train_chords import chord_network, chord_odds

STEP_FRAMES = 5
CROP_STEPS = 40
BATCH = 16
WIDTH = 16
SYNTHETIC_SHARE = 0.4
MEMBERS = 6  # with so few labels, one network alone depends much on its seed


class Clip(NamedTuple):
    name: str
    inputs: Tensor  # channel by pitch class by step, as KeyActivations has them
    key: int


def key_network(hears_order: bool) -> Sequence:
    order = Residual(Convolution(WIDTH, WIDTH, frames=5), nn.Dropout2d(0.1), linear(WIDTH, WIDTH))
    return Sequence(
        Convolution(3 * 7 + len(QUALITIES), WIDTH),
        nn.Dropout2d(0.1),
        Convolution(WIDTH, WIDTH, bands=12, edge=Edge.WRAP),
        *([order] if hears_order else []),
        linear(WIDTH, 2),
    )


def clips(chords: nn.Module, examples: list[Example]) -> list[Clip]:
    result = []
    for example in examples:
        if example.key is not None:
            odds = chord_odds(chords, example)[:NO_CHORD]
            notes = torch.from_numpy(example.pitch).float().unflatten(0, (-1, 3)).transpose(0, 1)
            rows = functional.avg_pool1d(torch.cat([notes.flatten(0, 1), odds]), STEP_FRAMES)
            result.append(Clip(example.name, rows.unflatten(0, (-1, 12)), example.key))
    return result


def key_logits(model: nn.Module, inputs: Tensor) -> Tensor:
    return model(inputs).mean(3).flatten(1)


def scores(model: nn.Module, tested: list[Clip]) -> list[float]:
    """The MIREX score of each clip, which gives part of a point for a related key."""
    found = [int(key_logits(model, clip.inputs[None]).argmax()) for clip in tested]
    return [weighted_score(key_name(c.key), key_name(key)) for c, key in zip(tested, found)]


def train(recorded: list[Clip], synthetic: list[Clip], steps: int, seed: int) -> Sequence:
    torch.manual_seed(seed)
    random = np.random.default_rng(seed)
    model = key_network(hears_order=seed % 3 > 0)

    def crop() -> tuple[Tensor, int]:
        pool = synthetic if random.random() < SYNTHETIC_SHARE else recorded
        clip = pool[random.integers(len(pool))]
        start = random.integers(clip.inputs.shape[2] - CROP_STEPS + 1)
        return clip.inputs[..., start : start + CROP_STEPS], clip.key

    def loss() -> Tensor:
        inputs, keys = zip(*(crop() for _ in range(BATCH)))
        logits = key_logits(model, torch.stack(inputs))
        return functional.cross_entropy(logits, torch.tensor(keys), label_smoothing=0.03)

    fit(model, loss, steps, lambda: f"member {seed}", reports=1)
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("weights", type=Path)
    parser.add_argument("--steps", type=int, default=600)
    args = parser.parse_args()

    chords = chord_network().eval()
    chords.load_state_dict(torch.load(args.work / "chords.pt"))
    recorded, synthetic, held_out = (
        clips(chords, load(args.work, kind)) for kind in ("recorded", "synthetic", "held-out")
    )
    model = Sequence(Mean(train(recorded, synthetic, args.steps, seed) for seed in range(MEMBERS)))
    print(f"held-out score {np.mean(scores(model, held_out)):.3f}")
    model.save(args.weights / "keys.weights")


if __name__ == "__main__":
    main()
