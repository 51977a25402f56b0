"""The chord and key classes that the networks tell apart."""

from typing import NamedTuple

import numpy as np

# In the order of mosaic.analysis.harmony.ChordActivations.
QUALITIES = {
    "maj": (0, 4, 7),
    "7": (0, 4, 7, 10),
    "maj7": (0, 4, 7, 11),
    "min": (0, 3, 7),
    "min7": (0, 3, 7, 10),
    "sus2": (0, 2, 7),
    "sus4": (0, 5, 7),
    "dim": (0, 3, 6),
    "hdim7": (0, 3, 6, 10),
    "aug": (0, 4, 8),
}
NO_CHORD = 12 * len(QUALITIES)
UNKNOWN = -100  # the label that PyTorch leaves out of a loss


class Chord(NamedTuple):
    root: int  # pitch class
    quality: str
    bass: int = 0  # semitones above the root

    def label(self) -> int:
        return 12 * list(QUALITIES).index(self.quality) + self.root

    def pitch_classes(self) -> list[int]:
        return [(self.root + interval) % 12 for interval in QUALITIES[self.quality]]


def triad_of(label: int) -> int:
    """The class of a chord without its seventh."""
    if label == NO_CHORD:
        return label
    intervals = list(QUALITIES.values())
    return 12 * intervals.index(intervals[label // 12][:3]) + label % 12


def transpose_chords(labels: np.ndarray, semitones: int) -> np.ndarray:
    moved = labels // 12 * 12 + (labels + semitones) % 12
    return np.where((labels >= 0) & (labels < NO_CHORD), moved, labels)


def parse_key(text: str) -> int:
    tonic, mode = text.split()
    pitch_class = "C D EF G A B".index(tonic[0]) + tonic[1:].count("#") - tonic[1:].count("b")
    return pitch_class % 12 + (12 if mode == "minor" else 0)


def transpose_key(key: int, semitones: int) -> int:
    return key // 12 * 12 + (key + semitones) % 12


def key_name(key: int) -> str:
    tonic = "C C# D D# E F F# G G# A A# B".split()[key % 12]
    return f"{tonic} {'minor' if key >= 12 else 'major'}"
