"""Trains the networks that hear beats, their place in the bar and the tempo.

Each is a temporal convolutional network (Davies and Böck, EUSIPCO 2019), which is also told
where the harmony changes.
"""

import argparse
from pathlib import Path

import numpy as np
import torch
from scipy.signal import lfilter
from torch import Tensor, nn
from torch.nn import functional

from features import MEL_RATE, PITCH_RATE, Example, colour, load, stretch
from layers import Convolution, Edge, Pool, Residual, Sequence, fit, linear
from theory import UNKNOWN

# The outputs, as mosaic.analysis.rhythm.BeatActivations reads them: a beat, 9 places, 37 tempos.
FIRST_PLACE = {4: 0, 3: 4, 2: 7}  # by beats in the bar
PLACES = 9
TEMPOS = np.log2(40) + np.arange(37) / 12  # log2 BPM

WIDTH = 48
CROP_FRAMES = 850
BATCH = 6
SYNTHETIC_SHARE = 0.35
LOSS_WEIGHTS = torch.tensor([1, 0.2, 0.06])  # beat, place, tempo
NETWORKS = 2


class RhythmNetwork(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.onsets = Sequence(
            Convolution(1, 16, frames=3, bands=3, edge=Edge.ZEROS, normalised=False),
            Pool(3),
            Convolution(16, 16, frames=3, bands=3, edge=Edge.ZEROS),
            Pool(3),
            Convolution(16, 32, frames=3, bands=7),
        )
        blocks = [
            Residual(Convolution(WIDTH, 32, 5, dilation), nn.Dropout2d(0.15), linear(32, WIDTH))
            for dilation in (1, 2, 4, 8, 16, 32, 64, 3, 12, 24, 48, 1)
        ]
        self.pulse = Sequence(
            linear(32 + 8, WIDTH), *blocks, linear(WIDTH, 1 + PLACES + len(TEMPOS))
        )
        with torch.no_grad():  # Filters that ignore a steady level start out as onset detectors.
            weights = self.onsets[0].filters.weight
            weights[:12] -= weights[:12].mean(3, keepdim=True)

    def forward(self, mel: Tensor, change: Tensor) -> Tensor:
        onsets = self.onsets(mel.unsqueeze(1))
        return self.pulse(torch.cat([onsets, change.unsqueeze(2).to(onsets.dtype)], 1)).squeeze(2)


def places(example: Example) -> np.ndarray:
    """Each beat's class, which says both how long its bar is and where in it the beat falls."""
    result = np.full(len(example.beats), UNKNOWN)
    if example.downbeats is not None and len(example.downbeats) > 1:
        heads = np.searchsorted(example.beats, example.downbeats)
        for beat in range(len(result)):
            bar = np.clip(np.searchsorted(heads, beat, "right") - 1, 0, len(heads) - 2)
            length = heads[bar + 1] - heads[bar]
            if length in FIRST_PLACE:
                result[beat] = FIRST_PLACE[length] + (beat - heads[bar]) % length
    return result


class Clip:
    def __init__(self, example: Example) -> None:
        self.example, self.places = example, places(example)
        self.frames = example.mel.shape[1]

    def at(self, frames: np.ndarray) -> list[np.ndarray]:
        """Inputs and targets at evenly spaced, perhaps fractional, frames."""
        example, speed = self.example, frames[1] - frames[0]
        inputs = [
            stretch(example.mel, frames),
            stretch(example.change, frames * PITCH_RATE / MEL_RATE),
        ]
        if len(example.beats) < 2:
            nothing = np.zeros(len(frames))
            return inputs + [nothing, nothing + 1, nothing + UNKNOWN, nothing]
        beats = example.beats * MEL_RATE
        nearest = np.rint(np.interp(frames, beats, np.arange(len(beats)))).astype(int)
        distance = np.abs(frames - beats[nearest]) / speed
        period = np.gradient(beats)[nearest] / speed
        labelled = (distance < 0.7 * period) & (frames < self.frames)
        beat = np.exp(-((distance / 1.1) ** 2) / 2)
        place = np.where(labelled & (distance < 3), self.places[nearest], UNKNOWN)
        return inputs + [beat, labelled, place, labelled * np.log2(60 * MEL_RATE / period)]

    def crop(self, random: np.random.Generator) -> list[np.ndarray]:
        speed = 1 if random.random() < 0.5 else random.uniform(0.94, 1.06)
        start = random.integers(max(1, self.frames - CROP_FRAMES * speed))
        mel, change, *targets = self.at(start + speed * np.arange(CROP_FRAMES))
        return [degrade(random, mel), change * random.uniform(0.7, 1.3), *targets]


def degrade(random: np.random.Generator, mel: np.ndarray) -> np.ndarray:
    """The same rhythm as other instruments, rooms and recorders might give it."""
    mel = colour(random, stretch(mel.T, np.arange(len(mel)) * random.uniform(0.88, 1.12)).T)
    if random.random() < 0.15:  # reverberation
        power, decay = np.expm1(mel) ** 2, random.uniform(0.6, 0.93)
        tail = lfilter([0, 1 - decay], [1, -decay], power) * random.uniform(0.1, 1)
        mel = np.log1p(np.sqrt(power + tail))
    if random.random() < 0.5:  # a missing instrument
        lowest = random.integers(-4, len(mel))
        mel[max(0, lowest) : lowest + random.integers(5, 20)] *= random.uniform(0, 0.5)
    if random.random() < 0.08:  # a low sample rate
        mel[random.integers(42, len(mel)) :] = 0
    if random.random() < 0.25:  # a break, through which the beat goes on
        first = random.integers(CROP_FRAMES)
        gap = slice(first, first + random.integers(10, 70))
        mel[:, gap] = mel[:, gap].mean(1, keepdims=True) * random.random()
    return mel


def losses(model: RhythmNetwork, rows: list[list[np.ndarray]]) -> Tensor:
    mel, change, beat, labelled, place, tempo = (
        torch.from_numpy(np.array(column, np.float32)) for column in zip(*rows)
    )
    out = model(mel, change).float()
    # Beats are rare, so they weigh more than the frames between them.
    beat_loss = functional.binary_cross_entropy_with_logits(
        out[:, 0], beat, labelled, pos_weight=torch.tensor(2.0)
    )
    known = (place != UNKNOWN).sum().clamp(min=1)
    place_loss = functional.cross_entropy(out[:, 1 : 1 + PLACES], place.long(), reduction="sum")
    tempo, tempo_out = tempo[:, None, ::10], out[:, 1 + PLACES :, ::10]
    wanted = (-(((tempo - torch.tensor(TEMPOS).float()[:, None]) * 12) ** 2)).softmax(1)
    tempo_loss = functional.cross_entropy(tempo_out, wanted * (tempo > 0))
    return torch.stack([beat_loss, place_loss / known, tempo_loss])


def train(clips: dict[str, list[Clip]], steps: int, seed: int) -> RhythmNetwork:
    torch.manual_seed(seed)
    random = np.random.default_rng(seed)
    model = RhythmNetwork()

    def crop() -> list[np.ndarray]:
        pool = clips["synthetic" if random.random() < SYNTHETIC_SHARE else "recorded"]
        return pool[random.integers(len(pool))].crop(random)

    def loss() -> Tensor:
        return (losses(model, [crop() for _ in range(BATCH)]) * LOSS_WEIGHTS).sum()

    def report() -> str:
        each = [losses(model, [clip.at(np.arange(clip.frames))]) for clip in clips["held-out"]]
        return f"held-out beat, place and tempo loss {torch.stack(each).mean(0).numpy().round(3)}"

    fit(model, loss, steps, report, decay=0.1, reports=4)
    return model


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("weights", type=Path)
    parser.add_argument("--steps", type=int, default=9000, help="three times as many overfit")
    args = parser.parse_args()

    kinds = ("recorded", "synthetic", "held-out")
    clips = {kind: [Clip(example) for example in load(args.work, kind)] for kind in kinds}
    for number in range(1, NETWORKS + 1):
        model = train(clips, args.steps, number)
        model.onsets.save(args.weights / f"onsets-{number}.weights")
        model.pulse.save(args.weights / f"pulse-{number}.weights")


if __name__ == "__main__":
    main()
