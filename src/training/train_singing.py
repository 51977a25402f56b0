"""Trains the network that finds singing.

It starts on voices mixed over backings. It then labels the recorded clips itself, and also learns
from those of its labels that it is surest of (Xie and others 2020). Last come the songs with timed
words. That step is also run without each half of those songs, which gives weights to score with.
"""

import argparse
import copy
import pickle
from collections import defaultdict
from pathlib import Path

import numpy as np
import torch
from scipy import ndimage
from torch import Tensor, nn

import layers
from features import MEL_RATE
from layers import Convolution, Fold, Residual, Sequence, fit, linear
from prepare_singing import Take
from singing_batches import (
    ENVELOPE_BANDS,
    UNKNOWN,
    Pool,
    Source,
    batch,
    inputs,
    masked_loss,
    targets,
)

WIDTH = 48
# For each kind of backing, its crops in a batch.
BACKINGS = {"karaoke": 3, "instrumental": 2, "jazz": 3, "synthetic": 2}
SONG_CROPS, CLIP_CROPS = 4, 5
RELABELLED_AT = (0.35, 0.55, 0.75)
SONG_STEPS_SHARE = 0.12
# Of the clips' frames, the likeliest half is taken as sung, and the least likely as not.
SUNG_SHARE, UNSUNG_SHARE = 0.55, 0.15


def singing_network() -> Sequence:
    def context(dilation: int) -> Residual:
        wide = Convolution(WIDTH, WIDTH, frames=3, dilation=dilation)
        return Residual(wide, nn.Dropout2d(0.1), linear(WIDTH, WIDTH))

    return Sequence(
        Convolution(4, 16, frames=3, bands=3),
        layers.Pool(2),
        Convolution(16, 24, frames=3, bands=4),
        layers.Pool(2),
        Convolution(24, 32, frames=3, bands=3),
        Convolution(32, 48, frames=1, bands=6),
        layers.Pool(3),
        Fold(1),
        nn.Dropout2d(0.1),
        Convolution(96, WIDTH, frames=3),
        *(context(dilation) for dilation in (1, 2, 4, 8, 16, 32)),
        linear(WIDTH, 2 + ENVELOPE_BANDS),
    )


def logits_of(model: nn.Module, take: Take) -> np.ndarray:
    """By output and mel frame."""
    with torch.no_grad():
        found = model(inputs(torch.from_numpy(take.mel).float()[None]))[0, :2, 0].numpy()
    return found[:, np.minimum(np.arange(take.mel.shape[1]) // 2, found.shape[1] - 1)]


def model_labelled(model: nn.Module, clips: list[Take]) -> Pool:
    model.eval()
    found = [ndimage.uniform_filter1d(logits_of(model, clip), 3) for clip in clips]
    model.train()
    low, high = np.quantile(np.hstack(found), [UNSUNG_SHARE, 1 - SUNG_SHARE], 1)[..., None]
    low, high = np.maximum(low, -2), np.minimum(high, 1)
    labels = [np.where(it > high, 1, np.where(it < low, 0, UNKNOWN)) for it in found]
    return Pool(clips, [it.astype(np.float32) for it in labels])


def balanced_accuracy(model: nn.Module, song: Take) -> float:
    found, sung = logits_of(model, song)[1] > 0, targets(np.asarray(song.voiced))[1] > 0
    return (found[sung].mean() + 1 - found[~sung].mean()) / 2


def timed(model: nn.Module, songs: list[Take]) -> Pool:
    """Some timings leave out backing voices, so a long, clearly sung gap is not judged."""
    labels = [targets(np.asarray(song.voiced)) for song in songs]
    for song, label in zip(songs, labels):
        untimed = ndimage.maximum_filter1d(label[1], 2 * MEL_RATE) == 0
        label[:, untimed & (logits_of(model, song)[1] > 1)] = UNKNOWN
    return Pool(songs, labels)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("weights", type=Path)
    parser.add_argument("--steps", type=int, default=2500)
    parser.add_argument("--without", nargs="*", default=[], help="how held-out names start")
    args = parser.parse_args()

    groups: dict[str, list[Take]] = defaultdict(list)
    for take in (Take(*row) for row in pickle.loads((args.work / "singing.pickle").read_bytes())):
        group, _, name = take.name.rpartition("/")
        held_out = name.startswith(tuple(args.without))
        groups["held-out" if held_out else group or take.kind].append(take)
    voices, songs = Pool(groups["voice"]), groups["song"]
    backings = [[Source(Pool(groups[kind]), 0.7, True)] * n for kind, n in BACKINGS.items()]
    sources = [source for repeated in backings for source in repeated]
    clips: list[Source] = []
    random = np.random.default_rng(0)

    def loss(model: nn.Module, more: list[Source]) -> Tensor:
        sounds, wanted = batch(random, voices, sources + clips + more)
        return masked_loss(model(sounds)[:, :, 0].float(), wanted)

    def report(model: nn.Module, tested: list[Take]) -> str:
        scores = np.round([balanced_accuracy(model, song) for song in tested], 2)
        backings = [take for take in groups["held-out"] if take.kind == "backing"]
        wrong = np.round([(logits_of(model, take)[1] > 0).mean() for take in backings], 2)
        return f"songs {scores}; sung share of instrumentals {wrong}"

    torch.manual_seed(0)
    base, steps = singing_network(), iter(range(args.steps))

    def self_training_loss() -> Tensor:
        if next(steps) in (int(share * args.steps) for share in RELABELLED_AT):
            clips[:] = [Source(model_labelled(base, groups["clip"]), 0.15, False)] * CLIP_CROPS
        return loss(base, [])

    fit(base, self_training_loss, args.steps, lambda: report(base, songs))
    base.save(args.work / "singing-without-songs.weights")
    folds: list[tuple[Path, list[Take], list[Take]]] = [
        (args.work / "singing-without-odd.weights", songs[1::2], songs[::2]),
        (args.work / "singing-without-even.weights", songs[::2], songs[1::2]),
        (args.weights / "singing.weights", songs, []),
    ]
    for path, learned, tested in folds:
        model, more = copy.deepcopy(base), [Source(timed(base, learned), 0.1, False)] * SONG_CROPS
        count = round(SONG_STEPS_SHARE * args.steps)
        fit(model, lambda: loss(model, more), count, lambda: report(model, tested), 1e-3, reports=1)
        model.save(path)


if __name__ == "__main__":
    main()
