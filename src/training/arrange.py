"""Writes the parts that a band or a pianist might play on a phrase."""

from random import Random
from typing import Iterator, NamedTuple

from compose import Phrase, Piece
from theory import Chord


class Note(NamedTuple):
    start: float  # beats
    end: float
    pitch: int  # MIDI
    strength: float  # about 1


class Arranger:
    def __init__(self, random: Random, piece: Piece, phrase: Phrase) -> None:
        self.random, self.piece, self.phrase = random, piece, phrase
        self.steps = piece.steps_per_beat
        self.bar_steps = piece.beats_per_bar * self.steps
        # Players thin out their sixteenths as the tempo rises.
        self.sixteenths = min(1.0, (piece.seconds(1) - piece.seconds(0)) / 0.75) ** 3
        self.push = 0.5 if self.steps == 4 and random.random() < 0.15 else 0

    def chords(self) -> Iterator[Note]:
        """Chords that are held, struck or strummed."""
        random = self.random
        lowest, span = random.randint(45, 64), random.choice([12, 12, 17, 24])
        strum, held = random.choice([0, 0, 0.01, 0.03]), random.choice([1, 1, 0.9, 0.4])
        rhythm = random.choice([[0], [0], self._rhythm(0.6), self._rhythm(0.9), self._offbeats()])
        thirdless = random.random() < 0.08
        for start, end, chord in self._strokes(rhythm, 0 in rhythm):
            tones = chord.pitch_classes()
            if thirdless and chord.quality in ("maj", "min"):
                del tones[1]
            elif random.random() < 0.08 and chord.quality in ("maj", "maj7", "min7", "7"):
                tones.append((chord.root + 2) % 12)
            pitches = [pitch for pitch in range(lowest, lowest + span) if pitch % 12 in tones]
            for i, pitch in enumerate(pitches):
                yield Note(start + i * strum, start + (end - start) * held + i * strum, pitch, 0.85)

    def arpeggio(self, lowest: int) -> Iterator[Note]:
        """Broken chords from the bass up, mostly under the pedal."""
        random = self.random
        shape = random.choice([[2, 3, 4, 5, 4, 3, 2], [2, 3, 2, 4, 2, 3, 2], [2, 4, 2], [1, 2, 3]])
        if random.random() < 0.4:
            shape = [2] + [random.randint(2, 6) for _ in range(7)]
        even = list(range(0, self.bar_steps, 2 if self.steps == 4 else 1))
        rhythm, pedal = random.choice([even, self._rhythm(0.9)]), random.random() < 0.75
        count = 0
        for start, end, chord in self._strokes(rhythm, True):
            change, release = next(c[:2] for c in self.phrase.chords if start + self.push < c[1])
            count = 0 if start <= change else count + 1
            bass = lowest + (chord.root + chord.bass - lowest) % 12
            ladder = [p for p in range(bass, bass + 40) if p % 12 in chord.pitch_classes()]
            pitch = ladder[([0] + shape)[count % (len(shape) + 1)]]
            if count > 1 and random.random() < 0.1:
                pitch = self._neighbour(pitch, chord)
            yield Note(start, release if pedal else end, pitch, 0.8 if count else 1)

    def bass(self) -> Iterator[Note]:
        random = self.random
        lowest, held = random.randint(26, 36), random.choice([1, 0.9, 0.6])
        wander = random.choice([0, 0.15, 0.3, 0.6])
        rhythm = random.choice([[0], self._rhythm(0.4), self._rhythm(0.7), self._rhythm(1.0)])
        previous = None
        for start, end, chord in self._strokes(rhythm, True):
            pitch = lowest + (chord.root + chord.bass - lowest) % 12
            if chord is previous and random.random() < wander:
                tone = lowest + (random.choice(chord.pitch_classes()[1:3]) - lowest) % 12
                pitch = random.choice([pitch + 12, tone, tone, self._neighbour(pitch, chord)])
            previous = chord
            yield Note(start, start + (end - start) * held, pitch, 1)

    def tune(self, centre: int) -> Iterator[Note]:
        """A line that moves mostly by step, and rests on chord tones more often than not."""
        random, pitch = self.random, centre
        loyalty = random.uniform(0.2, 0.7)
        rhythms = [self._rhythm(random.uniform(0.4, 0.9), syncopated=True) for _ in range(2)]
        for bar in range(self.phrase.beats // self.piece.beats_per_bar):
            if random.random() < 0.15:
                continue
            first = self.phrase.start + bar * self.piece.beats_per_bar
            starts = [first + step / self.steps for step in rhythms[bar % 2]]
            for start, end in zip(starts, starts[1:] + [first + self.piece.beats_per_bar]):
                chord = self.phrase.chord_at(start)
                rests = random.random() < loyalty + 0.2 * (end - start)
                tones = chord.pitch_classes() if rests else self.piece.scale_over(chord)
                aim = pitch + random.gauss(0, 2.5) + 0.25 * (centre - pitch)
                pitch = min(
                    (p for p in range(36, 100) if p % 12 in tones), key=lambda p: abs(p - aim)
                )
                yield Note(start, end, pitch, 1)

    def drums(self) -> Iterator[Note]:
        random, per_bar = self.random, self.piece.beats_per_bar
        beats = list(range(0, self.bar_steps, self.steps))
        backbeats = beats[1:] if per_bar == 3 else beats[1::2]
        loose = [step for step in self._rhythm(0.4, syncopated=True) if step not in backbeats]
        kicks = random.choice([beats, [0] + loose, [0] + loose, beats[:: 3 if per_bar == 3 else 2]])
        eighths = list(range(0, self.bar_steps, 2 if self.steps == 4 else 1))
        if self.steps == 3 and per_bar == 4:
            eighths = [step for step in eighths if step % 3 != 1]
        cymbals = random.choice([eighths, eighths, beats, self._offbeats(), self._rhythm(1.3)])
        kit = [
            (random.choice([35, 36]), kicks, 1.1),
            (random.choice([38, 38, 40, 37, 39]), backbeats, 1.1),
            (random.choice([42, 42, 42, 46, 51, 54, 70]), cymbals, 0.75),
            (random.randint(56, 77), self._rhythm(0.5) if random.random() < 0.3 else [], 0.6),
        ]
        end = self.phrase.start + self.phrase.beats
        for pitch, rhythm, strength in kit:
            if random.random() < 0.92:
                for start, stop, _ in self._strokes(rhythm, False):
                    yield Note(start, stop, pitch, strength)
        if random.random() < 0.5:
            yield Note(self.phrase.start, self.phrase.start + 2, 49, 0.9)
        for step in range(random.choice([0, 0, 1, 2]) * self.steps):
            yield Note(end - (step + 1) / self.steps, end, random.choice([38, 43, 45, 48]), 0.9)

    def metronome(self, first: int, others: int) -> Iterator[Note]:
        """One drum on each beat, and perhaps another on the first of the bar."""
        for beat in range(self.phrase.start, self.phrase.start + self.phrase.beats):
            starts_bar = beat % self.piece.beats_per_bar == 0
            yield Note(beat, beat + 1, first if starts_bar else others, 1.2 if starts_bar else 1)

    def _rhythm(self, density: float, syncopated: bool = False) -> list[int]:
        """Steps of a bar, the likelier the stronger their place in it."""

        def chance(step: int) -> float:
            if step % self.steps == 0:
                return 0.75 if syncopated else 2 if step == 0 else 1
            if self.steps == 3:
                return 0.8 if step % 3 == 2 or self.piece.beats_per_bar == 2 else 0.1
            return 0.7 if step % 2 == 0 else 0.5 * self.sixteenths

        steps = range(self.bar_steps)
        return [step for step in steps if self.random.random() < density * chance(step)] or [0]

    def _offbeats(self) -> list[int]:
        if self.piece.beats_per_bar == 3:
            return [self.steps, 2 * self.steps]
        afterbeats = list(range(2, self.bar_steps, self.steps))
        return self.random.choice(
            [afterbeats, list(range(self.steps, self.bar_steps, 2 * self.steps))]
        )

    def _strokes(self, rhythm: list[int], on_changes: bool) -> Iterator[tuple[float, float, Chord]]:
        """The rhythm in every bar, each stroke lasting to the next or to the end of its chord."""
        phrase = self.phrase
        bars = range(phrase.start, phrase.start + phrase.beats, self.piece.beats_per_bar)
        strokes = {bar + step / self.steps for bar in bars for step in rhythm}
        for change, end, chord in phrase.chords:
            starts = sorted(s for s in strokes if change <= s < end - self.push * on_changes)
            if on_changes:
                starts = [max(0, change - self.push)] + [s for s in starts if s > change]
            for start, stop in zip(starts, starts[1:] + [end - self.push * on_changes]):
                yield start, stop, chord

    def _neighbour(self, pitch: int, chord: Chord) -> int:
        scale = self.piece.scale_over(chord)
        near = [p for p in range(pitch - 2, pitch + 3) if p != pitch and p % 12 in scale]
        return self.random.choice(near or [pitch])
