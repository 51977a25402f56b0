"""Makes up short pieces: a meter, a tempo, a key and phrases of chords."""

from dataclasses import dataclass
from random import Random

import numpy as np

from theory import Chord

SECONDS = 30
SCALES = {False: (0, 2, 4, 5, 7, 9, 11), True: (0, 2, 3, 5, 7, 8, 10)}

# Semitones above the tonic, the triad, its seventh chord, and how common it is.
DEGREES = {
    False: [
        (0, "maj", "maj7", 26),
        (2, "min", "min7", 10),
        (4, "min", "min7", 8),
        (5, "maj", "maj7", 19),
        (7, "maj", "7", 19),
        (9, "min", "min7", 14),
        (11, "dim", "hdim7", 1.5),
        (10, "maj", "7", 2.5),
        (2, "maj", "7", 2),
        (4, "maj", "7", 2),
        (9, "maj", "7", 1),
        (5, "min", "min7", 1.5),
        (8, "maj", "maj7", 1),
        (0, "7", "7", 1.5),
        (6, "dim", "hdim7", 1),
        (0, "aug", "aug", 0.7),
    ],
    True: [
        (0, "min", "min7", 28),
        (2, "dim", "hdim7", 3.5),
        (3, "maj", "maj7", 10),
        (5, "min", "min7", 13),
        (7, "min", "min7", 8),
        (7, "maj", "7", 9),
        (8, "maj", "maj7", 15),
        (10, "maj", "7", 14),
        (5, "maj", "7", 3),
        (1, "maj", "maj7", 1),
        (11, "dim", "dim", 1.5),
        (7, "aug", "aug", 0.7),
    ],
}


@dataclass
class Phrase:
    """Some bars in one arrangement; times are in beats from the start of the piece."""

    start: int
    beats: int
    chords: list[tuple[float, float, Chord]]

    def chord_at(self, beat: float) -> Chord:
        return next((chord for _, end, chord in self.chords if beat < end), self.chords[-1][2])


@dataclass
class Piece:
    beats_per_bar: int
    steps_per_beat: int  # 4 for sixteenths, 3 for compound time and shuffles
    tonic: int
    minor: bool
    beat_times: np.ndarray
    phrases: list[Phrase]

    def seconds(self, beat: float) -> float:
        return float(np.interp(beat, np.arange(len(self.beat_times)), self.beat_times))

    def scale_over(self, chord: Chord) -> list[int]:
        """The key's scale, bent to agree with a chord from outside it."""
        scale = {(self.tonic + step) % 12 for step in SCALES[self.minor]}
        tones = set(chord.pitch_classes())
        clashing = {(tone + side) % 12 for tone in tones - scale for side in (-1, 1)}
        return sorted(scale - clashing | tones)


def compose(random: Random) -> Piece:
    meters = [(4, 4, 58, 172), (4, 3, 70, 170), (3, 4, 76, 190), (2, 3, 48, 110)]
    per_bar, steps, slowest, fastest = random.choices(meters, [70, 6, 13, 11])[0]
    bpm = slowest * (fastest / slowest) ** random.random()
    tonic, minor = random.randrange(12), random.random() < 0.4
    phrases: list[Phrase] = []
    start = 0
    while start < SECONDS * bpm / 60:
        phrases.append(phrase(random, start, per_bar, bpm, tonic, minor))
        start += phrases[-1].beats
    drift = np.cumsum([random.gauss(0, 1) for _ in range(start + 1)])
    intervals = 60 / bpm * np.exp(drift * random.choice([0, 0, 0.002, 0.006]))
    times = np.cumsum(intervals) - intervals[0] + random.uniform(0.02, 1.5)
    return Piece(per_bar, steps, tonic, minor, times, phrases)


def phrase(random: Random, start: int, per_bar: int, bpm: float, tonic: int, minor: bool) -> Phrase:
    beats = per_bar * random.choice([4, 4, 8] if bpm > 90 or per_bar < 4 else [2, 4])
    half_bar = per_bar if per_bar == 3 else per_bar // 2
    usual = random.choices([half_bar, per_bar, 2 * per_bar], [400 / bpm, 6, bpm / 80])[0]
    sevenths = random.choice([0, 0.1, 0.3, 0.9])
    chords: list[tuple[float, float, Chord]] = []
    beat = 0
    while beat < beats:
        length = random.choices([usual, half_bar, 1], [85, 12, 3])[0]
        if beat % per_bar:
            length = min(length, per_bar - beat % per_bar)
        at_home = beat == 0 and random.random() < 0.5
        chord = draw_chord(random, tonic, minor, at_home, sevenths)
        chords.append((start + beat, start + min(beats, beat + length), chord))
        beat += length
    return Phrase(start, beats, chords)


def draw_chord(random: Random, tonic: int, minor: bool, at_home: bool, sevenths: float) -> Chord:
    degrees = DEGREES[minor][:1] if at_home else DEGREES[minor]
    step, triad, seventh, _ = random.choices(degrees, [degree[3] for degree in degrees])[0]
    quality = seventh if random.random() < sevenths else triad
    if step in (0, 2, 5, 7) and random.random() < 0.07:
        return Chord((tonic + step) % 12, "sus2" if step in (0, 5) and not at_home else "sus4")
    bass = 0
    if quality in ("maj", "min", "7") and random.random() < 0.12:
        bass = random.choice([3 if quality == "min" else 4, 7])
    return Chord((tonic + step) % 12, quality, bass)
