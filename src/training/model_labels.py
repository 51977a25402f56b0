"""Labels the chords of recordings with a model, so that the next model meets real sound.

The labels are better than the model that gives them: it hears each clip at every speed, and is told
the true beats and, where there is one, the true key.
"""

from collections import defaultdict
from typing import Callable

import numpy as np

from compose import DEGREES
from features import PITCH_RATE, Example
from theory import NO_CHORD, UNKNOWN, Chord, transpose_chords, triad_of

TRIADS = np.array([triad_of(label) for label in range(NO_CHORD + 1)])
FOREIGN = 0.25  # the weight of a chord that is rare in the key, or of no chord in tonal music
SURE = 0.55  # beats whose triad is less likely than this stay unlabelled
NEIGHBOUR = 0.5  # the say of the beats on either side, within a bar


def by_beat(odds: np.ndarray, beats: np.ndarray) -> np.ndarray:
    """From class by frame, to beat by class."""
    edges = np.minimum(np.ceil(beats * PITCH_RATE).astype(int), odds.shape[1] - 1)
    return np.array([odds[:, a : max(a + 1, b)].mean(1) for a, b in zip(edges, edges[1:])])


def key_prior(key: int) -> np.ndarray:
    usual = [
        triad_of(Chord((key + step) % 12, triad).label())
        for step, triad, _, weight in DEGREES[key >= 12]
        if weight >= 2.5
    ]
    return np.where(np.isin(TRIADS, usual), 1, FOREIGN)


def agreed_chords(original: Example, odds: np.ndarray) -> np.ndarray:
    """A class for each beat, or UNKNOWN."""
    heads = [] if original.downbeats is None else original.downbeats
    joined = NEIGHBOUR * ~np.isin(original.beats[1:-1], heads)[:, None]
    pooled = odds.copy()
    pooled[1:] += joined * odds[:-1]
    pooled[:-1] += joined * odds[1:]
    if original.key is not None:
        pooled *= key_prior(original.key)
    triads = pooled @ (TRIADS[:, None] == np.arange(len(TRIADS)))
    best = triads.argmax(1)
    chords = (pooled * (TRIADS == best[:, None])).argmax(1)
    return np.where(triads.max(1) > SURE * triads.sum(1), chords, UNKNOWN)


def label(recorded: list[Example], hear: Callable[[Example], np.ndarray]) -> None:
    """Fills in the chords."""
    copies = defaultdict(list)
    for example in recorded:
        copies[example.name].append(example)
    classes = np.arange(NO_CHORD + 1)
    for group in copies.values():
        original = group[0]
        shifted = [
            (copy, round(12 * np.log2(original.beats[-1] / copy.beats[-1]))) for copy in group
        ]
        heard = [by_beat(hear(c), c.beats)[:, transpose_chords(classes, s)] for c, s in shifted]
        chords = np.concatenate([[UNKNOWN], agreed_chords(original, np.mean(heard, 0)), [UNKNOWN]])
        for copy, semitones in shifted:
            beat = np.searchsorted(copy.beats, np.arange(copy.pitch.shape[1]) / PITCH_RATE)
            copy.chords = transpose_chords(chords[beat], semitones)
